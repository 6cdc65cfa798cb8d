import { Stage } from '../../src/gpu/bindings.ts';
import type { Bindings, RenderProgram } from '../../src/gpu/pipelines.ts';
import type { TextureHandle } from '../../src/graph/types.ts';
import dashes from '../../wgsl/drafting/dashes.wgsl';
import hiddenLines from '../../wgsl/drafting/hidden-lines.wgsl';
import underStroke from '../../wgsl/drafting/under-stroke.wgsl';
import underThinLine from '../../wgsl/drafting/under-thin-line.wgsl';
import direct from '../../wgsl/gbuffer/taps/direct.wgsl';
import laplacian from '../../wgsl/lines/filters/laplacian5.wgsl';
import { sceneBindings } from '../common/bindings.ts';
import { createTarget, type GBufferTargets, type PassContext } from '../common/context.ts';
import { addKernelPass } from '../common/kernel.ts';
import { declareSlots } from '../common/slots.ts';

const segmentBindings: Bindings = [{ visibility: Stage.vertex, buffer: { type: 'read-only-storage' } }];

/** Draws the dashes of the lines that the G-buffer's surfaces hide, into a layer of their own. */
function addDashes(context: PassContext, { gbuffer }: GBufferTargets): TextureHandle {
  const name = 'dashes';
  const layer = createTarget(context, name, 'rg32uint');
  const nearness = createTarget(context, 'dash-nearness', 'depth32float');
  const { bindings, groups, declared } = declareSlots(context, name, Stage.fragment, [{ sample: gbuffer }], false);
  const program: RenderProgram = {
    label: name,
    sources: [dashes],
    groups: [sceneBindings, bindings, segmentBindings],
    constants: context.switches,
    buffers: [],
    targets: [{ format: layer.format }],
    depthStencil: { format: nearness.format, depthCompare: 'greater', depthWriteEnabled: true },
  };
  context.programs.push(program);
  context.graph.addRenderPass({
    name,
    ...declared,
    colors: [{ texture: layer }],
    depth: { texture: nearness },
    run(encoder, resources, data) {
      const segments = data.drafting.hiddenLines;
      if (!segments) return;
      encoder.setPipeline(data.pipelines.render(program));
      const all = [...groups(resources, data), data.bindGroups.get(name, segmentBindings, [segments.vertices])];
      for (const [index, group] of all.entries()) encoder.setBindGroup(index, group);
      encoder.draw(segments.count);
    },
  });
  return layer;
}

/** Lays dashes over `inked`, except where it has a line. */
export function addHiddenLines(context: PassContext, targets: GBufferTargets, inked: TextureHandle): TextureHandle {
  const layer = addDashes(context, targets);
  const image = createTarget(context, 'dashed', 'rgba8unorm');
  const { gbuffer, seeds = gbuffer } = targets;
  addKernelPass(context, {
    name: 'hidden-lines',
    sources: [hiddenLines, ...(targets.seeds ? [underStroke] : [underThinLine, laplacian, direct])],
    slots: [
      { fetch: gbuffer },
      { fetch: seeds },
      { sample: layer },
      { fetch: inked },
      { write: image, clear: context.background },
    ],
  });
  return image;
}
