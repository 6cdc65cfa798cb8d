import type { TextureHandle } from '../../src/graph/types.ts';
import fragment from '../../wgsl/geometry/cutout.wgsl';
import type { PassContext } from '../common/context.ts';
import { addGeometryPass } from './geometry-pass.ts';

/** Draws depth as a light sees it. */
export function addShadow(context: PassContext, texture: TextureHandle, layer: number): void {
  addGeometryPass(context, {
    name: `shadow-${layer}`,
    depth: { texture, layer },
    list: layer,
    fragment,
    // Away from the light, as depth is reversed.
    depthState: { depthBias: -16, depthBiasSlopeScale: -1.5 },
  });
}
