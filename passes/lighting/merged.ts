import type { TextureHandle } from '../../src/graph/types.ts';
import fragment from '../../wgsl/lighting/passes/merged.wgsl';
import { createTarget, type FrameContext, type GBufferTargets } from '../common/context.ts';
import { addGeometryPass } from '../geometry/geometry-pass.ts';

/** Shading and maps in one pass with two targets. A surface target as well would pass WebGPU's 32 bytes a sample. */
export function addMerged(context: FrameContext): { maps: GBufferTargets; image: TextureHandle } {
  const gbuffer = createTarget(context, 'gbuffer', 'rgba32uint');
  const depth = createTarget(context, 'depth', 'depth32float');
  const image = createTarget(context, 'image', 'rgba8unorm');
  addGeometryPass(context, {
    name: 'shade-maps',
    colors: [{ texture: gbuffer }, { texture: image, clear: context.background }],
    depth: { texture: depth },
    drawable: context.opaque,
    fragment,
    lights: true,
  });
  return { maps: { gbuffer, depth }, image };
}
