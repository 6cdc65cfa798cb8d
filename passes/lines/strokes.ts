import type { TextureHandle } from '../../src/graph/types.ts';
import strokes from '../../wgsl/lines/strokes/columns.wgsl';
import strokeRows from '../../wgsl/lines/strokes/rows.wgsl';
import { createTarget, type GBufferTargets, NOTHING, type PassContext } from '../common/context.ts';
import { addKernelPass } from '../common/kernel.ts';

/** Widens seeds into round strokes over `shaded`: a search along rows, and then one along columns. */
export function addStrokes(
  context: PassContext,
  { gbuffer }: GBufferTargets,
  seeds: TextureHandle,
  shaded: TextureHandle,
  prefix = '',
): TextureHandle {
  const rows = createTarget(context, `${prefix}rows`, 'rg32uint');
  const image = createTarget(context, `${prefix}image`, 'rgba8unorm');
  addKernelPass(context, {
    name: `${prefix}stroke-rows`,
    sources: [strokeRows],
    slots: [{ fetch: seeds }, { write: rows, clear: NOTHING }],
  });
  addKernelPass(context, {
    name: `${prefix}strokes`,
    sources: [strokes],
    slots: [
      { fetch: gbuffer },
      // WebGPU allows four storage textures, and this is the one least read.
      { sample: seeds },
      { fetch: rows },
      { fetch: shaded },
      { write: image, clear: context.background },
    ],
  });
  return image;
}
