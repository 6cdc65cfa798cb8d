import type { TextureHandle } from '../src/graph/types.ts';
import noInk from '../wgsl/kernels/no-ink.wgsl';
import shade from '../wgsl/passes/shade.wgsl';
import mapsSource from '../wgsl/taps/maps.wgsl';
import { createTarget, type FrameContext, type Maps } from './context.ts';
import { addKernelPass } from './kernel.ts';
import { mapSlots } from './slots.ts';

/** Lights each pixel of the maps with its material's model. */
export function addShade(context: FrameContext, maps: Maps): TextureHandle {
  const shaded = createTarget(context, 'shaded', 'rgba8unorm');
  const slots = [...mapSlots(maps), { write: shaded, clear: context.background }];
  addKernelPass(context, { name: 'shade', sources: [mapsSource, shade, noInk], slots, lights: true });
  return shaded;
}
