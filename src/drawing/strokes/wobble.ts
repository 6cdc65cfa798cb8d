// The wander of a hand-drawn line. It is the noise of wgsl/common/noise.wgsl, so strokes lie where a picture has them.
import type { FullLines } from '../../scene/resolve.ts';
import { hypot, type Polyline } from './polyline.ts';

/** How far a stroke wanders at a `wobble` of 1, and how far apart its samples are, in image heights. */
const [FULL_WOBBLE, STEP] = [0.006, 0.003];
/** Waves in an image's height. */
const FREQUENCY = 27;

function hashCell(x: number, y: number, seed: number): number {
  let h = (Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x85ebca77) + Math.imul(seed, 0xc2b2ae3d)) | 0;
  h = Math.imul(h ^ (h >>> 15), 0x2c1b3c6d);
  h = Math.imul(h ^ (h >>> 13), 0x297a2d39);
  return (h >>> 8) / 2 ** 24;
}

/** From −1 to 1. */
function valueNoise(x: number, y: number, seed: number): number {
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const [s, t] = [x - column, y - row].map((share) => share * share * (3 - 2 * share));
  const across = (at: number) => hashCell(column, at, seed) * (1 - s) + hashCell(column + 1, at, seed) * s;
  return (across(row) * (1 - t) + across(row + 1) * t) * 2 - 1;
}

/** Of a line in pixels from the picture's top left corner. */
export function wobbleLine(line: Polyline, { wobble, seed }: FullLines, imageHeight: number): Polyline {
  const [reach, frequency] = [wobble * FULL_WOBBLE * imageHeight, FREQUENCY / imageHeight];
  const moved: Polyline = [];
  for (let at = 0; at < line.length; at += 3) {
    const end = Math.min(at + 3, line.length - 3);
    const steps = Math.ceil(hypot(line[end] - line[at], line[end + 1] - line[at + 1]) / (STEP * imageHeight)) || 1;
    for (let step = 0; step < steps; step++) {
      const [x, y, depth] = [0, 1, 2].map((i) => line[at + i] + ((line[end + i] - line[at + i]) * step) / steps);
      // A pixel shows the ink that lies its own wander away, so this solves for that pixel.
      let [u, v] = [x, y];
      for (let round = 0; round < 4; round++) {
        const [s, t] = [u * frequency, v * frequency];
        [u, v] = [x - reach * valueNoise(s, t, seed * 3), y - reach * valueNoise(s, t, seed * 3 + 1)];
      }
      moved.push(u, v, depth);
    }
  }
  return moved;
}
