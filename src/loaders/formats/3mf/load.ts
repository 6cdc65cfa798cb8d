import type { Image, Model } from '../../../scene/model.ts';
import type { Texture } from '../../../scene/schema/material.ts';
import { runDecoder } from '../../decoders/run.ts';
import { Z_UP } from '../../geometry/transforms.ts';
import type { Source } from '../../io/source.ts';
import type { Package } from './package.ts';
import thread from './thread.ts?thread';

export async function load3mf(bytes: Uint8Array, source: Source): Promise<Model> {
  const found: Package = await runDecoder({ name: '3MF', thread }, { bytes }, source);
  const images = new Map<string, Image>();
  for (const [file, content] of found.images) {
    const image = await source.decode(content, file).catch((error) => source.warnOf(error));
    if (image) images.set(file, image);
  }
  const isLost = (texture?: Texture) => texture && !images.has(texture.file);
  const materials = [...found.materials].filter(([, { colorMap }]) => !isLost(colorMap as Texture | undefined));
  return {
    nodes: found.nodes,
    materials: Object.fromEntries(materials),
    images: Object.fromEntries(images),
    unit: 0.001,
    orientation: Z_UP,
  };
}
