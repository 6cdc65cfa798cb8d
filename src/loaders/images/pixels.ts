// What an image's pixels say of its purpose, and images made from others.

import type { Image } from '../../scene/model.ts';
import { memo } from '../../util/cache.ts';
import type { Source } from '../io/source.ts';

type Bytes = Image<Uint8Array>;

/** Looks at each image once, however many materials share it. */
function once(test: (image: Bytes) => boolean): (image: Bytes) => boolean {
  const answers = new WeakMap<Bytes, boolean>();
  return (image) => memo(answers, image, () => test(image));
}

export const hasAlpha = once(({ data }) => {
  for (let at = 3; at < data.length; at += 4) if (data[at] < 255) return true;
  return false;
});

/** Whether alpha is nearly all or nothing, as in a leaf or a fence. Soft rims are allowed for. */
export const isCutOut = once(({ data }) => {
  let partial = 0;
  for (let at = 3; at < data.length; at += 4) if (data[at] > 25 && data[at] < 230) partial++;
  return partial < 0.15 * (data.length / 4);
});

/** Tangent-space normals point out of the surface, so blue leads. A height map is grey. */
export const looksLikeNormals = once(({ data }) => {
  let lead = 0;
  for (let at = 0; at < data.length; at += 4) lead += data[at + 2] - (data[at] + data[at + 1]) / 2;
  return lead > 16 * (data.length / 4);
});

/** Returns, for a pixel of an image of `width` × `height`, where the nearest texel of `image` starts in its data. */
export function texelFinder(image: Bytes, width: number, height: number): (pixel: number) => number {
  if (image.width === width && image.height === height) return (pixel) => pixel * 4;
  return (pixel) => {
    const x = Math.floor((((pixel % width) + 0.5) * image.width) / width);
    const y = Math.floor(((Math.floor(pixel / width) + 0.5) * image.height) / height);
    return (y * image.width + x) * 4;
  };
}

/** An image as large as the largest source, with each of its channels from one of them. The rest are 255. */
export function mergeChannels(channels: ({ image: Bytes; channel: number } | undefined)[], source: Source): Bytes {
  const images = channels.flatMap((from) => from?.image ?? []);
  const { width, height } = images.reduce((a, b) => (b.width * b.height > a.width * a.height ? b : a));
  source.admitImage(width, height);
  const data = new Uint8Array(width * height * 4).fill(255);
  for (const [target, from] of channels.entries()) {
    if (!from) continue;
    const find = texelFinder(from.image, width, height);
    for (let pixel = 0; pixel < width * height; pixel++)
      data[pixel * 4 + target] = from.image.data[find(pixel) + from.channel];
  }
  return { width, height, data };
}

/** The mean of one channel, from 0 to 1. */
export function meanOf({ data }: Bytes, channel: number): number {
  let sum = 0;
  for (let at = channel; at < data.length; at += 4) sum += data[at];
  return (4 * sum) / (255 * data.length);
}

/** `color`, with an alpha made from its own and from the red of `other`, all from 0 to 1. A missing image is white. */
export function withNewAlpha(
  color: Bytes | undefined,
  other: Bytes | undefined,
  alphaOf: (own: number, red: number) => number,
  source: Source,
): Bytes {
  const rgb = [0, 1, 2].map((channel) => color && { image: color, channel });
  const merged = mergeChannels([...rgb, other && { image: other, channel: 0 }], source);
  const { width, height, data } = merged;
  const find = color && texelFinder(color, width, height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const own = color && find ? color.data[find(pixel) + 3] / 255 : 1;
    data[pixel * 4 + 3] = Math.round(255 * alphaOf(own, data[pixel * 4 + 3] / 255));
  }
  return merged;
}
