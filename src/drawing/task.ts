import { inSlices } from '../util/steps.ts';
import type { DrawingProgress, TaskOptions } from './types.ts';

type Stage = DrawingProgress['stage'];

/** Milliseconds of work between two reports. */
const INTERVAL = 15;

/** Long work on one thread. It reports its progress, and pauses so that a signal or a message can arrive. */
export class Task {
  readonly #options: TaskOptions;
  readonly #from: number;
  readonly #to: number;

  constructor(options: TaskOptions, from = 0, to = 1) {
    this.#options = options;
    this.#from = from;
    this.#to = to;
  }

  #overall(share: number): number {
    return share === 1 ? this.#to : this.#from + (this.#to - this.#from) * share;
  }

  /** The stretch of this task between two shares of it. */
  part(from: number, to: number): Task {
    return new Task(this.#options, this.#overall(from), this.#overall(to));
  }

  /** Each step may yield the share of the work that is done. */
  run<Result>(stage: Stage, steps: Generator<unknown, Result>): Promise<Result> {
    const { signal, onProgress } = this.#options;
    const report = (share: number) => onProgress?.({ stage, fraction: this.#overall(share) });
    function* watched() {
      for (;;) {
        signal?.throwIfAborted();
        const step = steps.next();
        if (step.done) {
          report(1);
          return step.value;
        }
        if (typeof step.value === 'number') report(step.value);
        yield;
      }
    }
    return inSlices(watched());
  }

  /** Calls `work` for each index below `count`. */
  each(stage: Stage, count: number, work: (index: number) => void): Promise<void> {
    function batch(from: number): number {
      const deadline = performance.now() + INTERVAL;
      let index = from;
      while (index < count && ((index - from) & 15 || performance.now() < deadline)) work(index++);
      return index;
    }
    function* steps() {
      for (let done = batch(0); done < count; done = batch(done)) yield done / count;
    }
    return this.run(stage, steps());
  }
}
