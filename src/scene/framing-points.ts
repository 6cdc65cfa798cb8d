// A few points that stand for a scene's shape, to frame it by. Its box's corners would leave wide, uneven margins.
import { boundsOf, cornersOf } from '../math/bounds.ts';
import { transformPoints } from '../math/matrix.ts';
import { memo } from '../util/cache.ts';
import type { FlatScene, Primitive } from './flatten.ts';
import { ScenePose } from './scene-pose.ts';
import { findSubject } from './subject.ts';

const GRID = 64;
/** Past this many points in all, each instance stands as its box. */
const BUDGET = 1e6;
/** A clip is looked at this many times a second, and this often at most. */
const RATE = 12;
const MOST_MOMENTS = 48;

/** Keeps the two ends of each line of a grid through the points. Their hull shrinks by less than a cell. */
function thin(points: ArrayLike<number>): ArrayLike<number> {
  if (points.length <= 6 * GRID * GRID) return points;
  const { min, max } = boundsOf(points);
  const cell = (at: number, axis: number) =>
    Math.round(((points[at + axis] - min[axis]) / (max[axis] - min[axis] || 1)) * (GRID - 1));
  const ends = new Int32Array(2 * GRID * GRID).fill(-1);
  for (let at = 0; at < points.length; at += 3) {
    const line = 2 * (cell(at, 1) * GRID + cell(at, 2));
    if (ends[line] < 0 || points[at] < points[ends[line]]) ends[line] = at;
    if (ends[line + 1] < 0 || points[at] > points[ends[line + 1]]) ends[line + 1] = at;
  }
  return [...ends].flatMap((at) => (at < 0 ? [] : [points[at], points[at + 1], points[at + 2]]));
}

const thinned = new WeakMap<Float32Array, ArrayLike<number>>();

/** How many points the primitives stand as, before any thinning of the whole. */
export const pointCount = (primitives: Primitive[]): number =>
  primitives.reduce((sum, { mesh, count }) => sum + count * Math.min(mesh.positions.length / 3, GRID * GRID), 0);

/**
 * World-space x, y, z triples. With `moving`, over the whole clip, so that its frames share one camera. By default
 * they stand for all that can be seen, less any specks far from the rest.
 */
export function framingPoints(flat: FlatScene, moving: boolean, primitives = flat.shown): ArrayLike<number> {
  const { duration } = flat;
  const steps = Math.min(Math.ceil(duration * RATE), MOST_MOMENTS);
  const times = moving ? Array.from({ length: steps + 1 }, (_, i) => (duration * i) / (steps || 1)) : [undefined];
  const total = pointCount(primitives);
  const gathered = times.map((time) => {
    const points: number[] = [];
    for (const { clump, matrix } of findSubject(primitives, new ScenePose(flat, time)).subject) {
      const shape = memo(thinned, clump.points, () => thin(clump.points));
      const placed = transformPoints(matrix, total > BUDGET && shape.length > 24 ? cornersOf(clump.bounds) : shape);
      if (placed.every(Number.isFinite)) for (const value of placed) points.push(value);
    }
    return Array.from(thin(points));
  });
  return thin(gathered.flat());
}
