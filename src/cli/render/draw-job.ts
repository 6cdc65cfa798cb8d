// Loads one input and draws it, in this process. Whoever asked writes the files.
import { realpathSync } from 'node:fs';
import type { FileSystem } from '../../loaders/io/types.ts';
import { disk } from '../../node/disk.ts';
import { blame, inputName, readInput } from '../input.ts';
import { loadFlags } from '../options.ts';
import { applyFlags, type RenderFlags } from './flags.ts';
import type { Job } from './jobs.ts';
import { outputFormatOf } from './outputs/registry.ts';
import type { OutputFormat, Writer } from './outputs/types.ts';
import { Session } from './session.ts';

/** What a job says as it goes. */
export interface JobEvents {
  /** The input is read, from the files with these real paths. */
  loaded(sources: string[]): Promise<void>;
  /** The contents of the next file. */
  file(contents: Uint8Array | string): Promise<void>;
  warn(text: string): void;
  progress(text: string): void;
}

/** Draws one job at a time. */
export interface JobRunner {
  run(job: Job, events: JobEvents): Promise<void>;
  close(): void;
}

export class LocalRunner implements JobRunner {
  readonly #session = new Session();
  readonly #writers = new Map<OutputFormat, Writer>();
  readonly #flags: RenderFlags;

  constructor(flags: RenderFlags) {
    this.#flags = flags;
  }

  async run({ input, output }: Job, events: JobEvents): Promise<void> {
    const flags = this.#flags;
    const format = outputFormatOf(output) as OutputFormat;
    const write = this.#writers.get(format) ?? (await format.load());
    this.#writers.set(format, write);

    const named = (error: unknown): never => {
      throw blame(input, error);
    };
    const sources: string[] = [];
    const files: FileSystem = {
      ...disk,
      async read(path) {
        const bytes = await disk.read(path);
        sources.push(realpathSync.native(path));
        return bytes;
      },
    };
    const scene = await readInput(input, { ...loadFlags(flags), files })
      .then((loaded) => {
        for (const warning of loaded.warnings ?? []) events.warn(warning);
        return applyFlags(loaded, flags);
      })
      .catch(named);
    await events.loaded(sources);

    // A failure to find a GPU or to write a file is not the input's fault, and so does not bear its name.
    let blameless: unknown;
    const excuse = (error: unknown): never => {
      blameless = error;
      throw error;
    };
    try {
      for await (const contents of write({
        name: inputName(input),
        scene,
        flags,
        renderer: () => this.#session.renderer().catch(excuse),
        warn: (text) => events.warn(`${input ?? inputName(input)}: ${text}`),
        progress: (text) => events.progress(`drawing ${inputName(input)}${text ? `, ${text}` : ''}`),
      })) {
        await events.file(contents).catch(excuse);
      }
    } catch (error) {
      throw error === blameless ? error : blame(input, error);
    }
  }

  close(): void {
    this.#session.close();
  }
}
