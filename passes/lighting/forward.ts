import type { TextureHandle } from '../../src/graph/types.ts';
import forward from '../../wgsl/lighting/passes/forward.wgsl';
import forwardEdges from '../../wgsl/lighting/passes/forward-edges.wgsl';
import { createTarget, type FrameContext, type GBufferTargets } from '../common/context.ts';
import { addGeometryPass } from '../geometry/geometry-pass.ts';

/** Draws the geometry again, and lights the fragments that the maps kept. With `inks`, it draws their lines too. */
export function addForward(context: FrameContext, maps: GBufferTargets, inks: boolean): TextureHandle {
  const image = createTarget(context, 'image', 'rgba8unorm');
  addGeometryPass(context, {
    name: inks ? 'forward-edges' : 'forward',
    colors: [{ texture: image, clear: context.background }],
    depth: { texture: maps.depth, readOnly: true },
    drawable: context.opaque,
    fragment: inks ? forwardEdges : forward,
    lights: true,
    inks: inks ? maps : undefined,
  });
  return image;
}
