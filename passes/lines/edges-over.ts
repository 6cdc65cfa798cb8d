import { Stage } from '../../src/gpu/bindings.ts';
import type { TextureHandle } from '../../src/graph/types.ts';
import screen from '../../wgsl/common/fullscreen-triangle.wgsl';
import direct from '../../wgsl/gbuffer/taps/direct.wgsl';
import edgesOver from '../../wgsl/lines/edges-over.wgsl';
import { type FrameContext, type GBufferTargets, someSwitches } from '../common/context.ts';
import { basics, fetching, inking, inkSwitches, sceneBindings } from '../common/libraries.ts';
import { declareSlots, mapSlots } from '../common/slots.ts';
import { premultiplied } from '../geometry/geometry-pass.ts';
import { addEdges } from './edges.ts';

/** The paper's last pass: the filter over the whole screen, blended onto `image`. A wide line needs the stroke passes. */
export function addEdgesOver(context: FrameContext, maps: GBufferTargets, image: TextureHandle): TextureHandle {
  if (context.lines === 'wide') return addEdges(context, maps, image);
  const name = 'edges';
  const { bindings, groups, reads, storageReads } = declareSlots(context, name, Stage.fragment, mapSlots(maps), false);
  context.graph.addRenderPass({
    name,
    reads,
    storageReads,
    colors: [{ texture: image }],
    run(encoder, resources) {
      const pipeline = context.pipelines.render({
        label: name,
        sources: [...basics, ...fetching(context), ...inking(context), direct, screen, edgesOver],
        groups: [sceneBindings, bindings],
        constants: someSwitches(context, ...inkSwitches),
        targets: [{ format: image.format, blend: premultiplied }],
      });
      encoder.setPipeline(pipeline);
      for (const [index, group] of groups(resources).entries()) encoder.setBindGroup(index, group);
      encoder.draw(3);
    },
  });
  return image;
}
