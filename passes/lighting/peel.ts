// Depth peeling (Everitt, 2001), for blended surfaces whose order no sorting of objects can settle.
import type { TextureHandle } from '../../src/graph/types.ts';
import peel from '../../wgsl/geometry/peel.wgsl';
import blendPeeled from '../../wgsl/lighting/passes/blend-peeled.wgsl';
import { createTarget, type PassContext } from '../common/context.ts';
import { addGeometryPass, premultiplied } from '../geometry/geometry-pass.ts';

/** This many of the nearest layers are put in order. What lies behind them is blended as it comes. */
const PEELS = 4;

/** A layer at one depth everywhere. */
function addPlane(context: PassContext, name: string, clear: number): TextureHandle {
  const texture = createTarget(context, name, 'depth32float');
  context.graph.addRenderPass({ name, depth: { texture, clear }, run() {} });
  return texture;
}

/** Lights the blended surfaces into `layer`, far to near at each pixel. `depth` is that of the opaque scene. */
export function addPeeledBlend(context: PassContext, layer: TextureHandle, depth: TextureHandle): void {
  const depths = [addPlane(context, 'peel-near', 1)];
  for (let i = 1; i <= PEELS; i++) {
    const name = `peel-${i}`;
    depths.push(createTarget(context, name, 'depth32float'));
    const slots = [{ sample: depths[i - 1] }];
    addGeometryPass(context, {
      name,
      label: 'peel',
      depth: { texture: depths[i] },
      list: 'blended',
      fragment: peel,
      slots,
    });
  }
  depths.push(addPlane(context, 'peel-far', 0));
  for (let i = PEELS; i >= 0; i--) {
    addGeometryPass(context, {
      name: i ? `blend-${i}` : 'blend',
      label: 'blend',
      colors: [{ texture: layer }],
      depth: { texture: depth, readOnly: true },
      list: 'blended',
      fragment: blendPeeled,
      slots: [{ sample: depths[i] }, { sample: depths[i + 1] }],
      lights: true,
      blend: premultiplied,
    });
  }
}
