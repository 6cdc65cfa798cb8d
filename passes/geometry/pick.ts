import { Stage } from '../../src/gpu/bindings.ts';
import type { Bindings } from '../../src/gpu/pipelines.ts';
import type { BufferHandle } from '../../src/graph/types.ts';
import pick from '../../wgsl/gbuffer/pick.wgsl';
import layouts from '../../wgsl/gbuffer/pick.wgsl?layout';
import type { GBufferTargets, PassContext } from '../common/context.ts';

const bindings: Bindings = [
  { visibility: Stage.compute, texture: { sampleType: 'uint' } },
  { visibility: Stage.compute, buffer: { type: 'storage' } },
];
const program = { label: 'pick', sources: [pick], groups: [bindings] };

/** Unpacks a G-buffer of one pixel into a `Picked` struct. */
export function addPick({ graph, programs }: PassContext, { gbuffer }: GBufferTargets): BufferHandle {
  const picked = graph.createBuffer('picked', { size: layouts.Picked.size });
  programs.push(program);
  graph.addComputePass({
    name: 'pick',
    reads: [gbuffer],
    buffers: [{ buffer: picked, use: 'write' }],
    run(encoder, { view, buffer }, { pipelines, bindGroups }) {
      encoder.setPipeline(pipelines.compute(program));
      encoder.setBindGroup(0, bindGroups.get('pick', bindings, [view(gbuffer), buffer(picked)]));
      encoder.dispatchWorkgroups(1);
    },
  });
  return picked;
}
