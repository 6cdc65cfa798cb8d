import { Stage } from '../../src/gpu/bindings.ts';
import type { Bindings } from '../../src/gpu/pipelines.ts';
import deform from '../../wgsl/geometry/deform.wgsl';
import type { PassContext } from '../common/context.ts';

const visibility = Stage.compute;
const input = { visibility, buffer: { type: 'read-only-storage' } } as const;
const THREADS = 128;

export const deformBindings: Bindings = [
  { visibility, buffer: {} },
  input,
  input,
  input,
  input,
  { visibility, buffer: { type: 'storage' } },
];

const program = { label: 'deform', sources: [deform], groups: [deformBindings] };

/** Morphs and skins meshes into the vertex buffers that later passes draw. */
export function addDeform({ graph, programs }: PassContext): void {
  programs.push(program);
  graph.addComputePass({
    name: 'deform',
    sideEffect: true,
    run(encoder, _, { pipelines, deformers }) {
      encoder.setPipeline(pipelines.compute(program));
      for (const { group, vertices } of deformers) {
        encoder.setBindGroup(0, group);
        encoder.dispatchWorkgroups(Math.ceil(vertices / THREADS));
      }
    },
  });
}
