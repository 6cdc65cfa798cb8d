import type { FrameData } from '../../../passes/common/frame-data.ts';
import { DEPTH_BLOCK, MOST_OCCLUDEES } from '../../../passes/geometry/occlusion.ts';
import layouts from '../../../wgsl/geometry/occlusion/occludees.wgsl?layout';
import { BufferUsage } from '../../gpu/bindings.ts';
import { GrowingBuffer } from '../../gpu/buffers.ts';
import { Structs } from '../../gpu/struct.ts';
import type { Draw } from '../culling/draw-list.ts';
import type { View } from '../culling/view.ts';
import { firstIndexOf } from './encode-draws.ts';

const SLOTS = 65_521;
/** Covers the difference between this arithmetic and the GPU's, and a sample's offset. */
const [DEPTH_SLACK, PIXEL_SLACK] = [1e-4, 1];

/** What the occlusion passes read: this frame's tested draws, and the record of what the last one saw. */
export class OccludeeBuffers {
  readonly #frame: GrowingBuffer;
  readonly #occludees: GrowingBuffer;
  readonly #lastSeen: GrowingBuffer;
  #structs?: Structs;
  /** From 2, since the record starts as zeros. */
  #number = 1;

  constructor(device: GPUDevice) {
    this.#frame = new GrowingBuffer(device, 'occlusion', BufferUsage.uniform);
    this.#occludees = new GrowingBuffer(device, 'occludees', BufferUsage.storage);
    this.#lastSeen = new GrowingBuffer(device, 'last seen', BufferUsage.storage);
  }

  write(draws: Draw[] | undefined, { width, height }: View): FrameData['occludees'] {
    if (!draws?.length) return undefined;
    const fresh = Number(!this.#structs);
    this.#structs ??= new Structs(layouts.Occludee, MOST_OCCLUDEES);
    const block = (share: number, side: number, slack: number) =>
      Math.floor(Math.min(Math.max(share * side + slack, 0), side - 1) / DEPTH_BLOCK);
    for (const [i, draw] of draws.entries()) {
      const { footprint, id } = draw.occludee as NonNullable<Draw['occludee']>;
      const { left, right, bottom, top, nearest } = footprint;
      this.#structs.set(i, {
        first: [block((left + 1) / 2, width, -PIXEL_SLACK), block((1 - top) / 2, height, -PIXEL_SLACK)],
        last: [block((right + 1) / 2, width, PIXEL_SLACK), block((1 - bottom) / 2, height, PIXEL_SLACK)],
        nearest: Math.min(nearest, 1) * (1 + DEPTH_SLACK),
        slot: id % SLOTS,
        indexCount: draw.indexCount,
        instanceCount: draw.instanceCount,
        firstIndex: firstIndexOf(draw),
        baseVertex: draw.batch.buffers.baseVertex,
      });
    }
    const frame = { count: draws.length, number: ++this.#number, fresh, blocksAcross: Math.ceil(width / DEPTH_BLOCK) };
    this.#occludees.reserve(this.#structs.bytes.byteLength);
    const buffers = [
      this.#frame.write(new Structs(layouts.OcclusionFrame).set(0, frame).bytes),
      this.#occludees.write(new Uint8Array(this.#structs.bytes, 0, draws.length * layouts.Occludee.size)),
      this.#lastSeen.reserve(4 * SLOTS),
    ];
    return { count: draws.length, buffers };
  }

  destroy(): void {
    for (const buffer of [this.#frame, this.#occludees, this.#lastSeen]) buffer.destroy();
  }
}
