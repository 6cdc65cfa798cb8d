// Lines wider than a pixel. The edge pass plants seeds along their centres, and lists the pixels near those.
import { Stage } from '../../src/gpu/bindings.ts';
import type { Source } from '../../src/gpu/shader.ts';
import type { BufferHandle, TextureHandle } from '../../src/graph/types.ts';
import columns from '../../wgsl/lines/strokes/columns.wgsl';
import layouts from '../../wgsl/lines/strokes/list.wgsl?layout';
import listKernel from '../../wgsl/lines/strokes/list-kernel.wgsl';
import strokeRows from '../../wgsl/lines/strokes/rows.wgsl';
import { sceneBindings } from '../common/bindings.ts';
import { createTarget, fetchSource, type GBufferTargets, NOTHING, type PassContext } from '../common/context.ts';
import { declareSlots, type Slot } from '../common/slots.ts';

/** Bytes: WebGPU's default limit on a storage binding. It lists 16 million pixels. */
const LARGEST_LIST = 2 ** 27;

export interface Seeds {
  seeds: TextureHandle;
  marks: BufferHandle;
  list: BufferHandle;
  /** What wgsl/lines/strokes/mark.wgsl binds. */
  slots: Slot[];
}

/** Names begin with `prefix`. */
export function createSeeds(context: PassContext, prefix = ''): Seeds {
  const { graph, width, height } = context;
  const seeds = createTarget(context, `${prefix}seeds`, 'rg32uint');
  const marks = graph.createBuffer(`${prefix}stroke-marks`, { size: 16 + 4 * Math.ceil(width / 32) * height });
  const size = Math.min(width * height * layouts.StrokePixel.size, LARGEST_LIST);
  const list = graph.createBuffer(`${prefix}stroke-pixels`, { size, clear: false });
  const slots: Slot[] = [
    { write: seeds, clear: NOTHING },
    { buffer: marks, use: 'write' },
    { buffer: list, use: 'write' },
  ];
  return { seeds, marks, list, slots };
}

function addListPass(context: PassContext, name: string, source: Source, { marks, list }: Seeds, own: Slot[]): void {
  const slots: Slot[] = [{ buffer: marks, use: 'read' }, { buffer: list, use: 'write' }, ...own];
  const { bindings, groups, declared } = declareSlots(context, name, Stage.compute, slots, false);
  const sources = [source, listKernel, fetchSource(context)];
  const program = { label: name, sources, groups: [sceneBindings, bindings], constants: context.switches };
  context.programs.push(program);
  context.graph.addComputePass({
    name,
    ...declared,
    buffers: [...declared.buffers, { buffer: marks, use: 'indirect' }],
    run(encoder, resources, data) {
      encoder.setPipeline(data.pipelines.compute(program));
      for (const [index, group] of groups(resources, data).entries()) encoder.setBindGroup(index, group);
      encoder.dispatchWorkgroupsIndirect(resources.buffer(marks), 0);
    },
  });
}

/** Widens seeds into round strokes, in place on `image`: a search along rows, and then one along columns. */
export function addStrokes(
  context: PassContext,
  targets: GBufferTargets,
  planted: Seeds,
  image: TextureHandle,
  prefix = '',
): TextureHandle {
  const { seeds } = planted;
  targets.seeds = seeds;
  const rows = createTarget(context, `${prefix}rows`, 'rg32uint');
  const rowSlots = [{ fetch: seeds }, { fetch: image }, { write: rows, clear: NOTHING }];
  addListPass(context, `${prefix}stroke-rows`, strokeRows, planted, rowSlots);
  const columnSlots = [{ fetch: targets.gbuffer }, { sample: seeds }, { fetch: rows }, { write: image }];
  addListPass(context, `${prefix}strokes`, columns, planted, columnSlots);
  return image;
}
