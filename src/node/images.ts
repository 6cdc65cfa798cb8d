import type { ImageDecoder } from '../loaders/io/types.ts';
import type { Image } from '../scene/model.ts';
import { InkpassError } from '../util/errors.ts';
import { limits } from '../util/limits.ts';
import { loadSharp } from './sharp.ts';
import { writeFileWhole } from './write-file.ts';

export const decodeImage: ImageDecoder = async (bytes) => {
  const sharp = await loadSharp('decoding an image');
  const unknownFormat = new Error('not in a format that Node decodes, such as PNG, JPEG or WebP');
  try {
    const image = sharp(bytes, { ignoreIcc: true, failOn: 'error', limitInputPixels: false });
    const { width, height, format } = await image.metadata();
    // A drawing is a program, and browsers refuse it as a texture too.
    if (format === 'svg') throw unknownFormat;
    if (Math.max(width, height) > limits.textureSize) {
      throw new Error(`is ${width}×${height}, past the limit of ${limits.textureSize} pixels a side`);
    }
    const data = await image.toColourspace('srgb').ensureAlpha().raw({ depth: 'uchar' }).toBuffer();
    return { width, height, data: new Uint8Array(data.buffer, data.byteOffset, data.length) };
  } catch (error) {
    const [cause] = (error as Error).message.split('\n');
    throw /unsupported image format|is empty/i.test(cause) ? unknownFormat : new Error(cause);
  }
};

export async function encodePng({ width, height, data }: Image<Uint8Array>): Promise<Uint8Array> {
  const sized = [width, height].every((side) => Number.isInteger(side) && side > 0);
  if (!sized || data?.byteLength !== width * height * 4) {
    throw new InkpassError(
      `an image of ${width}×${height} needs four bytes a pixel, but has ${data?.byteLength} in all`,
    );
  }
  const sharp = await loadSharp('writing a PNG');
  return sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false })
    .png({ palette: false })
    .toBuffer();
}

/** Writes 8-bit sRGB with straight alpha, whole or not at all. Replaces an existing file, and makes missing folders. */
export async function writePng(path: string, image: Image<Uint8Array>): Promise<void> {
  await writeFileWhole(path, await encodePng(image));
}
