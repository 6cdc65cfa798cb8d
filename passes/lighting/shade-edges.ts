import type { TextureHandle } from '../../src/graph/types.ts';
import noInk from '../../wgsl/common/kernels/no-ink.wgsl';
import shadeEdges from '../../wgsl/lighting/passes/shade-edges.wgsl';
import shadeEdgesRows from '../../wgsl/lighting/passes/shade-edges-rows.wgsl';
import shadeSeeds from '../../wgsl/lighting/passes/shade-seeds.wgsl';
import { createTarget, type GBufferTargets, type PassContext } from '../common/context.ts';
import { addKernelPass } from '../common/kernel.ts';
import { gbufferSlots } from '../common/slots.ts';
import { addStrokes, createSeeds } from '../lines/strokes.ts';

/** The shading pass and the edge pass, fused: one fetch of the centre serves both, and no image lies between them. */
export function addShadeEdges(context: PassContext, targets: GBufferTargets): TextureHandle {
  const wide = context.lines === 'wide';
  const image = createTarget(context, 'image', 'rgba8unorm');
  const seeds = wide ? createSeeds(context) : undefined;
  addKernelPass(context, {
    name: 'shade-edges',
    sources: seeds ? [shadeSeeds, seeds.ink] : context.kernel.form === 'row' ? [shadeEdgesRows] : [shadeEdges, noInk],
    slots: [...gbufferSlots(targets), ...(seeds?.slots ?? []), { write: image, clear: context.background }],
    lights: true,
    inks: true,
  });
  return seeds ? addStrokes(context, targets, seeds, image) : image;
}
