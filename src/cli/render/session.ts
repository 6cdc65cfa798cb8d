import { createRenderer } from '../../node/renderer.ts';
import type { Renderer } from '../../renderer/types.ts';
import { InkpassError } from '../../scene/errors.ts';

/** One renderer for many jobs. After a fault of its device, the next job gets another. */
export class Session {
  #renderer?: Renderer;
  #fault?: InkpassError;

  async renderer(): Promise<Renderer> {
    if (this.#fault) this.close();
    if (this.#renderer) return this.#renderer;
    const renderer = await createRenderer();
    this.#renderer = renderer;
    const record = (message: string) => {
      if (this.#renderer === renderer) this.#fault ??= new InkpassError(message);
    };
    void renderer.device.lost.then(({ message, reason }) =>
      record(`the GPU device was lost (${message.trim() || reason})`),
    );
    renderer.device.addEventListener('uncapturederror', (event) => {
      event.preventDefault();
      record(`the GPU reported an error: ${(event as GPUUncapturedErrorEvent).error.message}`);
    });
    return renderer;
  }

  /** The result of `work`, unless the device failed meanwhile: its pictures are then blank, and its errors misleading. */
  async guard<Result>(work: Promise<Result>): Promise<Result> {
    await work.catch(() => {});
    // Dawn delivers its events from the event loop.
    await new Promise((resolve) => setImmediate(resolve));
    if (this.#fault) throw this.#fault;
    return work;
  }

  close(): void {
    this.#renderer?.dispose();
    this.#renderer = this.#fault = undefined;
  }
}
