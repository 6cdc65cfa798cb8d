import type { FrameData } from '../../../passes/common/frame-data.ts';
import { BufferUsage } from '../../gpu/bindings.ts';
import { GrowingBuffer } from '../../gpu/buffers.ts';
import { memo } from '../../util/cache.ts';
import type { DraftingGeometry } from './features.ts';

interface Slot {
  vertices: GrowingBuffer;
  indices: GrowingBuffer;
  holds?: DraftingGeometry;
}

/** The geometry of caps and hidden lines on the device. A feature that a scene lacks holds no memory. */
export class DraftingBuffers {
  readonly #device: GPUDevice;
  readonly #slots = new Map<string, Slot>();

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /** `lists` has a key for each of the scene's features. */
  write(lists: Map<string, DraftingGeometry | undefined>): FrameData['drafting'] {
    for (const name of this.#slots.keys()) if (!lists.has(name)) this.#free(name);
    const written: FrameData['drafting'] = {};
    for (const [name, geometry] of lists) {
      if (!geometry?.count) continue;
      const slot: Slot = memo(this.#slots, name, () => ({
        vertices: new GrowingBuffer(this.#device, name, BufferUsage.vertex | BufferUsage.storage),
        indices: new GrowingBuffer(this.#device, `${name} indices`, BufferUsage.index),
      }));
      if (slot.holds !== geometry) {
        slot.vertices.write(geometry.vertices);
        if (geometry.indices) slot.indices.write(geometry.indices);
        slot.holds = geometry;
      }
      written[name] = { vertices: slot.vertices.reserve(), indices: slot.indices.reserve(), count: geometry.count };
    }
    return written;
  }

  #free(name: string): void {
    this.#slots.get(name)?.vertices.destroy();
    this.#slots.get(name)?.indices.destroy();
    this.#slots.delete(name);
  }

  destroy(): void {
    for (const name of this.#slots.keys()) this.#free(name);
  }
}
