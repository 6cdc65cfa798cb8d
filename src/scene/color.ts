import type { Vec3 } from '../math/vector.ts';
import type { Color } from './schema/values.ts';

// The sRGB transfer function, IEC 61966-2-1.
export const decodeSrgb = (v: number): number => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4);
export const encodeSrgb = (v: number): number => (v <= 0.0031308 ? 12.92 * v : 1.055 * v ** (1 / 2.4) - 0.055);

function hexChannels(hex: string): Vec3 {
  const digits = hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex;
  return [1, 3, 5].map((at) => Number.parseInt(digits.slice(at, at + 2), 16) / 255) as Vec3;
}

export function linearColor(color: Color): Vec3 {
  return typeof color === 'string' ? (hexChannels(color).map(decodeSrgb) as Vec3) : color;
}

/** sRGB values from 0 to 1. */
export function displayColor(color: Color): Vec3 {
  return typeof color === 'string' ? hexChannels(color) : (color.map((v) => encodeSrgb(Math.min(v, 1))) as Vec3);
}
