import type { TextureHandle } from '../../src/graph/types.ts';
import noInk from '../../wgsl/common/kernels/no-ink.wgsl';
import shade from '../../wgsl/lighting/passes/shade.wgsl';
import { createTarget, type GBufferTargets, type PassContext } from '../common/context.ts';
import { addKernelPass } from '../common/kernel.ts';
import { gbufferSlots } from '../common/slots.ts';

/** Lights each pixel of the G-buffer with its material's model. */
export function addShade(context: PassContext, targets: GBufferTargets): TextureHandle {
  const shaded = createTarget(context, 'shaded', 'rgba8unorm');
  const slots = [...gbufferSlots(targets), { write: shaded, clear: context.background }];
  addKernelPass(context, { name: 'shade', sources: [shade, noInk], slots, lights: true });
  return shaded;
}
