// The files that a model uses, found by loading it, and found again whenever one of them changes.
import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FileSystem } from '../../loaders/io/types.ts';
import { disk, withSlashes } from '../../node/disk.ts';
import { readInput } from '../input.ts';
import { note, warn } from '../terminal.ts';

/** Polling sees what watching misses: a file saved by renaming, one that is not there yet, and network disks. */
const POLL_MS = 200;

const signature = (path: string) =>
  stat(path).then(
    ({ ino, size, mtimeMs, ctimeMs }) => [ino, size, mtimeMs, ctimeMs].join(),
    () => 'missing',
  );

export class WatchedModel {
  readonly input: string;
  /** The files that the last load read, as the loaders name them. */
  files: string[] = [];
  /** Every path that it tried, read or not, as it was then. */
  #seen = new Map<string, string>();

  readonly #decodeTimeout?: number;

  constructor(input: string, decodeTimeout?: number) {
    this.#decodeTimeout = decodeTimeout;
    this.input = withSlashes(input);
  }

  /** Even when it throws, `files` is what the page needs in order to meet the same error, and show it. */
  async load(): Promise<void> {
    const read = new Set<string>();
    const seen = new Map<string, string>();
    const files: FileSystem = {
      ...disk,
      async read(path) {
        if (!seen.has(path)) seen.set(path, await signature(path));
        const bytes = await disk.read(path);
        read.add(path);
        return bytes;
      },
    };
    // The page decodes the images, divides curved surfaces finely, and shows the warnings. Here only the names of files matter.
    const decodeImage = async () => ({ width: 1, height: 1, data: new Uint8Array(4) });
    try {
      await readInput(this.input, { files, decodeImage, detail: 3, decodeTimeout: this.#decodeTimeout });
    } finally {
      this.files = [...read];
      this.#seen = seen;
    }
  }

  /** Calls `onChange` once a change has been still for one poll, so that a file is not read half saved. */
  async watch(onChange: () => void): Promise<never> {
    for (let last = ''; ; ) {
      await sleep(POLL_MS, undefined, { ref: false });
      const now = (await Promise.all([...this.#seen.keys()].map(signature))).join();
      if (now === last && now !== [...this.#seen.values()].join()) {
        note(`reloading ${this.input}`);
        await this.load().catch((error) => warn(error.message));
        onChange();
      }
      last = now;
    }
  }
}
