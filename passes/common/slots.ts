// Bind group 1: the resources of one pass. One list gives both the layout and the graph's declarations.
import type { Bindings } from '../../src/gpu/pipelines.ts';
import type { BufferHandle, BufferUse, PassResources, TextureHandle } from '../../src/graph/types.ts';
import type { GBufferTargets, PassContext } from './context.ts';
import type { FrameData } from './frame-data.ts';

/** `fetch` is read as the kernel says; `sample` always as a sampled texture. */
export type Slot =
  | { fetch: TextureHandle }
  | { sample: TextureHandle }
  | { write: TextureHandle; clear?: GPUColor }
  | { buffer: BufferHandle; use: 'read' | 'write' };

/** What wgsl/gbuffer/read.wgsl binds. */
export const gbufferSlots = ({ gbuffer, surfaces = gbuffer }: GBufferTargets): Slot[] => [
  { fetch: gbuffer },
  { fetch: surfaces },
];

export function declareSlots(context: PassContext, name: string, visibility: number, slots: Slot[], lights: boolean) {
  const shadowMaps = lights ? context.shadowMaps : undefined;
  const reads = shadowMaps ? [shadowMaps] : [];
  const storageReads: TextureHandle[] = [];
  const writes: { texture: TextureHandle; clear?: GPUColor }[] = [];
  const buffers: { buffer: BufferHandle; use: BufferUse }[] = [];
  const textureOf = (slot: Exclude<Slot, { buffer: unknown }>) =>
    'write' in slot ? slot.write : 'fetch' in slot ? slot.fetch : slot.sample;
  const bindings: Bindings = slots.map((slot) => {
    if ('buffer' in slot) {
      buffers.push(slot);
      return { visibility, buffer: { type: slot.use === 'write' ? 'storage' : 'read-only-storage' } };
    }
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
    /** For the graph. */
    declared: { reads, storageReads, writes, buffers },
    /** Groups 0 and 1. */
    groups: (resources: PassResources, data: FrameData, shadowLayer?: number) => [
      data.sceneGroup(shadowMaps && resources.view(shadowMaps), shadowLayer),
      data.bindGroups.get(
        name,
        bindings,
        slots.map((slot) => ('buffer' in slot ? resources.buffer(slot.buffer) : resources.view(textureOf(slot)))),
      ),
    ],
  };
}
