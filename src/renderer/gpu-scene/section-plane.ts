import { diagonalOf } from '../../math/bounds.ts';
import { type Plane, planeThrough } from '../../math/plane.ts';
import { subtract } from '../../math/vector.ts';
import type { Section } from '../../scene/schema/section.ts';
import type { InstanceTable } from './instance-table.ts';

/** The plane moves this share of the scene's size into what is kept, so that no face or vertex lies in it by design. */
const NUDGE = 1e-6;

/** In scene space. What is above it is removed. */
export function sectionPlane({ normal, point }: Section, { centre, bounds }: InstanceTable): Plane {
  const plane = planeThrough(subtract(point, centre), normal);
  plane[3] += NUDGE * diagonalOf(bounds);
  return plane;
}
