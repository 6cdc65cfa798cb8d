import type { TextureHandle } from '../../src/graph/types.ts';
import noInk from '../../wgsl/common/kernels/no-ink.wgsl';
import fragment from '../../wgsl/lighting/passes/blend.wgsl';
import composite from '../../wgsl/lighting/passes/blend-composite.wgsl';
import { createTarget, type GBufferTargets, type PassContext } from '../common/context.ts';
import { addKernelPass } from '../common/kernel.ts';
import { addGeometryPass, premultiplied } from '../geometry/geometry-pass.ts';
import { addPeeledBlend } from './peel.ts';

/** Lights blended surfaces, far to near, and lays them over `opaque`, whose lines then show through. */
export function addBlend(
  context: PassContext,
  { depth }: GBufferTargets,
  opaque: TextureHandle,
  peeled: boolean,
): TextureHandle {
  const layer = createTarget(context, 'blend-layer', 'rgba16float');
  const image = createTarget(context, 'blended', 'rgba8unorm');
  if (peeled) addPeeledBlend(context, layer, depth);
  else
    addGeometryPass(context, {
      name: 'blend',
      colors: [{ texture: layer }],
      depth: { texture: depth, readOnly: true },
      list: 'blended',
      fragment,
      lights: true,
      blend: premultiplied,
    });
  addKernelPass(context, {
    name: 'blend-composite',
    sources: [composite, noInk],
    slots: [{ fetch: opaque }, { sample: layer }, { write: image, clear: context.background }],
  });
  return image;
}
