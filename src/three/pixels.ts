import type { Texture } from 'three';
import type { Image } from '../scene/model.ts';

export type Pixels = Image<Uint8Array>;

/** A DataTexture of one to four channels. As on a GPU, the missing ones are 0, and alpha is 1. */
function fromData({
  data,
  width,
  height,
}: {
  data: ArrayLike<number>;
  width: number;
  height: number;
}): Pixels | undefined {
  const channels = data.length / (width * height);
  const scale =
    data instanceof Float32Array ? 255 : data instanceof Uint8Array || data instanceof Uint8ClampedArray ? 1 : 0;
  if (!scale || ![1, 2, 3, 4].includes(channels)) return undefined;
  const rgba = new Uint8ClampedArray(width * height * 4);
  for (let texel = 0; texel < width * height; texel++) {
    rgba[4 * texel + 3] = 255;
    for (let channel = 0; channel < channels; channel++)
      rgba[4 * texel + channel] = scale * data[channels * texel + channel];
  }
  return { width, height, data: new Uint8Array(rgba.buffer) };
}

function flipRows({ width, height, data }: Pixels): Pixels {
  const flipped = new Uint8Array(data.length);
  const row = 4 * width;
  for (let y = 0; y < height; y++) flipped.set(data.subarray(y * row, (y + 1) * row), (height - 1 - y) * row);
  return { width, height, data: flipped };
}

/** Its texels, with the row of v = 0 first. Rejects with the bare cause. */
export async function readTexture(texture: Texture): Promise<Pixels> {
  const flags = texture as { isCompressedTexture?: true; isRenderTargetTexture?: boolean };
  if (flags.isCompressedTexture || flags.isRenderTargetTexture)
    throw new Error('its texels are on the GPU alone, or compressed for it');
  const image = texture.image as Parameters<typeof fromData>[0] | HTMLImageElement | ImageBitmap | null;
  if (!image) throw new Error('it has not loaded yet: await loadAsync first');
  if ('data' in image) {
    const pixels = image.data && fromData(image);
    if (!pixels) throw new Error('its texels are neither bytes nor 32-bit floats');
    return texture.flipY ? flipRows(pixels) : pixels;
  }
  const { readBitmap } = await import('../browser/io.ts');
  if ('decode' in image) await image.decode();
  const pixels = readBitmap(await createImageBitmap(image, { premultiplyAlpha: 'none', colorSpaceConversion: 'none' }));
  // three.js ignores `flipY` for an ImageBitmap.
  return texture.flipY && !(image instanceof ImageBitmap) ? flipRows(pixels) : pixels;
}

const SRGB_BYTES = Uint8ClampedArray.from({ length: 256 }, (_, byte) =>
  byte === 0 ? 0 : 255 * (1.055 * (byte / 255) ** (1 / 2.4) - 0.055),
);

export const toSrgb = (pixels: Pixels): Pixels => ({
  ...pixels,
  data: pixels.data.map((byte, at) => (at % 4 === 3 ? byte : SRGB_BYTES[byte])),
});

export const withGreenInverted = (pixels: Pixels): Pixels => ({
  ...pixels,
  data: pixels.data.map((byte, at) => (at % 4 === 1 ? 255 - byte : byte)),
});

/** `base`, with one channel taken from a channel of `other`, which is stretched to fit, or else full. */
export function withChannel(base: Pixels, channel: number, other: Pixels | undefined, from = channel): Pixels {
  const { width, height } = base;
  const data = base.data.slice();
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const texel =
        other && Math.floor((y * other.height) / height) * other.width + Math.floor((x * other.width) / width);
      data[4 * (y * width + x) + channel] = other ? other.data[4 * (texel as number) + from] : 255;
    }
  }
  return { width, height, data };
}
