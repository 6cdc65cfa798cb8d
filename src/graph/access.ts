// What a pass does with each of its resources.
import { BufferUsage, TextureUsage } from '../gpu/bindings.ts';
import type { BufferUse, ComputePass, RenderPass, ResourceHandle, TextureHandle } from './types.ts';

export type Pass<Data> = ({ kind: 'render' } & RenderPass<Data>) | ({ kind: 'compute' } & ComputePass<Data>);

/** One use of a texture or a buffer by a pass. */
export interface Access {
  resource: ResourceHandle;
  usage: number;
  writes: boolean;
  /** Of an array; each layer has a first writer of its own. */
  layer?: number;
  /** No pass wrote it before. */
  first: boolean;
  /** A later pass, or the caller, needs what it holds. */
  stored: boolean;
}

export const isTexture = (handle: ResourceHandle): handle is TextureHandle => 'format' in handle;

const BUFFER_USAGES: Record<BufferUse, number> = {
  read: BufferUsage.storage,
  // It is cleared by a copy command.
  write: BufferUsage.storage | BufferUsage.copyTarget,
  uniform: BufferUsage.uniform,
  indirect: BufferUsage.indirect,
  vertex: BufferUsage.vertex,
  index: BufferUsage.index,
};

export function accessesOf<Data>(pass: Pass<Data>): Access[] {
  const access = (resource: ResourceHandle, usage: number, writes: boolean, layer?: number): Access => ({
    resource,
    usage,
    writes,
    layer,
    first: false,
    stored: true,
  });
  const common = [
    ...(pass.reads ?? []).map((texture) => access(texture, TextureUsage.sampled, false)),
    ...(pass.storageReads ?? []).map((texture) => access(texture, TextureUsage.storage, false)),
    ...(pass.buffers ?? []).map(({ buffer, use }) => {
      if (Object.hasOwn(BUFFER_USAGES, use)) return access(buffer, BUFFER_USAGES[use], use === 'write');
      throw new Error(
        `pass "${pass.name}" uses "${buffer?.name}" as "${use}"; there are ${Object.keys(BUFFER_USAGES)}`,
      );
    }),
  ];
  if (pass.kind === 'compute') {
    // A storage texture is cleared as an attachment.
    const usageOf = (clear?: GPUColor) => TextureUsage.storage | (clear ? TextureUsage.attachment : 0);
    return [...common, ...(pass.writes ?? []).map(({ texture, clear }) => access(texture, usageOf(clear), true))];
  }
  const { colors = [], depth } = pass;
  return [
    ...common,
    ...colors.map(({ texture }) => access(texture, TextureUsage.attachment, true)),
    ...(depth ? [access(depth.texture, TextureUsage.attachment, !depth.readOnly, depth.layer)] : []),
  ];
}
