import { Stage } from '../../src/gpu/bindings.ts';
import type { RenderProgram } from '../../src/gpu/pipelines.ts';
import type { TextureHandle } from '../../src/graph/types.ts';
import cap from '../../wgsl/drafting/cap.wgsl';
import hatching from '../../wgsl/drafting/hatching.wgsl';
import plain from '../../wgsl/geometry/plain.wgsl';
import { sceneBindings } from '../common/bindings.ts';
import type { DraftingDraw, GBufferTargets, PassContext } from '../common/context.ts';
import { declareSlots } from '../common/slots.ts';
import { packed, premultiplied } from '../geometry/geometry-pass.ts';

const buffers = [packed('vertex', 0, ['float32x4', 'float32x3', 'uint32x3'])];
export const CAP_WORDS = buffers[0].arrayStride / 4;

function drawCaps({ programs }: PassContext, program: RenderProgram): DraftingDraw {
  programs.push(program);
  return (encoder, groups, { pipelines, drafting: { caps } }) => {
    if (!caps) return;
    encoder.setPipeline(pipelines.render(program));
    for (const [index, group] of groups.entries()) encoder.setBindGroup(index, group);
    encoder.setVertexBuffer(0, caps.vertices);
    encoder.setIndexBuffer(caps.indices, 'uint32');
    encoder.drawIndexed(caps.count);
  };
}

/** Draws the caps as a pass draws its plain surfaces. Nothing is in front of them, so the last one drawn shows. */
export const addCaps = (context: PassContext, surfaces: RenderProgram): DraftingDraw =>
  drawCaps(context, {
    ...surfaces,
    sources: surfaces.sources.map((source) => (source === plain ? cap : source)),
    buffers,
    depthStencil: surfaces.depthStencil && { ...surfaces.depthStencil, depthCompare: 'always' },
  });

export function addHatching(context: PassContext, { gbuffer }: GBufferTargets, image: TextureHandle): TextureHandle {
  const name = 'hatching';
  const { bindings, groups, declared } = declareSlots(context, name, Stage.fragment, [{ sample: gbuffer }], false);
  const draw = drawCaps(context, {
    label: name,
    sources: [hatching],
    groups: [sceneBindings, bindings],
    constants: context.switches,
    buffers,
    targets: [{ format: image.format, blend: premultiplied }],
  });
  context.graph.addRenderPass({
    name,
    ...declared,
    colors: [{ texture: image }],
    run: (encoder, resources, data) => draw(encoder, groups(resources, data), data),
  });
  return image;
}
