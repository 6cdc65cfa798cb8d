import { Stage } from '../../src/gpu/bindings.ts';
import type { Bindings } from '../../src/gpu/pipelines.ts';
import type { TextureHandle } from '../../src/graph/types.ts';
import color from '../../wgsl/common/color.wgsl';
import screen from '../../wgsl/common/fullscreen-triangle.wgsl';
import present from '../../wgsl/post/present.wgsl';
import type { FrameContext } from '../common/context.ts';

const bindings: Bindings = [
  { visibility: Stage.fragment, texture: {} },
  { visibility: Stage.fragment, sampler: {} },
];

/** Copies the image to a canvas or a caller's texture, which may have a format that compute cannot write. */
export function addPresent(context: FrameContext, image: TextureHandle, target: TextureHandle, soften: boolean): void {
  const { graph, pipelines, bindGroups } = context;
  const name = 'present';
  const { format } = target;
  graph.addRenderPass({
    name,
    reads: [image],
    colors: [{ texture: target }],
    run(encoder, { view }) {
      const constants = { soften: Number(soften), decode: Number(format.endsWith('-srgb')) };
      const sources = [color, screen, present];
      encoder.setPipeline(
        pipelines.render({ label: name, sources, groups: [bindings], constants, targets: [{ format }] }),
      );
      encoder.setBindGroup(
        0,
        bindGroups.get(name, bindings, [view(image), pipelines.sampler({ magFilter: 'linear', minFilter: 'linear' })]),
      );
      encoder.draw(3);
    },
  });
}
