// Where a mesh's visible geometry is. Its vertices alone may mislead: a facet of no area, or a stray one, lies anywhere.
import { type Bounds, boundsOf, diagonalOf, emptyBounds, include, isEmpty } from '../math/bounds.ts';
import { memo } from '../util/cache.ts';
import type { Mesh } from './mesh.ts';
import { gather } from './vertices.ts';
import { cornersEach } from './wires.ts';

/** Geometry that lies together. */
export interface Clump {
  points: Float32Array;
  bounds: Bounds;
  /** Its points, lines or triangles. */
  elements: number;
}

/** This many elements are looked at, which settles an ordinary mesh without a pass over all of it. */
const SAMPLES = 512;
/** Geometry lies together if it meets half of this many slices along its longest side. */
const SLICES = 16;
/** Otherwise it is sorted into a grid of this many cells a side, and so on, this many times at most. */
const [CELLS, DEEPEST] = [8, 3];

/** Whether a triangle has an area, or a line a length. A sliver that rounding left off its line has none. */
function hasExtent(p: Float32Array, indices: Uint32Array, at: number, corners: number): boolean {
  if (corners === 1) return true;
  const [a, b] = [indices[at] * 3, indices[at + 1] * 3];
  const [ux, uy, uz] = [p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]];
  const uu = ux * ux + uy * uy + uz * uz;
  if (corners === 2) return uu > 0;
  const c = indices[at + 2] * 3;
  const [vx, vy, vz] = [p[c] - p[a], p[c + 1] - p[a + 1], p[c + 2] - p[a + 2]];
  const longest = Math.max(uu, vx * vx + vy * vy + vz * vz);
  return (uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2 > 1e-13 * longest ** 2;
}

/** The box of a sample of the elements that have an extent, and whether they lie together within `bounds`. */
function sample(p: Float32Array, indices: Uint32Array, corners: number, { min, max }: Bounds) {
  const count = indices.length / corners;
  const sides = [max[0] - min[0], max[1] - min[1], max[2] - min[2]];
  const long = sides.indexOf(Math.max(...sides));
  const box = emptyBounds();
  const met = new Uint8Array(SLICES + 1);
  for (let i = 0; i < Math.min(count, SAMPLES); i++) {
    // The golden ratio's steps fall in with no grid.
    const at = corners * (count > SAMPLES ? Math.floor(count * ((i * 0.6180339887) % 1)) : i);
    if (!hasExtent(p, indices, at, corners)) continue;
    let [low, high] = [Infinity, -Infinity];
    for (let corner = at; corner < at + corners; corner++) {
      const from = indices[corner] * 3;
      for (let axis = 0; axis < 3; axis++) {
        box.min[axis] = Math.min(box.min[axis], p[from + axis]);
        box.max[axis] = Math.max(box.max[axis], p[from + axis]);
      }
      const slice = Math.floor((SLICES * (p[from + long] - min[long])) / (sides[long] || 1));
      low = Math.min(low, slice);
      high = Math.max(high, slice);
    }
    met.fill(1, low, high + 1);
  }
  return { box, together: !sides[long] || met.reduce((sum, x) => sum + x, 0) > SLICES / 2 };
}

function clumpsIn(p: Float32Array, indices: Uint32Array, corners: number, depth: number): Clump[] {
  const points = gather(p, p.length / 3, indices);
  const bounds = boundsOf(points);
  if (depth === DEEPEST || sample(p, indices, corners, bounds).together) {
    return [{ points, bounds, elements: indices.length / corners }];
  }
  const cells = new Map<number, number[]>();
  const side = (diagonalOf(bounds) * 1.001) / CELLS;
  for (let at = 0; at < indices.length; at += corners) {
    let cell = 0;
    for (let axis = 0; axis < 3; axis++)
      cell = cell * CELLS + Math.floor((p[indices[at] * 3 + axis] - bounds.min[axis]) / side);
    const members = cells.get(cell) ?? cells.set(cell, []).get(cell);
    for (let corner = at; corner < at + corners; corner++) members?.push(indices[corner]);
  }
  return [...cells.values()].flatMap((members) => clumpsIn(p, Uint32Array.from(members), corners, depth + 1));
}

const known = new WeakMap<Float32Array, WeakMap<Uint32Array, Clump[]>>();

/** One for an ordinary mesh, whose `points` are then `positions` itself. None, if no element has an extent. */
export function clumpsOf(mesh: Mesh, positions = mesh.positions): Clump[] {
  const { indices } = mesh;
  return memo(
    memo(known, positions, () => new WeakMap()),
    indices,
    () => {
      const corners = cornersEach(mesh);
      const bounds = boundsOf(positions);
      const { box, together } = sample(positions, indices, corners, bounds);
      const slack = indices.length > SAMPLES * corners ? 0.1 * diagonalOf(bounds) : 0;
      const reached = box.min.every(
        (x, axis) => x - bounds.min[axis] <= slack && bounds.max[axis] - box.max[axis] <= slack,
      );
      if (together && reached) return [{ points: positions, bounds, elements: indices.length / corners }];

      const kept = new Uint32Array(indices.length);
      let length = 0;
      for (let at = 0; at < indices.length; at += corners) {
        if (hasExtent(positions, indices, at, corners))
          for (let i = at; i < at + corners; i++) kept[length++] = indices[i];
      }
      if (together && length === indices.length) return [{ points: positions, bounds, elements: length / corners }];
      return length ? clumpsIn(positions, kept.subarray(0, length), corners, 0) : [];
    },
  );
}

/** The box of what has an extent. Where nothing has, that of the vertices. */
export function visibleBounds(mesh: Mesh): Bounds {
  const bounds = clumpsOf(mesh).reduce((all, clump) => include(all, clump.bounds), emptyBounds());
  return isEmpty(bounds) ? boundsOf(mesh.positions) : bounds;
}
