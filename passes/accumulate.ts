import { Stage } from '../src/gpu/bindings.ts';
import type { Bindings } from '../src/gpu/pipelines.ts';
import type { TextureHandle } from '../src/graph/types.ts';
import accumulate from '../wgsl/passes/accumulate.wgsl';
import { createTarget, type FrameContext } from './context.ts';

const visibility = Stage.compute;
const bindings: Bindings = [
  { visibility, buffer: {} },
  { visibility, texture: {} },
  { visibility, buffer: { type: 'storage' } },
  { visibility, storageTexture: { format: 'rgba8unorm' } },
];

/** What `sums` needs for each pixel. */
export const SUM_BYTES = 8;

/** Adds one sample to `sums`, and gives the mean so far. `averaging` holds that struct of accumulate.wgsl. */
export function addAccumulate(
  context: FrameContext,
  latest: TextureHandle,
  averaging: GPUBuffer,
  sums: GPUBuffer,
): TextureHandle {
  const { graph, pipelines, bindGroups, width, height } = context;
  const name = 'accumulate';
  const mean = createTarget(context, 'mean', 'rgba8unorm');
  graph.addComputePass({
    name,
    reads: [latest],
    writes: [{ texture: mean }],
    run(encoder, { view }) {
      encoder.setPipeline(pipelines.compute({ label: name, sources: [accumulate], groups: [bindings] }));
      encoder.setBindGroup(0, bindGroups.get(name, bindings, [averaging, view(latest), sums, view(mean)]));
      encoder.dispatchWorkgroups(Math.ceil(width / 8), Math.ceil(height / 8));
    },
  });
  return mean;
}
