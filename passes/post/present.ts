import { Stage } from '../../src/gpu/bindings.ts';
import type { Bindings } from '../../src/gpu/pipelines.ts';
import type { TextureHandle } from '../../src/graph/types.ts';
import present from '../../wgsl/post/present.wgsl';
import type { PassContext } from '../common/context.ts';

const bindings: Bindings = [
  { visibility: Stage.fragment, texture: {} },
  { visibility: Stage.fragment, sampler: {} },
];

/** Copies the image to a canvas or a caller's texture, which may have a format that compute cannot write. */
export function addPresent(context: PassContext, image: TextureHandle, target: TextureHandle, soften: boolean): void {
  const name = 'present';
  const { format } = target;
  const constants = { soften: Number(soften), decode: Number(format.endsWith('-srgb')) };
  const program = {
    label: name,
    sources: [present],
    groups: [bindings],
    constants,
    buffers: [],
    targets: [{ format }],
  };
  context.programs.push(program);
  context.graph.addRenderPass({
    name,
    reads: [image],
    colors: [{ texture: target }],
    run(encoder, { view }, { pipelines, bindGroups }) {
      const sampler = pipelines.sampler({ magFilter: 'linear', minFilter: 'linear' });
      encoder.setPipeline(pipelines.render(program));
      encoder.setBindGroup(0, bindGroups.get(name, bindings, [view(image), sampler]));
      encoder.draw(3);
    },
  });
}
