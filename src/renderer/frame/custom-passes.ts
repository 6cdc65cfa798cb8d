// What `addPass` hands to a user's function.
import source from '../../../wgsl/post/pass-uniforms.wgsl';
import layouts from '../../../wgsl/post/pass-uniforms.wgsl?layout';
import { BufferUsage } from '../../gpu/bindings.ts';
import { GrowingBuffer } from '../../gpu/buffers.ts';
import { Structs } from '../../gpu/struct.ts';
import { invert } from '../../math/matrix.ts';
import type { View } from '../culling/view.ts';
import type { FrameParams } from './frame-params.ts';
import type { PlanExtension } from './plan-frame.ts';

export class CustomPassUniforms {
  readonly #buffer: GrowingBuffer;

  constructor(device: GPUDevice) {
    this.#buffer = new GrowingBuffer(device, 'frame uniforms', BufferUsage.uniform);
  }

  /** The same one in every frame, so that a user may keep a bind group of it. */
  get buffer(): GPUBuffer {
    return this.#buffer.reserve(layouts.FrameUniforms.size);
  }

  write({ request, region, accumulation }: FrameParams, { projection, toWorld }: View): void {
    const struct = new Structs(layouts.FrameUniforms).set(0, {
      projection,
      inverseProjection: invert(projection),
      worldToView: invert(toWorld),
      viewToWorld: toWorld,
      imageSize: request.size,
      origin: [region.x, region.y],
      time: request.time ?? 0,
      sampleIndex: accumulation?.sample ?? 0,
    });
    this.#buffer.write(struct.bytes);
  }

  destroy(): void {
    this.#buffer.destroy();
  }
}

export const customPassExtension =
  ({ request, region: { width, height }, customPasses = [] }: FrameParams, buffer: GPUBuffer): PlanExtension =>
  (graph, drawn, { depth }) => {
    const common = { graph, depth, width, height, camera: structuredClone(request.camera) };
    const uniforms = { buffer, wgsl: source.code };
    return customPasses.reduce((image, pass) => pass({ ...common, image, uniforms }) ?? image, drawn);
  };
