import { memo } from '../util/cache.ts';
import { isTexture } from './access.ts';
import type { ResourceHandle } from './types.ts';

/** An unused resource lasts this many frames, so that settings which take turns make no new ones. */
const PATIENCE = 8;

interface Entry {
  key: string;
  resource: GPUTexture | GPUBuffer;
  /** The size of the last frame that used it, and that frame's number. */
  frameSize: string;
  lastFrame: number;
  /** The last step of that frame that uses it. */
  busyUntil: number;
}

/** Textures and buffers by description. It holds those of two sizes of frame at most, which is all a resize needs. */
export class ResourcePool {
  readonly #device: GPUDevice;
  readonly #views = new WeakMap<GPUTexture, Map<string, GPUTextureView>>();
  #entries: Entry[] = [];
  #frame = 0;
  #frameSize = '';

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /** A resource that is free from step `first` to step `last` of this frame. Ask in the order of `first`. */
  take(handle: ResourceHandle, usage: number, first: number, last: number): GPUTexture | GPUBuffer {
    const label = handle.name;
    const size = isTexture(handle) ? [handle.width, handle.height, handle.layers ?? 1] : [handle.size];
    const key = `${isTexture(handle) && handle.format} ${size} ${usage}`;
    let entry = this.#entries.find((e) => e.key === key && (e.lastFrame < this.#frame || e.busyUntil < first));
    if (!entry) {
      const resource = isTexture(handle)
        ? this.#device.createTexture({ label, format: handle.format, size, usage })
        : this.#device.createBuffer({ label, size: handle.size, usage });
      entry = { key, resource, frameSize: '', lastFrame: 0, busyUntil: 0 };
      this.#entries.push(entry);
    }
    entry.frameSize = this.#frameSize;
    entry.lastFrame = this.#frame;
    entry.busyUntil = last;
    return entry.resource;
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

  nextFrame(width: number, height: number): void {
    const [before, now] = [this.#frameSize, `${width} ${height}`];
    this.#frame++;
    this.#frameSize = now;
    this.#drop(
      ({ lastFrame, frameSize }) =>
        this.#frame - lastFrame > PATIENCE || (now !== before && frameSize !== now && frameSize !== before),
    );
  }

  clear(): void {
    this.#drop(() => true);
  }

  #drop(stale: (entry: Entry) => boolean): void {
    for (const { resource } of this.#entries.filter(stale)) resource.destroy();
    this.#entries = this.#entries.filter((entry) => !stale(entry));
  }
}
