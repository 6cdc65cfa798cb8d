import type { Vec3 } from '../../math/vector.ts';
import type { Image } from '../model.ts';

/** Linear RGBA. */
export type Face = Image<Float32Array>;

/** The direction through a point of a face, in WebGPU's order and orientation. `s` and `t` run right and down from −1 to 1. */
export function directionOf(face: number, s: number, t: number): Vec3 {
  const sign = face & 1 ? -1 : 1;
  const scale = 1 / Math.sqrt(1 + s * s + t * t);
  if (face < 2) return [sign * scale, -t * scale, -sign * s * scale];
  if (face < 4) return [s * scale, sign * scale, sign * t * scale];
  return [sign * s * scale, -t * scale, sign * scale];
}

/** The inverse of `directionOf`. */
export function pointOf([x, y, z]: Vec3): [face: number, s: number, t: number] {
  const [ax, ay, az] = [Math.abs(x), Math.abs(y), Math.abs(z)];
  if (ax >= ay && ax >= az) return [x > 0 ? 0 : 1, -z / x, -y / ax];
  if (ay >= az) return [y > 0 ? 2 : 3, x / ay, z / y];
  return [z > 0 ? 4 : 5, x / z, -y / az];
}

/** Six opaque faces. `paint` adds the colour at a point of a face to `data[at]` and the two numbers after it. */
export function paintCube(
  side: number,
  paint: (data: Float32Array, at: number, face: number, s: number, t: number) => void,
): Face[] {
  return Array.from({ length: 6 }, (_, face) => {
    const data = new Float32Array(4 * side * side);
    for (let y = 0, at = 0; y < side; y++) {
      for (let x = 0; x < side; x++, at += 4) {
        paint(data, at, face, (2 * x + 1) / side - 1, (2 * y + 1) / side - 1);
        data[at + 3] = 1;
      }
    }
    return { width: side, height: side, data };
  });
}

/** Half the size, through a [1 3 3 1] filter that reads on into the neighbouring face, so that no seam builds up. */
export function halve(faces: Face[]): Face[] {
  const side = faces[0].width;
  const texel = (coordinate: number) => Math.min(Math.floor(((coordinate + 1) * side) / 2), side - 1);
  return paintCube(side / 2, (data, at, face, s, t) => {
    const left = Math.round(((s + 1) * side) / 2) - 2;
    const top = Math.round(((t + 1) * side) / 2) - 2;
    for (let tap = 0; tap < 16; tap++) {
      let x = left + (tap & 3);
      let y = top + (tap >> 2);
      let source = faces[face].data;
      if (x < 0 || y < 0 || x >= side || y >= side) {
        const [next, u, v] = pointOf(directionOf(face, (2 * x + 1) / side - 1, (2 * y + 1) / side - 1));
        [source, x, y] = [faces[next].data, texel(u), texel(v)];
      }
      const weight = (TENT[tap & 3] * TENT[tap >> 2]) / 64;
      const from = 4 * (y * side + x);
      for (let c = 0; c < 3; c++) data[at + c] += weight * source[from + c];
    }
  });
}
const TENT = [1, 3, 3, 1];

/** Each texel is the mean over the whole sphere, weighted by cosine^`power` about its direction and by solid angle. */
export function convolve(faces: Face[], side: number, power: number): Face[] {
  const from = faces[0].width;
  const texels: { x: number; y: number; z: number; area: number; color: Float32Array }[] = [];
  paintCube(from, (_, at, face, s, t) => {
    const [x, y, z] = directionOf(face, s, t);
    texels.push({ x, y, z, area: (1 + s * s + t * t) ** -1.5, color: faces[face].data.subarray(at, at + 3) });
  });
  // Past this cosine a texel weighs under a thousandth.
  const reach = 0.001 ** (1 / power);
  return paintCube(side, (data, at, face, s, t) => {
    const [x, y, z] = directionOf(face, s, t);
    let total = 0;
    for (const texel of texels) {
      const cosine = x * texel.x + y * texel.y + z * texel.z;
      if (cosine < reach) continue;
      const weight = texel.area * cosine ** power;
      total += weight;
      for (let c = 0; c < 3; c++) data[at + c] += weight * texel.color[c];
    }
    for (let c = 0; c < 3; c++) data[at + c] /= total;
  });
}
