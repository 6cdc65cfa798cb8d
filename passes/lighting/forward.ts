import type { TextureHandle } from '../../src/graph/types.ts';
import forward from '../../wgsl/lighting/passes/forward.wgsl';
import forwardEdges from '../../wgsl/lighting/passes/forward-edges.wgsl';
import { createTarget, type GBufferTargets, type PassContext } from '../common/context.ts';
import { addGeometryPass } from '../geometry/geometry-pass.ts';

/** Draws the geometry again, and lights the fragments that the G-buffer kept. With `inks`, it draws their lines too. */
export function addForward(context: PassContext, targets: GBufferTargets, inks: boolean): TextureHandle {
  const image = createTarget(context, 'image', 'rgba8unorm');
  addGeometryPass(context, {
    name: inks ? 'forward-edges' : 'forward',
    colors: [{ texture: image, clear: context.background }],
    depth: { texture: targets.depth, readOnly: true },
    list: 'opaque',
    fragment: inks ? forwardEdges : forward,
    lights: true,
    inks: inks ? targets : undefined,
  });
  return image;
}
