// The section's plane, as a direction and a distance from the origin along it.
import type { Bounds, Scene, Vec3 } from 'inkpass';
import { cornersOf, diagonalOf, middleOf } from '../../math/bounds.ts';
import { add, dot, subtract, unit } from '../../math/vector.ts';

export type Section = NonNullable<Scene['section']>;

export const axes = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] } satisfies Record<string, Vec3>;
export type Axis = keyof typeof axes;

/** Undefined for a plane at a slant. */
export function axisOf({ normal }: Section): Axis | undefined {
  return normal.filter(Boolean).length === 1 ? (['x', 'y', 'z'] as const)[normal.findIndex(Boolean)] : undefined;
}

/** The normal at unit length, with its largest component positive, so that a flip leaves the position as it is. */
export function directionOf({ normal }: Section): Vec3 {
  const largest = normal.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return unit(normal.map((x) => x * Math.sign(largest) + 0) as Vec3);
}

export const positionOf = (section: Section) => dot(section.point, directionOf(section));

/** The least and the greatest of the box along a direction. */
export function extentAlong(bounds: Bounds, direction: Vec3): [number, number] {
  const corners = cornersOf(bounds);
  const along = Array.from({ length: 8 }, (_, i) => dot(corners.slice(3 * i, 3 * i + 3) as Vec3, direction));
  return [Math.min(...along), Math.max(...along)];
}

/** Drops digits far below the scene's size, to keep links and scene files short. */
function rounded(point: Vec3, bounds: Bounds): Vec3 {
  const places = Math.min(Math.max(7 - Math.floor(Math.log10(diagonalOf(bounds) || 1)), 0), 100);
  return point.map((x) => Number(x.toFixed(places)) + 0) as Vec3;
}

/** The point of the plane at `position` that is nearest to the middle of the box. */
export function pointAt(section: Section, position: number, bounds: Bounds): Vec3 {
  const [middle, direction] = [middleOf(bounds), directionOf(section)];
  return rounded(add(middle, direction, position - dot(middle, direction)), bounds);
}

/** Through the middle, with the half that is nearer to `eye` removed. */
export function sectionAcross(direction: Vec3, bounds: Bounds, eye: Vec3): Section {
  const point = middleOf(bounds);
  const sign = dot(direction, subtract(eye, point)) < 0 ? -1 : 1;
  return { normal: direction.map((x) => Number((sign * x).toFixed(4)) + 0) as Vec3, point: rounded(point, bounds) };
}

export const flipped = ({ normal }: Section) => normal.map((x) => 0 - x) as Vec3;
