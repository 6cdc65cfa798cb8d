import { Stage } from '../../src/gpu/bindings.ts';
import type { Bindings } from '../../src/gpu/pipelines.ts';
import deform from '../../wgsl/geometry/deform.wgsl';
import type { FrameContext } from '../common/context.ts';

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

/** Morphs and skins meshes into the vertex buffers that later passes draw. */
export function addDeform(
  { graph, pipelines }: FrameContext,
  meshes: { group: GPUBindGroup; vertices: number }[],
): void {
  graph.addComputePass({
    name: 'deform',
    sideEffect: true,
    run(encoder) {
      encoder.setPipeline(pipelines.compute({ label: 'deform', sources: [deform], groups: [deformBindings] }));
      for (const { group, vertices } of meshes) {
        encoder.setBindGroup(0, group);
        encoder.dispatchWorkgroups(Math.ceil(vertices / THREADS));
      }
    },
  });
}
