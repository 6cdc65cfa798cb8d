import type { DrawState, DrawTarget } from '../../../passes/common/frame-data.ts';
import { DRAW_BYTES } from '../../../passes/geometry/occlusion.ts';
import { idOf, LruCache, memo } from '../../util/cache.ts';
import { cullModeOf, type Draw, type DrawList, drawOf } from '../culling/draw-list.ts';
import type { Batch } from '../gpu-scene/batches.ts';
import type { Cell } from '../gpu-scene/instance-ranges.ts';
import { ROW_WORDS } from '../gpu-scene/instance-table.ts';
import type { SurfaceKind } from '../materials/surface-kind.ts';

export interface DrawBuffers {
  instances: GPUBuffer;
  /** Holds the list's own `indices`. */
  indices?: GPUBuffer;
}

export const drawStateOf = (
  { shape, textured, alphaMode, alphaRange }: Pick<SurfaceKind, 'shape' | 'textured' | 'alphaMode' | 'alphaRange'>,
  cullMode: GPUCullMode,
  layer = 0,
): DrawState => ({ shape, textured, alphaTested: alphaMode !== 'opaque', alphaRange, cullMode, layer });

/** Into the buffer that the draw takes its indices from. */
export const firstIndexOf = ({ firstIndex, ownIndices, indexBuffer, batch }: Draw): number =>
  firstIndex + (ownIndices || indexBuffer ? 0 : batch.buffers.firstIndex);

/** Records draws, and sets only the state that changes between them. With `indirect`, their arguments are in that buffer. */
function encodeDraws(
  encoder: GPURenderPassEncoder | GPURenderBundleEncoder,
  target: DrawTarget,
  shared: DrawBuffers,
  draws: Draw[],
  indirect?: GPUBuffer,
): void {
  for (const [index, group] of target.groups.entries()) encoder.setBindGroup(index, group);
  encoder.setVertexBuffer(1, shared.instances);
  let pipeline: GPURenderPipeline | undefined;
  let last: Batch | undefined;
  let lastCullMode: GPUCullMode | undefined;
  let lastLayer: number | undefined;
  let indexBuffer: GPUBuffer | undefined;
  for (let i = 0; i < draws.length; i++) {
    const draw = draws[i];
    const { batch, cullMode, layer, ownIndices, indexCount, firstInstance, instanceCount } = draw;
    const { buffers, kind, deformer, textures } = batch;
    if (kind !== last?.kind || cullMode !== lastCullMode || layer !== lastLayer) {
      const wanted = target.pipeline(drawStateOf(kind, cullMode, layer));
      if (wanted !== pipeline) encoder.setPipeline(wanted);
      if (textures && textures !== last?.textures) encoder.setBindGroup(2, textures);
      pipeline = wanted;
      lastCullMode = cullMode;
      lastLayer = layer;
    }
    if (buffers.vertices !== last?.buffers.vertices || deformer !== last.deformer) {
      encoder.setVertexBuffer(0, deformer?.output ?? buffers.vertices);
      if (buffers.details) encoder.setVertexBuffer(2, buffers.details);
    }
    last = batch;
    const indices = draw.indexBuffer ?? ((ownIndices && shared.indices) || buffers.indices);
    if (indices !== indexBuffer) encoder.setIndexBuffer(indices, 'uint32');
    indexBuffer = indices;
    if (indirect) {
      // An indirect draw can start past the first instance only on a device with an optional feature.
      encoder.setVertexBuffer(1, shared.instances, 4 * ROW_WORDS * firstInstance);
      encoder.drawIndexedIndirect(indirect, i * DRAW_BYTES);
    } else {
      encoder.drawIndexed(indexCount, instanceCount, firstIndexOf(draw), buffers.baseVertex, firstInstance);
    }
  }
}

/** For each cell, its bundles for the last few passes and settings. */
const recorded = new WeakMap<Cell, LruCache<GPURenderBundle>>();

export function encodeDrawList(
  device: GPUDevice,
  encoder: GPURenderPassEncoder,
  target: DrawTarget,
  buffers: DrawBuffers,
  { draws, tested = [], cells = [] }: DrawList,
): void {
  for (const phase of target.phases) encodeDraws(encoder, target, buffers, tested, phase);
  if (target.late) return;
  const key = cells.length && `${target.key} ${[...target.groups, buffers.instances].map(idOf)}`;
  const bundles = cells.map(({ cell, outside, bothSides }) =>
    memo(recorded, cell, () => new LruCache<GPURenderBundle>(24)).get(`${key} ${outside} ${cell.revision}`, () => {
      const recorder = device.createRenderBundleEncoder(target.layout);
      const all = cell.ranges
        .filter(({ detailed }) => !detailed)
        .flatMap(({ batch, runs }) =>
          runs.map((run) => drawOf(batch, run, cullModeOf(batch, run, outside, bothSides))),
        );
      encodeDraws(recorder, target, buffers, all);
      return recorder.finish({ label: target.layout.label });
    }),
  );
  if (bundles.length) encoder.executeBundles(bundles);
  if (draws.length) encodeDraws(encoder, target, buffers, draws);
}
