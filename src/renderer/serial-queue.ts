import { watchLoss } from '../gpu/device.ts';
import { InkpassError } from '../util/errors.ts';

/** Runs a renderer's jobs one at a time, so that none frees what another is drawing, for as long as it lives. */
export class SerialQueue {
  readonly #loss: ReturnType<typeof watchLoss>;
  #queue: Promise<unknown> = Promise.resolve();
  ended = false;

  constructor(device: GPUDevice) {
    this.#loss = watchLoss(device);
  }

  refuseIfGone(): void {
    if (this.ended) throw new InkpassError('the renderer is disposed');
    this.#loss.check();
  }

  /** Disposal or a lost device is reported in place of whatever failure it caused. */
  take<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(async () => {
      this.refuseIfGone();
      try {
        return await job();
      } catch (error) {
        await this.#loss.settle();
        throw error;
      } finally {
        this.refuseIfGone();
      }
    });
    this.#queue = result.catch(() => {});
    return result;
  }
}
