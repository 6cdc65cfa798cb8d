// Axis-aligned bounding boxes.
import { column, type Matrix } from './matrix.ts';
import { add, length, subtract, type Vec3 } from './vector.ts';

export interface Bounds {
  min: Vec3;
  max: Vec3;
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

/** The box with `margin` more on every side. */
export const grown = ({ min, max }: Bounds, margin: number): Bounds => ({
  min: [min[0] - margin, min[1] - margin, min[2] - margin],
  max: [max[0] + margin, max[1] + margin, max[2] + margin],
});

/** Boxes that only touch count too. */
export function overlap(a: Bounds, b: Bounds): boolean {
  for (let axis = 0; axis < 3; axis++) if (!(a.min[axis] <= b.max[axis] && b.min[axis] <= a.max[axis])) return false;
  return true;
}
