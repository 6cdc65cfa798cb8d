// How a screen-space compute pass runs: over the tiles that hold anything, in the kernel's form.
import { Stage } from '../../src/gpu/bindings.ts';
import type { Source } from '../../src/gpu/shader.ts';
import pixel from '../../wgsl/common/kernels/pixel.wgsl';
import row from '../../wgsl/common/kernels/row.wgsl';
import tileConstants from '../../wgsl/common/kernels/tiles.wgsl?constants';
import direct from '../../wgsl/gbuffer/taps/direct.wgsl';
import noTaps from '../../wgsl/gbuffer/taps/none.wgsl';
import single from '../../wgsl/gbuffer/taps/single.wgsl';
import sliding from '../../wgsl/gbuffer/taps/sliding.wgsl';
import staged from '../../wgsl/gbuffer/taps/staged.wgsl';
import { sceneBindings } from './bindings.ts';
import { fetchSource, type PassContext } from './context.ts';
import { declareSlots, type Slot } from './slots.ts';

/** Pixels a side. */
export const { TILE } = tileConstants;
/** WebGPU's default limit on workgroups along one axis. */
const MOST_GROUPS = 65_535;

const taps = { pixel: [direct, single, noTaps], row: [direct, sliding], shared: [staged, single] };

interface KernelPass {
  name: string;
  /** They define `work` and `ink`, as wgsl/common/kernels/tiles.wgsl says. */
  sources: Source[];
  slots: Slot[];
  /** Whether it calls the lighting models, and the edge filter. */
  lights?: boolean;
  inks?: boolean;
}

export function addKernelPass(context: PassContext, pass: KernelPass): void {
  const { name, lights = false, inks = false } = pass;
  const { form, workgroup: side } = context.kernel;
  const { bindings, groups, declared } = declareSlots(context, name, Stage.compute, pass.slots, lights);
  const sources = [
    ...pass.sources,
    form === 'row' ? row : pixel,
    fetchSource(context),
    ...(lights ? context.models : []),
    ...(inks ? [context.filter, ...taps[form]] : [noTaps]),
  ];
  // A thread of the row form that runs a filter takes two rows.
  const threadsPerTile = form === 'row' ? TILE / (inks ? 2 : 1) : TILE ** 2;
  const across = Math.max(threadsPerTile / side ** 2, 1);
  const program = { label: name, sources, groups: [sceneBindings, bindings], constants: { ...context.switches, side } };
  context.programs.push(program);

  context.graph.addComputePass({
    name,
    ...declared,
    run(encoder, resources, data) {
      encoder.setPipeline(data.pipelines.compute(program));
      for (const [index, group] of groups(resources, data).entries()) encoder.setBindGroup(index, group);
      const count = Math.ceil((data.tileCount * threadsPerTile) / side ** 2 / across);
      const layers = Math.ceil(count / MOST_GROUPS);
      if (count) encoder.dispatchWorkgroups(across, Math.ceil(count / layers), layers);
    },
  });
}
