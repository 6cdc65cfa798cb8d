// Bind group 1: the resources of one pass. One list gives both the layout and the graph's declarations.
import type { Bindings } from '../../src/gpu/pipelines.ts';
import type { PassResources, TextureHandle } from '../../src/graph/types.ts';
import type { FrameContext, GBufferTargets } from './context.ts';

/** `fetch` is read as the kernel says; `sample` always as a sampled texture. */
export type Slot =
  | { fetch: TextureHandle }
  | { sample: TextureHandle }
  | { write: TextureHandle; clear: GPUColor }
  | { buffer: () => GPUBuffer };

/** What wgsl/gbuffer/read.wgsl binds. */
export const mapSlots = ({ gbuffer, surfaces = gbuffer }: GBufferTargets): Slot[] => [
  { fetch: gbuffer },
  { fetch: surfaces },
];

export function declareSlots(context: FrameContext, name: string, visibility: number, slots: Slot[], lights: boolean) {
  const shadowMaps = lights ? context.shadowMaps : undefined;
  const reads = shadowMaps ? [shadowMaps] : [];
  const storageReads: TextureHandle[] = [];
  const writes: { texture: TextureHandle; clear: GPUColor }[] = [];
  const textureOf = (slot: Exclude<Slot, { buffer: unknown }>) =>
    'write' in slot ? slot.write : 'fetch' in slot ? slot.fetch : slot.sample;
  const bindings: Bindings = slots.map((slot) => {
    if ('buffer' in slot) return { visibility, buffer: { type: 'storage' } };
    const { format } = textureOf(slot);
    if ('write' in slot) {
      writes.push({ texture: slot.write, clear: slot.clear });
      return { visibility, storageTexture: { format, access: 'write-only' } };
    }
    if ('fetch' in slot && context.kernel.fetch === 'storage') {
      storageReads.push(slot.fetch);
      return { visibility, storageTexture: { format, access: 'read-only' } };
    }
    reads.push(textureOf(slot));
    return {
      visibility,
      texture: { sampleType: format.endsWith('uint') ? 'uint' : format.startsWith('depth') ? 'depth' : 'float' },
    };
  });
  return {
    bindings,
    reads,
    storageReads,
    writes,
    /** Groups 0 and 1. */
    groups: (resources: PassResources, shadowLayer?: number) => [
      context.sceneGroup(shadowMaps && resources.view(shadowMaps), shadowLayer),
      context.bindGroups.get(
        name,
        bindings,
        slots.map((slot) => ('buffer' in slot ? slot.buffer() : resources.view(textureOf(slot)))),
      ),
    ],
  };
}
