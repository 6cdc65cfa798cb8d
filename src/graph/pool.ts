import { memo } from '../util/cache.ts';
import type { TextureHandle } from './types.ts';

/** An unused texture lasts this many frames, so that settings which take turns make no new ones. */
const PATIENCE = 8;

interface Entry {
  key: string;
  texture: GPUTexture;
  lastFrame: number;
  /** The last step of that frame that uses it. */
  busyUntil: number;
}

/** Textures by description. After a resize the old sizes go unasked, and are destroyed. */
export class TexturePool {
  readonly #device: GPUDevice;
  readonly #views = new WeakMap<GPUTexture, Map<string, GPUTextureView>>();
  #entries: Entry[] = [];
  #frame = 0;

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /** A texture that is free from step `first` to step `last` of this frame. Ask in the order of `first`. */
  take(handle: TextureHandle, usage: number, first: number, last: number): GPUTexture {
    const { name, format, width, height, layers = 1 } = handle;
    const key = `${format} ${width} ${height} ${layers} ${usage}`;
    let entry = this.#entries.find((e) => e.key === key && (e.lastFrame < this.#frame || e.busyUntil < first));
    if (!entry) {
      const texture = this.#device.createTexture({ label: name, format, size: [width, height, layers], usage });
      entry = { key, texture, lastFrame: 0, busyUntil: 0 };
      this.#entries.push(entry);
    }
    entry.lastFrame = this.#frame;
    entry.busyUntil = last;
    return entry.texture;
  }

  /** Of one layer, or of all of them as an array. */
  view(texture: GPUTexture, layer: number | 'array'): GPUTextureView {
    const views = memo(this.#views, texture, () => new Map<string, GPUTextureView>());
    const { label } = texture;
    return memo(views, String(layer), () =>
      texture.createView(
        layer === 'array'
          ? { label, dimension: '2d-array' }
          : { label, dimension: '2d', baseArrayLayer: layer, arrayLayerCount: 1, mipLevelCount: 1 },
      ),
    );
  }

  nextFrame(): void {
    this.#frame++;
    this.#drop(({ lastFrame }) => this.#frame - lastFrame > PATIENCE);
  }

  clear(): void {
    this.#drop(() => true);
  }

  #drop(stale: (entry: Entry) => boolean): void {
    for (const { texture } of this.#entries.filter(stale)) texture.destroy();
    this.#entries = this.#entries.filter((entry) => !stale(entry));
  }
}
