import { encode } from 'fast-png';
import { readTexture } from '../../src/gpu/readback.ts';
import type { Image } from '../../src/scene/model.ts';

/** Reads back a texture of four bytes a pixel. Depth becomes grey, with the far plane white. */
export async function readPicture(device: GPUDevice, texture: GPUTexture): Promise<Image<Uint8Array>> {
  const { width, height } = texture;
  const data = new Uint8Array(width * height * 4);
  await readTexture(device, texture, { x: 0, y: 0, width, height }, 4, (bytes, row) =>
    data.set(bytes, row * width * 4),
  );
  if (texture.format === 'depth32float') {
    for (const [i, depth] of new Float32Array(data.buffer).entries()) {
      data.fill(depth * 255, i * 4, i * 4 + 3)[i * 4 + 3] = 255;
    }
  }
  return { width, height, data };
}

export const toPng = (picture: Image<Uint8Array>) => encode(picture);

/** The share of pixels that are not white. */
export function coverageOf({ width, height, data }: Image<Uint8Array>): number {
  let covered = 0;
  for (let i = 0; i < data.length; i += 4) if (Math.min(data[i], data[i + 1], data[i + 2]) < 255) covered++;
  return covered / (width * height);
}
