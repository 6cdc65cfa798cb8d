// How a screen-space compute pass runs: over the tiles that hold anything, in the kernel's form.
import { Stage } from '../../src/gpu/bindings.ts';
import type { Source } from '../../src/gpu/shader.ts';
import pixel from '../../wgsl/common/kernels/pixel.wgsl';
import row from '../../wgsl/common/kernels/row.wgsl';
import tiles from '../../wgsl/common/kernels/tiles.wgsl';
import direct from '../../wgsl/gbuffer/taps/direct.wgsl';
import noTaps from '../../wgsl/gbuffer/taps/none.wgsl';
import single from '../../wgsl/gbuffer/taps/single.wgsl';
import sliding from '../../wgsl/gbuffer/taps/sliding.wgsl';
import staged from '../../wgsl/gbuffer/taps/staged.wgsl';
import { type FrameContext, someSwitches } from './context.ts';
import { basics, fetching, inking, inkSwitches, lit, sceneBindings } from './libraries.ts';
import { declareSlots, type Slot } from './slots.ts';

/** Pixels a side, as in wgsl/common/kernels/tiles.wgsl. */
export const TILE = 16;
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
  constants?: Record<string, number>;
}

export function addKernelPass(context: FrameContext, pass: KernelPass): void {
  const { name, lights = false, inks = false } = pass;
  const { form, workgroup: side } = context.kernel;
  const { bindings, groups, ...declared } = declareSlots(context, name, Stage.compute, pass.slots, lights);
  const sources = [
    ...basics,
    ...fetching(context),
    ...(lights ? lit(context) : []),
    ...(inks ? [...inking(context), ...taps[form]] : [noTaps]),
    ...pass.sources,
    tiles,
    form === 'row' ? row : pixel,
  ];
  const switches = lights ? context.switches : someSwitches(context, ...(inks ? inkSwitches : []));
  const constants = { ...switches, ...pass.constants, side };
  // A thread of the row form that runs a filter takes two rows.
  const threadsPerTile = form === 'row' ? TILE / (inks ? 2 : 1) : TILE ** 2;
  const across = Math.max(threadsPerTile / side ** 2, 1);
  const program = { label: name, sources, groups: [sceneBindings, bindings], constants };
  context.kernels.push(program);
  let pipeline: GPUComputePipeline | undefined;

  context.graph.addComputePass({
    name,
    ...declared,
    run(encoder, resources) {
      pipeline ??= context.pipelines.compute(program);
      encoder.setPipeline(pipeline);
      const [sceneGroup, passGroup] = groups(resources);
      encoder.setBindGroup(0, sceneGroup);
      encoder.setBindGroup(1, passGroup);
      const count = Math.ceil((context.tileCount() * threadsPerTile) / side ** 2 / across);
      const layers = Math.ceil(count / MOST_GROUPS);
      if (count) encoder.dispatchWorkgroups(across, Math.ceil(count / layers), layers);
    },
  });
}
