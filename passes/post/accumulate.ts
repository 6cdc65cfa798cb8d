import type { TextureHandle } from '../../src/graph/types.ts';
import noInk from '../../wgsl/common/kernels/no-ink.wgsl';
import accumulate from '../../wgsl/post/accumulate.wgsl';
import { createTarget, type PassContext } from '../common/context.ts';
import { addKernelPass } from '../common/kernel.ts';
import type { Slot } from '../common/slots.ts';

/** What `sums` needs for each pixel. */
export const SUM_BYTES = 8;

/** Adds one sample to `sums`, and gives the mean so far. Every sample of a picture must list the same tiles. */
export function addAccumulate(context: PassContext, latest: TextureHandle): TextureHandle {
  const mean = createTarget(context, 'mean', 'rgba8unorm');
  const sums = context.graph.importBuffer('sums', context.width * context.height * SUM_BYTES, (data) => data.sums);
  const slots: Slot[] = [{ fetch: latest }, { buffer: sums, use: 'write' }, { write: mean, clear: context.background }];
  addKernelPass(context, { name: 'accumulate', sources: [accumulate, noInk], slots });
  return mean;
}
