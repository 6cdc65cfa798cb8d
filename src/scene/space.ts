// Vectors, boxes and affine maps in 64-bit floats. Matrices are column-major.
// The loaders use wgpu-matrix. The core does not: it cannot be tree-shaken, and would add 9 kB gzipped to every page.
import type { Bounds, Vec3 } from './model.ts';

export type Matrix = ArrayLike<number>;

export const add = (a: Vec3, b: Vec3, scale = 1): Vec3 => [
  a[0] + b[0] * scale,
  a[1] + b[1] * scale,
  a[2] + b[2] * scale,
];
export const subtract = (a: Vec3, b: Vec3): Vec3 => add(a, b, -1);
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const unit = (a: Vec3): Vec3 => add([0, 0, 0], a, 1 / (length(a) || 1));
export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

export const column = (m: Matrix, index: number): Vec3 => [m[index * 4], m[index * 4 + 1], m[index * 4 + 2]];
export const determinant = (m: Matrix): number => dot(column(m, 0), cross(column(m, 1), column(m, 2)));

/** `w` is 1 for a point and 0 for a direction. */
export const transform = (m: Matrix, [x, y, z]: Vec3, w = 1): Vec3 => [
  m[0] * x + m[4] * y + m[8] * z + m[12] * w,
  m[1] * x + m[5] * y + m[9] * z + m[13] * w,
  m[2] * x + m[6] * y + m[10] * z + m[14] * w,
];

/** The matrix that takes x, y and z to three axes, and the origin to `at`. */
export function frameMatrix(axes: Vec3[], at: Vec3): number[] {
  const x = axes[0];
  const y = axes[1];
  const z = axes[2];
  return [x[0], x[1], x[2], 0, y[0], y[1], y[2], 0, z[0], z[1], z[2], 0, at[0], at[1], at[2], 1];
}

/** Of an affine map. A singular one gives numbers that are not finite. */
export function invert(m: Matrix): number[] {
  const k = 1 / determinant(m);
  const out = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1];
  for (let i = 0; i < 3; i++) {
    const row = cross(column(m, (i + 1) % 3), column(m, (i + 2) % 3));
    for (let j = 0; j < 3; j++) out[j * 4 + i] = row[j] * k;
    out[12 + i] = -dot(row, column(m, 3)) * k;
  }
  return out;
}

/** Right, up and back for an eye that looks along `forward`. Looking along `up` itself, −z or else y is up. */
export function viewAxes(forward: Vec3, up: Vec3): [Vec3, Vec3, Vec3] {
  const back = unit(add([0, 0, 0], forward, -1));
  let side = cross(unit(up), back);
  if (length(side) < 1e-9) side = cross([0, 0, back[1] < 0 ? 1 : -1], back);
  if (length(side) < 1e-9) side = cross([0, 1, 0], back);
  const right = unit(side);
  return [right, cross(back, right), back];
}

export const emptyBounds = (): Bounds => ({
  min: [Infinity, Infinity, Infinity],
  max: [-Infinity, -Infinity, -Infinity],
});
export const isEmpty = ({ min, max }: Bounds): boolean => !(min[0] <= max[0]);
export const middleOf = ({ min, max }: Bounds): Vec3 => add(min, subtract(max, min), 0.5);
export const diagonalOf = ({ min, max }: Bounds): number => length(subtract(max, min));

export function include(bounds: Bounds, { min, max }: Bounds): Bounds {
  for (let axis = 0; axis < 3; axis++) {
    if (min[axis] < bounds.min[axis]) bounds.min[axis] = min[axis];
    if (max[axis] > bounds.max[axis]) bounds.max[axis] = max[axis];
  }
  return bounds;
}

/** Of x, y, z triples. */
export function boundsOf(points: ArrayLike<number>): Bounds {
  const { min, max } = emptyBounds();
  for (let axis = 0; axis < 3; axis++) {
    for (let i = axis; i < points.length; i += 3) {
      if (points[i] < min[axis]) min[axis] = points[i];
      if (points[i] > max[axis]) max[axis] = points[i];
    }
  }
  return { min, max };
}

export function transformBounds(m: Matrix, { min, max }: Bounds): Bounds {
  const out: Bounds = { min: column(m, 3), max: column(m, 3) };
  for (let row = 0; row < 3; row++) {
    for (let axis = 0; axis < 3; axis++) {
      const a = m[axis * 4 + row] * min[axis];
      const b = m[axis * 4 + row] * max[axis];
      out.min[row] += Math.min(a, b);
      out.max[row] += Math.max(a, b);
    }
  }
  return out;
}

export function transformPoints(m: Matrix, points: ArrayLike<number>): Float64Array {
  const out = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 3) {
    for (let row = 0; row < 3; row++) {
      out[i + row] = m[row] * points[i] + m[4 + row] * points[i + 1] + m[8 + row] * points[i + 2] + m[12 + row];
    }
  }
  return out;
}

export const cornersOf = ({ min, max }: Bounds): number[] =>
  Array.from({ length: 24 }, (_, i) => ((Math.floor(i / 3) >> (i % 3)) & 1 ? max : min)[i % 3]);

/** A place along a Z-order curve through `bounds`, in 30 bits. */
export function mortonCode(point: Vec3, { min, max }: Bounds): number {
  let code = 0;
  for (let axis = 0; axis < 3; axis++) {
    const cell = ((point[axis] - min[axis]) / (max[axis] - min[axis] || 1)) * 1023;
    for (let bit = 0; bit < 10; bit++) code |= ((cell >> bit) & 1) << (3 * bit + axis);
  }
  return code;
}
