// Files' numbers, made fit to draw.
import { decodeSrgb } from '../../scene/color.ts';

/** A coordinate past this counts as not finite: its square would leave 32-bit floats. */
export const FARTHEST = 1e18;

/** NaN becomes `min`. */
export const clamp = (x: number, min = 0, max = 1) => (x > min ? Math.min(x, max) : min);

/** Turns RGBA display values, of which `full` is the brightest, into linear ones from 0 to 1, in place. */
export function linearizeColors(colors: Float32Array, full: number): Float32Array {
  for (let i = 0; i < colors.length; i++) {
    const share = clamp(colors[i] / full);
    colors[i] = i % 4 === 3 ? share : decodeSrgb(share);
  }
  return colors;
}

/** Brings normals to unit length, in place. Returns 1 for each that has a direction; the rest become zero. */
export function usableNormals(normals: Float32Array): Uint8Array {
  const usable = new Uint8Array(normals.length / 3);
  for (let at = 0; at < normals.length; at += 3) {
    const length = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2);
    const good = length > 0 && length < Infinity;
    usable[at / 3] = Number(good);
    for (let i = at; i < at + 3; i++) normals[i] = good ? normals[i] / length : 0;
  }
  return usable;
}
