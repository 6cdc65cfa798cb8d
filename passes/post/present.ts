import { Stage } from '../../src/gpu/bindings.ts';
import type { Bindings } from '../../src/gpu/pipelines.ts';
import type { BufferHandle, TextureHandle } from '../../src/graph/types.ts';
import { decodeSrgb } from '../../src/scene/color.ts';
import present from '../../wgsl/post/present.wgsl';
import constants from '../../wgsl/post/rectangles.wgsl?constants';
import markEdges from '../../wgsl/post/smoothing/mark.wgsl';
import noMarks from '../../wgsl/post/smoothing/no-marks.wgsl';
import smoothSource from '../../wgsl/post/smoothing/smooth.wgsl';
import { sceneBindings } from '../common/bindings.ts';
import type { PassContext } from '../common/context.ts';

const texture = { visibility: Stage.vertex | Stage.fragment, texture: {} };
const written = { visibility: Stage.fragment, buffer: { type: 'storage' } } as const;
const smoothBindings: Bindings = [
  texture,
  { visibility: Stage.fragment, sampler: {} },
  { visibility: Stage.vertex, buffer: { type: 'read-only-storage' } },
];

const stateFor = ({ format }: TextureHandle, everywhere = false) => ({
  constants: { decode: Number(format.endsWith('-srgb')), everywhere: Number(everywhere) },
  buffers: [],
  targets: [{ format }],
});

/** Draws again, smoothed, the blocks that the copy found an edge in. */
function addSmooth(context: PassContext, image: TextureHandle, target: TextureHandle, [marks, blocks]: BufferHandle[]) {
  const name = 'smooth';
  const program = { label: name, sources: [smoothSource], groups: [[], smoothBindings], ...stateFor(target) };
  context.programs.push(program);
  context.graph.addRenderPass({
    name,
    reads: [image],
    buffers: [
      { buffer: marks, use: 'indirect' },
      { buffer: blocks, use: 'read' },
    ],
    colors: [{ texture: target }],
    run(encoder, { view, buffer }, { pipelines, bindGroups }) {
      const sampler = pipelines.sampler({ magFilter: 'linear', minFilter: 'linear' });
      encoder.setPipeline(pipelines.render(program));
      encoder.setBindGroup(0, bindGroups.get('nothing', program.groups[0], []));
      encoder.setBindGroup(1, bindGroups.get(name, smoothBindings, [view(image), sampler, buffer(blocks)]));
      encoder.drawIndirect(buffer(marks), 0);
    },
  });
}

/**
 * Copies the image to a canvas or a caller's texture, which may have a format that compute cannot write. Unless it may
 * have been drawn on `everywhere`, only the listed tiles are copied.
 */
export function addPresent(
  context: PassContext,
  image: TextureHandle,
  target: TextureHandle,
  { smooth, everywhere }: { smooth: boolean; everywhere: boolean },
): void {
  const { graph, width, height, background } = context;
  const name = 'present';
  const blockBytes = 4 * Math.ceil(width / constants.BLOCK) * Math.ceil(height / constants.BLOCK);
  const buffers = smooth
    ? [
        graph.createBuffer('edge-marks', { size: 24 + blockBytes }),
        graph.createBuffer('edge-blocks', { size: blockBytes, clear: false }),
      ]
    : [];
  const bindings: Bindings = [texture, ...buffers.map(() => written)];
  const state = stateFor(target, everywhere);
  const program = {
    label: name,
    sources: [present, smooth ? markEdges : noMarks],
    groups: [sceneBindings, bindings],
    ...state,
  };
  context.programs.push(program);
  const clear = background.map((value, i) => (state.constants.decode && i < 3 ? decodeSrgb(value) : value));
  graph.addRenderPass({
    name,
    reads: [image],
    buffers: buffers.map((buffer) => ({ buffer, use: 'write' })),
    colors: [{ texture: target, clear }],
    run(encoder, { view, buffer }, data) {
      encoder.setPipeline(data.pipelines.render(program));
      encoder.setBindGroup(0, data.sceneGroup());
      encoder.setBindGroup(1, data.bindGroups.get(name, bindings, [view(image), ...buffers.map(buffer)]));
      if (everywhere || data.tileCount) encoder.draw(6 * (everywhere ? 1 : data.tileCount));
    },
  });
  if (smooth) addSmooth(context, image, target, buffers);
}
