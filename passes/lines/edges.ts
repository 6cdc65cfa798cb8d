import type { TextureHandle } from '../../src/graph/types.ts';
import edges from '../../wgsl/lines/edges.wgsl';
import seedsSource from '../../wgsl/lines/seeds.wgsl';
import { createTarget, type GBufferTargets, type PassContext } from '../common/context.ts';
import { addKernelPass } from '../common/kernel.ts';
import { gbufferSlots } from '../common/slots.ts';
import { addStrokes, createSeeds } from './strokes.ts';

/** Finds the lines in the G-buffer, and lays them over `shaded`. Names begin with `prefix`. */
export function addEdges(
  context: PassContext,
  targets: GBufferTargets,
  shaded: TextureHandle,
  prefix = '',
): TextureHandle {
  const name = `${prefix}edges`;
  if (context.lines === 'wide') {
    const seeds = createSeeds(context, prefix);
    const slots = [...gbufferSlots(targets), ...seeds.slots];
    addKernelPass(context, { name, sources: [seedsSource, seeds.ink], slots, inks: true });
    return addStrokes(context, targets, seeds, shaded, prefix);
  }
  const image = createTarget(context, `${prefix}image`, 'rgba8unorm');
  const slots = [...gbufferSlots(targets), { fetch: shaded }, { write: image, clear: context.background }];
  addKernelPass(context, { name, sources: [edges], slots, inks: true });
  return image;
}
