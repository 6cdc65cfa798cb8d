import { createRenderer } from '../../node/renderer.ts';
import type { Renderer } from '../../renderer/types.ts';

/** One renderer for many jobs, made when first needed. After its device is lost, the next job gets another. */
export class Session {
  #renderer?: Renderer;
  #lost = false;

  async renderer(): Promise<Renderer> {
    if (this.#renderer && !this.#lost) return this.#renderer;
    this.close();
    const renderer = await createRenderer();
    this.#lost = false;
    void renderer.device.lost.then(() => {
      this.#lost = true;
    });
    this.#renderer = renderer;
    return renderer;
  }

  close(): void {
    this.#renderer?.dispose();
    this.#renderer = undefined;
  }
}
