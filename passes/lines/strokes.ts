// Lines wider than a pixel. The edge pass plants seeds along their centres, and lists the pixels near those.
import { Stage } from '../../src/gpu/bindings.ts';
import type { Source } from '../../src/gpu/shader.ts';
import type { BufferHandle, TextureHandle } from '../../src/graph/types.ts';
import direct from '../../wgsl/gbuffer/taps/direct.wgsl';
import laplacian5 from '../../wgsl/lines/filters/laplacian5.wgsl';
import listCandidates from '../../wgsl/lines/strokes/candidates.wgsl';
import columns from '../../wgsl/lines/strokes/columns.wgsl';
import covered from '../../wgsl/lines/strokes/covered.wgsl';
import layouts from '../../wgsl/lines/strokes/list.wgsl?layout';
import listKernel from '../../wgsl/lines/strokes/list-kernel.wgsl';
import plant from '../../wgsl/lines/strokes/plant.wgsl';
import strokeRows from '../../wgsl/lines/strokes/rows.wgsl';
import trace from '../../wgsl/lines/strokes/trace.wgsl';
import { sceneBindings } from '../common/bindings.ts';
import { createTarget, fetchSource, type GBufferTargets, NOTHING, type PassContext } from '../common/context.ts';
import { declareSlots, gbufferSlots, type Slot } from '../common/slots.ts';

/** Bytes: WebGPU's default limit on a storage binding. It lists 16 million pixels. */
const LARGEST_LIST = 2 ** 27;

export interface Seeds {
  seeds: TextureHandle;
  marks: BufferHandle;
  list: BufferHandle;
  /** Where the edge pass lists the pixels that may take ink, unless it plants their seeds itself. */
  candidates?: BufferHandle;
  /** The edge pass's `ink`, and what that binds. */
  ink: Source;
  slots: Slot[];
}

/** What wgsl/lines/strokes/mark.wgsl binds. */
const plantSlots = (seeds: TextureHandle, tally: BufferHandle, list: BufferHandle): Slot[] => [
  { write: seeds, clear: NOTHING },
  { buffer: tally, use: 'write' },
  { buffer: list, use: 'write' },
];

/** Names begin with `prefix`. */
export function createSeeds(context: PassContext, prefix = ''): Seeds {
  const { graph, width, height } = context;
  const seeds = createTarget(context, `${prefix}seeds`, 'rg32uint');
  const marks = graph.createBuffer(`${prefix}stroke-marks`, { size: 16 + 4 * Math.ceil(width / 32) * height });
  const size = Math.min(width * height * layouts.StrokePixel.size, LARGEST_LIST);
  const list = graph.createBuffer(`${prefix}stroke-pixels`, { size, clear: false });
  // The other filters have no cheap test, and would list every pixel.
  const candidates =
    context.filter === laplacian5
      ? graph.createBuffer(`${prefix}candidates`, { size: Math.min(32 + 4 * width * height, LARGEST_LIST), clear: 16 })
      : undefined;
  // With candidates the edge pass writes only those, but the other two slots keep its later bindings in place.
  const slots = plantSlots(seeds, candidates ?? marks, list);
  return { seeds, marks, list, candidates, ink: candidates ? listCandidates : plant, slots };
}

/** `tally` starts with the arguments of its dispatch. */
function addListPass(context: PassContext, name: string, own: Source[], tally: BufferHandle, slots: Slot[]): void {
  const { bindings, groups, declared } = declareSlots(context, name, Stage.compute, slots, false);
  const sources = [...own, listKernel, fetchSource(context)];
  const program = { label: name, sources, groups: [sceneBindings, bindings], constants: context.switches };
  context.programs.push(program);
  context.graph.addComputePass({
    name,
    ...declared,
    buffers: [...declared.buffers, { buffer: tally, use: 'indirect' }],
    run(encoder, resources, data) {
      encoder.setPipeline(data.pipelines.compute(program));
      for (const [index, group] of groups(resources, data).entries()) encoder.setBindGroup(index, group);
      encoder.dispatchWorkgroupsIndirect(resources.buffer(tally), 0);
    },
  });
}

/** Widens seeds into round strokes, in place on `image`: a search along rows, and then one along columns. */
export function addStrokes(
  context: PassContext,
  targets: GBufferTargets,
  { seeds, marks, list, candidates }: Seeds,
  image: TextureHandle,
  prefix = '',
): TextureHandle {
  if (candidates) {
    const slots = [...gbufferSlots(targets), ...plantSlots(seeds, marks, list)];
    addListPass(context, `${prefix}seeds`, [trace, laplacian5, direct], candidates, [
      ...slots,
      { buffer: candidates, use: 'read' },
    ]);
  }
  const listed: Slot[] = [
    { buffer: marks, use: 'read' },
    { buffer: list, use: 'write' },
  ];
  targets.seeds = seeds;
  const rows = createTarget(context, `${prefix}rows`, 'rg32uint');
  const rowSlots = [...listed, { fetch: seeds }, { fetch: image }, { write: rows, clear: NOTHING }];
  addListPass(context, `${prefix}stroke-rows`, [strokeRows, covered], marks, rowSlots);
  const columnSlots = [...listed, { fetch: targets.gbuffer }, { sample: seeds }, { fetch: rows }, { write: image }];
  addListPass(context, `${prefix}strokes`, [columns, covered], marks, columnSlots);
  return image;
}
