import type { DrawingProgress, TaskOptions } from './types.ts';

/** Milliseconds of work between two turns of the event loop. */
const SLICE = 40;

/** Long work on one thread. It reports its progress, and pauses so that a signal or a message can arrive. */
export class Task {
  readonly #options: TaskOptions;
  readonly #clock: { resumed: number };
  readonly #from: number;
  readonly #to: number;

  constructor(options: TaskOptions, from = 0, to = 1, clock = { resumed: performance.now() }) {
    options.signal?.throwIfAborted();
    this.#options = options;
    this.#clock = clock;
    this.#from = from;
    this.#to = to;
  }

  #overall(share: number): number {
    return this.#from + (this.#to - this.#from) * share;
  }

  /** The stretch of this task between two shares of it. */
  part(from: number, to: number): Task {
    return new Task(this.#options, this.#overall(from), this.#overall(to), this.#clock);
  }

  async report(stage: DrawingProgress['stage'], share: number): Promise<void> {
    const { signal, onProgress } = this.#options;
    onProgress?.({ stage, fraction: this.#overall(share) });
    if ((signal || onProgress) && performance.now() - this.#clock.resumed > SLICE) {
      await new Promise((resume) => setTimeout(resume));
      this.#clock.resumed = performance.now();
    }
    signal?.throwIfAborted();
  }

  /** Calls `work` for each index below `count`, and reports between slices. */
  async each(stage: DrawingProgress['stage'], count: number, work: (index: number) => void): Promise<void> {
    for (let index = 0; index < count; ) {
      const deadline = performance.now() + SLICE;
      do work(index++);
      while (index < count && (index & 31 || performance.now() < deadline));
      await this.report(stage, index / count);
    }
  }
}
