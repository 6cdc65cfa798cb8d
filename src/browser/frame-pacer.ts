// Decides when the next frame may be submitted, so that the GPU is kept busy but the picture does not trail the hand.
//
// The wait for the queue is not a frame's time: Firefox reports finished work on a 100 ms timer, however fast the GPU.
// So frames are timed by their timestamps, and a wait counts only for what it exceeds that of an idle queue.
import type { Frame } from '../renderer/types.ts';

/** Where a frame takes longer than this, motion is better drawn at half the width and height. */
const SLOW_MS = 70;

/** The idle waits of which the median is taken. */
const PROBES = 5;

export class FramePacer {
  readonly #queue: GPUQueue;
  /** When each frame that is not yet reported done was submitted, oldest first. */
  readonly #inFlight: number[] = [];
  #idleWaits: number[] = [];
  #submissions = 0;
  #lastDoneAt = 0;
  /** When the GPU should be through with the frames in flight. */
  #busyUntil = 0;
  /** Milliseconds of the latest frame, and of the latest at full size. */
  #frameMs = 0;
  #fullFrameMs = 0;

  constructor(queue: GPUQueue) {
    this.#queue = queue;
    this.#probe();
  }

  /** Whether every frame is known to be done. */
  get idle(): boolean {
    return this.#inFlight.length === 0;
  }

  /** Whether frames of full size are too slow for motion. */
  get slow(): boolean {
    return this.#fullFrameMs > SLOW_MS;
  }

  /** Ask in `requestAnimationFrame`. A frame that is `urgent` may queue behind one other, unless frames are slow. */
  ready(urgent = true): boolean {
    const now = performance.now();
    const allowed = urgent && this.#frameMs <= SLOW_MS ? 1 : 0;
    const overdue = this.#inFlight.filter((submittedAt) => now - submittedAt >= this.#latency).length;
    return overdue <= allowed && this.#busyUntil - now <= allowed * this.#frameMs;
  }

  /**
   * Call after submitting one picture's `timed` frames, which were drawn at `1 / shrink` of the full width and height.
   * Resolves once they are done, or the device is lost.
   */
  async submitted(frames: Pick<Frame, 'timings'>[], shrink = 1): Promise<void> {
    const submittedAt = performance.now();
    const sharing = this.#inFlight.push(submittedAt);
    this.#submissions++;
    this.#busyUntil = Math.max(this.#busyUntil, submittedAt) + this.#frameMs;
    await this.#queue.onSubmittedWorkDone().catch(() => {});
    const now = performance.now();
    const waited = now - submittedAt;
    // The GPU was surely busy for this long: on this frame and those ahead of it, or on this one alone.
    const atLeast = Math.max(
      (waited - this.#latency) / sharing,
      now - this.#latency - Math.max(submittedAt, this.#lastDoneAt),
    );
    this.#lastDoneAt = now;
    this.#inFlight.shift();
    this.#busyUntil = Math.min(this.#busyUntil, now + this.#inFlight.length * this.#frameMs);
    if (this.idle) this.#probe();

    void Promise.all(frames.map(({ timings }) => timings)).then((timings) => {
      const gpuMs = timings.reduce((total, times) => total + (times?.gpuMs ?? Number.NaN), 0);
      // Some devices give zeros, or nonsense.
      const timed = gpuMs > 0 && gpuMs <= waited + SLOW_MS;
      this.#frameMs = Math.max(atLeast, timed ? gpuMs : 0);
      const lastFree = this.#inFlight.reduce((free, at) => Math.max(free, at) + this.#frameMs, 0);
      this.#busyUntil = Math.max(this.#busyUntil, lastFree);
      // A small frame bounds the time of a full one, so that one stall does not keep a long motion small.
      const bound = shrink ** 2 * (timed ? this.#frameMs : waited);
      this.#fullFrameMs = shrink === 1 ? this.#frameMs : Math.min(this.#fullFrameMs, bound);
    });
  }

  /** How late this browser reports finished work. Until that is known, as late as Firefox does. */
  get #latency(): number {
    return this.#idleWaits.toSorted((a, b) => a - b)[(this.#idleWaits.length - 1) >> 1] ?? 100;
  }

  #probe(): void {
    const [start, submissions] = [performance.now(), this.#submissions];
    const record = () => {
      if (submissions !== this.#submissions) return;
      this.#idleWaits = [...this.#idleWaits, performance.now() - start].slice(-PROBES);
      if (this.#idleWaits.length < PROBES) this.#probe();
    };
    this.#queue.onSubmittedWorkDone().then(record, () => {});
  }
}
