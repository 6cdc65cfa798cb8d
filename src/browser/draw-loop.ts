// Decides when to draw: one quick frame for each change, then samples that refine it, then nothing.
import type { Frame, FrameOptions } from '../renderer/types.ts';
import { FramePacer } from './frame-pacer.ts';

/** For a scene that gives no `samples` of its own. */
const SAMPLES = 16;

/** Refining waits for this long a rest, so that it never delays the next step of a drag. */
const REST_MS = 120;

export interface DrawLoopHost {
  /** While this is false the loop sleeps, until the next `restart` or `wake`. */
  canDraw(): boolean;
  /**
   * Submits one picture, at `1 / shrink` of the full width and height, and passes `quality` to `render`.
   * To keep moving, it calls `restart` again.
   */
  draw(quality: FrameOptions, shrink: number): Frame[];
  samples(): number | undefined;
  /** The GPU has done the last sample. */
  onFinished?(): void;
  /** `draw` threw, and the loop sleeps. */
  onError(error: unknown): void;
}

export class DrawLoop {
  readonly #pacer: FramePacer;
  readonly #host: DrawLoopHost;
  /** The next frame: the quick one after an edit or a motion, a sample by its number, or none. */
  #step: 'edit' | 'motion' | number | undefined;
  #changedAt = 0;
  #request = 0;

  /** Make it while the queue is still idle. */
  constructor(queue: GPUQueue, host: DrawLoopHost) {
    this.#pacer = new FramePacer(queue);
    this.#host = host;
  }

  /** On a slow GPU, a motion is drawn small. */
  restart(cause: 'edit' | 'motion'): void {
    this.#step = cause;
    this.#changedAt = performance.now();
    this.wake();
  }

  /** Goes on with whatever is left to draw. */
  wake(): void {
    if (!this.#request && this.#step !== undefined) this.#request = requestAnimationFrame(() => this.#tick());
  }

  stop(): void {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    this.#step = undefined;
  }

  #tick(): void {
    this.#request = 0;
    if (!this.#host.canDraw()) return;
    const refining = typeof this.#step === 'number';
    const due = !refining || performance.now() - this.#changedAt > REST_MS;
    try {
      if (due && this.#pacer.ready(!refining)) this.#draw();
    } catch (error) {
      this.stop();
      this.#host.onError(error);
    }
    this.wake();
  }

  #draw(): void {
    const step = this.#step;
    const shrink = step === 'motion' && this.#pacer.slow ? 2 : 1;
    const next = typeof step === 'number' ? step + 1 : 0;
    this.#step = next < (this.#host.samples() ?? SAMPLES) ? next : undefined;
    const quality = typeof step === 'number' ? { sample: step } : { smooth: true };
    void this.#pacer.submitted(this.#host.draw({ ...quality, timed: true }, shrink), shrink).then(() => {
      if (this.#step === undefined && this.#pacer.idle) this.#host.onFinished?.();
    });
  }
}
