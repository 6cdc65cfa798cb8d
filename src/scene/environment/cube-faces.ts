import { InkpassError } from '../../util/errors.ts';
import type { Image } from '../model.ts';
import { convolve, directionOf, type Face, halve, paintCube } from './cube.ts';
import { paintStudio } from './studio.ts';

const STUDIO_SIDE = 128;
const MAX_SIDE = 512;
/** The largest half float, which is how the GPU holds the cube. */
const MAX_RADIANCE = 65504;

const decoded = Float32Array.from({ length: 256 }, (_, byte) =>
  byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
);

const sideFor = (pixels: number) => Math.min(2 ** Math.ceil(Math.log2(Math.max(pixels, 1))), MAX_SIDE);

/** Linear light, at most `width` by `height`, each pixel the mean of those that it covers: a small sun is not lost. */
function shrink(image: Image, maxWidth: number, maxHeight: number): Face {
  const [width, height] = [Math.min(image.width, maxWidth), Math.min(image.height, maxHeight)];
  const data = new Float32Array(4 * width * height);
  const source = image.data;
  const floats = source instanceof Float32Array;
  for (let y = 0, from = 0; y < image.height; y++) {
    const row = Math.floor((y * height) / image.height) * width;
    for (let x = 0; x < image.width; x++, from += 4) {
      const to = 4 * (row + Math.floor((x * width) / image.width));
      for (let c = 0; c < 3; c++) {
        const value = source[from + c];
        // The comparison also drops NaN.
        if (value > 0) data[to + c] += floats ? Math.min(value, MAX_RADIANCE) : decoded[value];
      }
      data[to + 3]++;
    }
  }
  for (let at = 0; at < data.length; at++) data[at] /= data[at | 3];
  return { width, height, data };
}

/** Adds the bilinear sample at `u`, `v` to `data[at]` and the two after it. `around` joins the left and right edges. */
function addSample(data: Float32Array, at: number, image: Face, u: number, v: number, around: boolean): void {
  const { width, height } = image;
  const x = u * width - 0.5;
  const y = v * height - 0.5;
  for (let tap = 0; tap < 4; tap++) {
    const column = Math.floor(x) + (tap & 1);
    const row = Math.floor(y) + (tap >> 1);
    const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
    const inRow = around ? (column + width) % width : Math.min(Math.max(column, 0), width - 1);
    const from = 4 * (Math.min(Math.max(row, 0), height - 1) * width + inRow);
    for (let c = 0; c < 3; c++) data[at + c] += weight * image.data[from + c];
  }
}

/** The middle of the panorama lies toward −z, and its right half toward +x. */
function fromPanorama(image: Image): Face[] {
  const side = sideFor(Math.max(image.width / 4, 16));
  const panorama = shrink(image, 4 * side, 2 * side);
  return paintCube(side, (data, at, face, s, t) => {
    const [x, y, z] = directionOf(face, s, t);
    addSample(data, at, panorama, 0.5 + Math.atan2(x, -z) / (2 * Math.PI), Math.acos(y) / Math.PI, true);
  });
}

function fromFaces(images: Image[]): Face[] {
  if (images.length !== 6) throw new InkpassError(`an environment needs six faces, but has ${images.length}`);
  const side = sideFor(Math.max(16, ...images.flatMap(({ width, height }) => [width, height])));
  const faces = images.map((image) => shrink(image, side, side));
  return paintCube(side, (data, at, face, s, t) => addSample(data, at, faces[face], (s + 1) / 2, (t + 1) / 2, false));
}

/** Cosine exponents for the smallest levels, by side. Halving alone would leave the cube's corners showing in them. */
const LOBES: Record<number, number> = { 8: 48, 4: 12, 2: 3, 1: 1 };

/**
 * A cube map in linear RGBA: mip levels down to 1×1, each of six faces in the order +x, −x, +y, −y, +z, −z.
 * The source is the built-in studio, an equirectangular image, or six faces. Bytes are sRGB and floats are linear.
 */
export function cubeFaces(source: 'studio' | Image | Image[]): Image<Float32Array>[][] {
  const levels = [
    source === 'studio'
      ? paintCube(STUDIO_SIDE, (data, at, face, s, t) => paintStudio(data, at, directionOf(face, s, t)))
      : Array.isArray(source)
        ? fromFaces(source)
        : fromPanorama(source),
  ];
  let smallest = levels[0];
  while (smallest[0].width > 16) {
    smallest = halve(smallest);
    levels.push(smallest);
  }
  return [...levels, ...[8, 4, 2, 1].map((side) => convolve(smallest, side, LOBES[side]))];
}
