import { isTexture } from './access.ts';
import type { Plan } from './graph.ts';
import type { GraphSummary, TextureHandle } from './types.ts';

/** From the format's name: channels × bits. The packed formats, and those of 24 bits, take 4 bytes. */
function texelBytes(format: string): number {
  const [, channels, bits] = /^(r|rg|rgba|bgra|depth)(8|16|32)[a-z-]+$/.exec(format) ?? [];
  return channels ? ((channels === 'depth' ? 1 : channels.length) * Number(bits)) / 8 : 4;
}

const bytesOf = ({ format, width, height, layers = 1 }: TextureHandle) => texelBytes(format) * width * height * layers;

export function describePlan<Data>({ steps, resources }: Plan<Data>): GraphSummary {
  return {
    passes: steps.map(({ pass: { name, kind }, accesses }) => ({
      name,
      kind,
      // Drawing over an earlier pass's result reads it too.
      reads: [...new Set(accesses.filter(({ first }) => !first).map(({ resource }) => resource.name))],
      writes: accesses.filter(({ writes }) => writes).map(({ resource }) => resource.name),
    })),
    resources: [...resources.keys()].map((handle) => ({
      name: handle.name,
      format: isTexture(handle) ? handle.format : 'buffer',
      bytes: isTexture(handle) ? bytesOf(handle) : handle.size,
    })),
  };
}
