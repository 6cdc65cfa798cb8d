import type { TextureHandle } from '../../src/graph/types.ts';
import fragment from '../../wgsl/lighting/passes/merged.wgsl';
import { createTarget, type GBufferTargets, type PassContext } from '../common/context.ts';
import { addGeometryPass } from '../geometry/geometry-pass.ts';

/** Shading and the G-buffer in one pass with two targets. A surface target as well would pass WebGPU's 32 bytes a sample. */
export function addMerged(context: PassContext): { targets: GBufferTargets; image: TextureHandle } {
  const gbuffer = createTarget(context, 'gbuffer', 'rgba32uint');
  const depth = createTarget(context, 'depth', 'depth32float');
  const image = createTarget(context, 'image', 'rgba8unorm');
  addGeometryPass(context, {
    name: 'shade-maps',
    colors: [{ texture: gbuffer }, { texture: image, clear: context.background }],
    depth: { texture: depth },
    list: 'opaque',
    fragment,
    lights: true,
  });
  return { targets: { gbuffer, depth }, image };
}
