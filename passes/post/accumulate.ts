import type { TextureHandle } from '../../src/graph/types.ts';
import noInk from '../../wgsl/common/kernels/no-ink.wgsl';
import accumulate from '../../wgsl/post/accumulate.wgsl';
import { createTarget, type FrameContext } from '../common/context.ts';
import { addKernelPass } from '../common/kernel.ts';

/** What `sums` needs for each pixel. */
export const SUM_BYTES = 8;

/** Adds one sample to `sums`, and gives the mean so far. Every sample of a picture must list the same tiles. */
export function addAccumulate(context: FrameContext, latest: TextureHandle, sums: () => GPUBuffer): TextureHandle {
  const mean = createTarget(context, 'mean', 'rgba8unorm');
  const slots = [{ fetch: latest }, { buffer: sums }, { write: mean, clear: context.background }];
  addKernelPass(context, { name: 'accumulate', sources: [accumulate, noInk], slots });
  return mean;
}
