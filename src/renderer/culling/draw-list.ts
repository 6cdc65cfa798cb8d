import type { DrawTarget } from '../../../passes/common/context.ts';
import type { Batch } from '../gpu-scene/batches.ts';

export interface Draw {
  batch: Batch;
  cullMode: GPUCullMode;
  /** In place of the piece's own. `firstIndex` counts from the start of whichever is in use. */
  indices?: GPUBuffer;
  firstIndex: number;
  indexCount: number;
  firstInstance: number;
  instanceCount: number;
}

export const stateOf = ({ textures, alphaMode }: Batch, cullMode: GPUCullMode) => ({
  textured: Boolean(textures),
  masked: alphaMode === 'mask',
  cullMode,
});

/** Records draws, and sets only the state that changes between them. */
export function encodeDraws(
  encoder: GPURenderPassEncoder | GPURenderBundleEncoder,
  target: DrawTarget,
  instances: GPUBuffer,
  draws: Draw[],
): void {
  for (const [index, group] of target.groups.entries()) encoder.setBindGroup(index, group);
  encoder.setVertexBuffer(1, instances);
  let pipeline: GPURenderPipeline | undefined;
  let last: Batch | undefined;
  let lastCullMode: GPUCullMode | undefined;
  let indexBuffer: GPUBuffer | undefined;
  for (const { batch, cullMode, indices, firstIndex, indexCount, firstInstance, instanceCount } of draws) {
    const { stored, deformer, textures } = batch;
    if (batch !== last || cullMode !== lastCullMode) {
      const wanted = target.pipeline(stateOf(batch, cullMode));
      if (wanted !== pipeline) encoder.setPipeline(wanted);
      if (textures && textures !== last?.textures) encoder.setBindGroup(2, textures);
      if (stored.vertices !== last?.stored.vertices || deformer !== last.deformer) {
        encoder.setVertexBuffer(0, deformer?.output ?? stored.vertices);
        if (stored.details) encoder.setVertexBuffer(2, stored.details);
      }
      [pipeline, last, lastCullMode] = [wanted, batch, cullMode];
    }
    if (indexBuffer !== (indices ?? stored.indices)) {
      indexBuffer = indices ?? stored.indices;
      encoder.setIndexBuffer(indexBuffer, 'uint32');
    }
    encoder.drawIndexed(
      indexCount,
      instanceCount,
      firstIndex + (indices ? 0 : stored.firstIndex),
      stored.baseVertex,
      firstInstance,
    );
  }
}
