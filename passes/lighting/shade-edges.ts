import type { TextureHandle } from '../../src/graph/types.ts';
import shadeEdges from '../../wgsl/lighting/passes/shade-edges.wgsl';
import shadeSeeds from '../../wgsl/lighting/passes/shade-seeds.wgsl';
import { createTarget, type FrameContext, type GBufferTargets, NOTHING } from '../common/context.ts';
import { addKernelPass } from '../common/kernel.ts';
import { mapSlots } from '../common/slots.ts';
import { addStrokes } from '../lines/strokes.ts';

/** The shading pass and the edge pass, fused: one fetch of the centre serves both, and no image lies between them. */
export function addShadeEdges(context: FrameContext, maps: GBufferTargets): TextureHandle {
  const wide = context.lines === 'wide';
  const image = createTarget(context, wide ? 'shaded' : 'image', 'rgba8unorm');
  const seeds = wide ? createTarget(context, 'seeds', 'rg32uint') : undefined;
  addKernelPass(context, {
    name: 'shade-edges',
    sources: [wide ? shadeSeeds : shadeEdges],
    slots: [
      ...mapSlots(maps),
      { write: image, clear: context.background },
      ...(seeds ? [{ write: seeds, clear: NOTHING }] : []),
    ],
    lights: true,
    inks: true,
  });
  return seeds ? addStrokes(context, maps, seeds, image) : image;
}
