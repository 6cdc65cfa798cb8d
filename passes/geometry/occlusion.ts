// The passes that a heavy scene adds to cull by occlusion. wgsl/geometry/occlusion/occludees.wgsl has the method.
import { Stage } from '../../src/gpu/bindings.ts';
import type { Bindings } from '../../src/gpu/pipelines.ts';
import type { Source } from '../../src/gpu/shader.ts';
import { isTexture } from '../../src/graph/access.ts';
import type { ResourceHandle, TextureHandle } from '../../src/graph/types.ts';
import depthGrid from '../../wgsl/geometry/occlusion/depth-grid.wgsl';
import constants from '../../wgsl/geometry/occlusion/occludees.wgsl?constants';
import recall from '../../wgsl/geometry/occlusion/recall.wgsl';
import test from '../../wgsl/geometry/occlusion/test.wgsl';
import type { OcclusionPhases, PassContext } from '../common/context.ts';

export const MOST_OCCLUDEES = 4096;
export const { DEPTH_BLOCK } = constants;
export const DRAW_BYTES = 4 * constants.DRAW_WORDS;

const visibility = Stage.compute;
const storage = (type: GPUBufferBindingType) => ({ visibility, buffer: { type } });
const shared: Bindings = [storage('uniform'), storage('read-only-storage'), storage('storage')];

/** The first `reads` of its resources are read, and the rest written. */
function addPass(
  { graph, programs }: PassContext,
  name: string,
  source: Source,
  resources: ResourceHandle[],
  reads: number,
  groupsFor: (occludees: number) => [number, number],
): void {
  const own = resources.map((handle, i) =>
    isTexture(handle)
      ? { visibility, texture: { sampleType: 'depth' as const } }
      : storage(i < reads ? 'read-only-storage' : 'storage'),
  );
  const bindings = [...shared, ...own];
  const program = { label: name, sources: [source], groups: [bindings] };
  programs.push(program);
  graph.addComputePass({
    name,
    reads: resources.filter(isTexture),
    buffers: resources.flatMap((buffer, i) => (isTexture(buffer) ? [] : { buffer, use: i < reads ? 'read' : 'write' })),
    run(encoder, { view, buffer }, { pipelines, bindGroups, occludees }) {
      if (!occludees) return;
      const bound = resources.map((handle) => (isTexture(handle) ? view(handle) : buffer(handle)));
      encoder.setPipeline(pipelines.compute(program));
      encoder.setBindGroup(0, bindGroups.get(name, bindings, [...occludees.buffers, ...bound]));
      encoder.dispatchWorkgroups(...groupsFor(occludees.count));
    },
  });
}

/** Comes before the first phase. */
export function addOcclusionRecall(context: PassContext): OcclusionPhases {
  const [early, late] = ['early-draws', 'late-draws'].map((name) =>
    context.graph.createBuffer(name, { size: MOST_OCCLUDEES * DRAW_BYTES, clear: false }),
  );
  addPass(context, 'occlusion-recall', recall, [early, late], 0, (count) => [Math.ceil(count / 64), 1]);
  return { early, late };
}

/** Comes between the phases. `depth` is what the first has drawn. */
export function addOcclusionTest(context: PassContext, { early, late }: OcclusionPhases, depth: TextureHandle): void {
  const [across, down] = [context.width, context.height].map((side) => Math.ceil(side / DEPTH_BLOCK));
  const grid = context.graph.createBuffer('depth-grid', { size: 4 * across * down, clear: false });
  addPass(context, 'depth-grid', depthGrid, [depth, grid], 1, () => [Math.ceil(across / 8), Math.ceil(down / 8)]);
  addPass(context, 'occlusion-test', test, [grid, early, late], 2, (count) => [count, 1]);
}
