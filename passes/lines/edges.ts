import type { TextureHandle } from '../../src/graph/types.ts';
import edges from '../../wgsl/lines/edges.wgsl';
import seedsSource from '../../wgsl/lines/seeds.wgsl';
import { createTarget, type FrameContext, type GBufferTargets, NOTHING } from '../common/context.ts';
import { addKernelPass } from '../common/kernel.ts';
import { mapSlots } from '../common/slots.ts';
import { addStrokes } from './strokes.ts';

/** Finds the lines in the maps, and lays them over `shaded`. Names begin with `prefix`. */
export function addEdges(
  context: FrameContext,
  maps: GBufferTargets,
  shaded: TextureHandle,
  prefix = '',
): TextureHandle {
  const name = `${prefix}edges`;
  if (context.lines === 'wide') {
    const seeds = createTarget(context, `${prefix}seeds`, 'rg32uint');
    const slots = [...mapSlots(maps), { write: seeds, clear: NOTHING }];
    addKernelPass(context, { name, sources: [seedsSource], slots, inks: true });
    return addStrokes(context, maps, seeds, shaded, prefix);
  }
  const image = createTarget(context, `${prefix}image`, 'rgba8unorm');
  const slots = [...mapSlots(maps), { fetch: shaded }, { write: image, clear: context.background }];
  addKernelPass(context, { name, sources: [edges], slots, inks: true });
  return image;
}
