import type { TextureHandle } from '../../src/graph/types.ts';
import noInk from '../../wgsl/common/kernels/no-ink.wgsl';
import mapsSource from '../../wgsl/gbuffer/read.wgsl';
import shade from '../../wgsl/lighting/passes/shade.wgsl';
import { createTarget, type FrameContext, type GBufferTargets } from '../common/context.ts';
import { addKernelPass } from '../common/kernel.ts';
import { mapSlots } from '../common/slots.ts';

/** Lights each pixel of the maps with its material's model. */
export function addShade(context: FrameContext, maps: GBufferTargets): TextureHandle {
  const shaded = createTarget(context, 'shaded', 'rgba8unorm');
  const slots = [...mapSlots(maps), { write: shaded, clear: context.background }];
  addKernelPass(context, { name: 'shade', sources: [mapsSource, shade, noInk], slots, lights: true });
  return shaded;
}
