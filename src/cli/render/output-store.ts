// Writes the jobs' files, and guards what they read: duck.obj's picture must not replace its texture, duck.png.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { checkWritable, discardUnfinished, writeTogether } from '../../node/write-file.ts';
import { InkpassError } from '../../util/errors.ts';
import type { JobEvents, JobRunner } from './draw-job.ts';
import type { RenderFlags } from './flags.ts';
import { onInterrupt } from './interrupt.ts';
import { type Job, pathOf } from './jobs.ts';
import { outputFormatOf } from './outputs/registry.ts';

export class OutputStore {
  /** The real paths of the files that models use, and that an output could replace. */
  readonly #sources = new Set<string>();
  /** For each job under way, a promise that it has read all that it will. */
  readonly #loading = new Set<Promise<void>>();
  readonly #flags: RenderFlags;

  constructor(flags: RenderFlags) {
    this.#flags = flags;
  }

  /** Frame 0 is the last to take its place, so the others are there if it is. */
  has(job: Job): boolean {
    try {
      const stats = statSync(pathOf(job, 0, this.#flags));
      return stats.isFile() && stats.size > 0;
    } catch {
      return false;
    }
  }

  #guard(path: string): void {
    if (existsSync(path) && this.#sources.has(realpathSync.native(path))) {
      throw new InkpassError(`${path}: is a file that a model uses, so it is not replaced; choose another output`);
    }
  }

  /** Has `runner` draw the job, and writes all of its files or none. Resolves to their paths. */
  async write(
    job: Job,
    runner: JobRunner,
    tell: Pick<JobEvents, 'warn' | 'progress'> & { loaded(): void },
  ): Promise<string[]> {
    const path = (frame: number) => pathOf(job, frame, this.#flags);
    const earlier = [...this.#loading];
    let markLoaded = () => {};
    const loading = new Promise<void>((resolve) => {
      markLoaded = resolve;
    });
    this.#loading.add(loading);
    const paths: string[] = [];
    let stopListening: (() => void) | undefined;
    try {
      await checkWritable(path(0));
      this.#guard(path(0));
      await writeTogether(async (add) => {
        let first: Uint8Array | string = '';
        const stage = (path: string, contents: Uint8Array | string) => {
          stopListening ??= onInterrupt(discardUnfinished);
          return add(path, contents);
        };
        await runner.run(job, {
          ...tell,
          loaded: async (sources) => {
            // The output may be a link to a file of any ending.
            const place = existsSync(path(0)) && realpathSync.native(path(0));
            for (const source of sources) if (source === place || outputFormatOf(source)) this.#sources.add(source);
            markLoaded();
            tell.loaded();
            this.#guard(path(0));
          },
          file: async (contents) => {
            const next = path(paths.length);
            this.#guard(next);
            if (paths.push(next) === 1) first = contents;
            else await stage(next, contents);
          },
        });
        if (paths.some(existsSync)) await Promise.all(earlier);
        for (const path of paths) this.#guard(path);
        await stage(path(0), first);
      });
    } finally {
      markLoaded();
      this.#loading.delete(loading);
      stopListening?.();
    }
    const next = path(paths.length);
    if (next !== paths[0] && existsSync(next))
      tell.warn(`${next} is left from a longer run, and is no frame of this one`);
    return paths;
  }
}
