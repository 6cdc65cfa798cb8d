import type { Bounds } from './bounds.ts';
import { column, type Matrix } from './matrix.ts';
import { dot, unit, type Vec3 } from './vector.ts';

/** a, b, c and d such that ax + by + cz + d is a point's height above the plane. */
export type Plane = [number, number, number, number];

export const normalOf = ([a, b, c]: Plane): Vec3 => [a, b, c];
export const heightAbove = (plane: Plane, point: Vec3): number => dot(normalOf(plane), point) + plane[3];

export function planeThrough(point: Vec3, normal: Vec3): Plane {
  const up = unit(normal);
  return [...up, -dot(up, point)];
}

/** The plane in the space that an affine matrix maps from. Heights keep their unit. */
export function planeBefore(plane: Plane, m: Matrix): Plane {
  const along = (axis: number) => dot(normalOf(plane), column(m, axis));
  return [along(0), along(1), along(2), along(3) + plane[3]];
}

/** 1 if all of the box is above the plane, −1 if none of it is, and otherwise 0. */
export function sideOf(plane: Plane, { min, max }: Bounds): number {
  let [lowest, highest] = [plane[3], plane[3]];
  for (let axis = 0; axis < 3; axis++) {
    lowest += Math.min(plane[axis] * min[axis], plane[axis] * max[axis]);
    highest += Math.max(plane[axis] * min[axis], plane[axis] * max[axis]);
  }
  return lowest > 0 ? 1 : highest > 0 ? 0 : -1;
}
