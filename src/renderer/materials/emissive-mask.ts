// Most emissive maps are black but for a few lamps. An opaque material has no use for its colour map's alpha, which can
// then say where the emissive map is worth sampling.
import type { UsedMaterial } from '../../scene/flatten.ts';
import type { Image } from '../../scene/model.ts';
import { resolveTexture } from '../../scene/resolve.ts';
import { memo } from '../../util/cache.ts';
import { sameData } from '../../util/plain-data.ts';

/** A sample behind a branch needs explicit gradients, which cost SwiftShader about twice as much. */
const MOST_LIT = 0.25;

const isLit = ({ data }: Image, at: number) => data[at] + data[at + 1] + data[at + 2] > 0;
const litShares = new WeakMap<Image, number>();

const litShareOf = (image: Image) =>
  memo(litShares, image, () => {
    let lit = 0;
    for (let at = 0; at < image.data.length; at += 4) if (isLit(image, at)) lit += 4;
    return lit / image.data.length;
  });

/** The material's emissive map, if it is mostly black and is filtered texel for texel as its colour map is. */
export function maskedEmission({ values, image }: UsedMaterial): Image | undefined {
  if (!values.colorMap || !values.emissiveMap || values.alphaMode !== 'opaque') return;
  const [color, emissive] = [values.colorMap, values.emissiveMap].map(resolveTexture);
  if (!sameData(color, { ...emissive, file: color.file }) || [color.wrap].flat().includes('border')) return;
  const [{ width, height }, map] = [image('colorMap', color.file), image('emissiveMap', emissive.file)];
  return map.width === width && map.height === height && litShareOf(map) < MOST_LIT ? map : undefined;
}

/** A copy that is clear where `emission` is black, and solid elsewhere. */
export function withEmissiveMask(color: Image, emission: Image): Image {
  // A Buffer's `slice` would not copy.
  const data = structuredClone(color.data);
  for (let at = 0; at < data.length; at += 4) data[at + 3] = isLit(emission, at) ? 255 : 0;
  return { ...color, data };
}
