import { Stage } from '../../src/gpu/bindings.ts';
import type { TextureHandle } from '../../src/graph/types.ts';
import direct from '../../wgsl/gbuffer/taps/direct.wgsl';
import edgesOver from '../../wgsl/lines/edges-over.wgsl';
import { sceneBindings } from '../common/bindings.ts';
import { fetchSource, type GBufferTargets, type PassContext } from '../common/context.ts';
import { declareSlots, gbufferSlots } from '../common/slots.ts';
import { premultiplied } from '../geometry/geometry-pass.ts';
import { addEdges } from './edges.ts';

/** The paper's last pass: the filter over the whole screen, blended onto `image`. A wide line needs the stroke passes. */
export function addEdgesOver(context: PassContext, targets: GBufferTargets, image: TextureHandle): TextureHandle {
  if (context.lines === 'wide') return addEdges(context, targets, image);
  const name = 'edges';
  const { bindings, groups, declared } = declareSlots(context, name, Stage.fragment, gbufferSlots(targets), false);
  const program = {
    label: name,
    sources: [edgesOver, fetchSource(context), context.filter, direct],
    groups: [sceneBindings, bindings],
    constants: context.switches,
    buffers: [],
    targets: [{ format: image.format, blend: premultiplied }],
  };
  context.programs.push(program);
  context.graph.addRenderPass({
    name,
    ...declared,
    colors: [{ texture: image }],
    run(encoder, resources, data) {
      encoder.setPipeline(data.pipelines.render(program));
      for (const [index, group] of groups(resources, data).entries()) encoder.setBindGroup(index, group);
      encoder.draw(3);
    },
  });
  return image;
}
