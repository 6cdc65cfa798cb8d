// Where a plane passes through one solid. The time goes with the triangles near the plane, so that it can be dragged.
import { type Bounds, diagonalOf, emptyBounds, include, middleOf } from '../math/bounds.ts';
import { viewAxes } from '../math/matrix.ts';
import { heightAbove, normalOf, type Plane, sideOf } from '../math/plane.ts';
import { add, dot, length, type Vec3 } from '../math/vector.ts';
import { memo } from '../util/cache.ts';
import { linkLoops, type Point } from './cut-loops.ts';
import { areaOf, enclosedPolygons, GRID, type Polygon, triangulatePolygon } from './cut-polygons.ts';

export interface Triangles {
  positions: Float32Array;
  indices: Uint32Array;
}

export interface CrossSection {
  /** The point x, y of a polygon or a line is `origin + x × right + y × up`. */
  origin: Vec3;
  right: Vec3;
  up: Vec3;
  polygons: Polygon[];
  /** Of the polygons, in their own units. */
  area: number;
  /** Three for each triangle, counting through all the polygons' points. */
  corners: number[];
  /** What an open surface leaves. */
  lines: Point[][];
  /** The first of the meshes that the plane meets. */
  mesh: number;
}

/** Corners that share a box. */
const BLOCK = 3 * 128;

const known = new WeakMap<Float32Array, WeakMap<Uint32Array, { blocks: Bounds[]; whole: Bounds }>>();

function measure({ positions, indices }: Triangles) {
  const blocks = Array.from({ length: Math.ceil(indices.length / BLOCK) }, (_, block) => {
    const { min, max } = emptyBounds();
    for (let at = block * BLOCK, end = Math.min(at + BLOCK, indices.length); at < end; at++) {
      for (let axis = 0; axis < 3; axis++) {
        const value = positions[indices[at] * 3 + axis];
        if (value < min[axis]) min[axis] = value;
        if (value > max[axis]) max[axis] = value;
      }
    }
    return { min, max };
  });
  return { blocks, whole: blocks.reduce(include, emptyBounds()) };
}

const boxesOf = (mesh: Triangles) =>
  memo(
    memo(known, mesh.positions, () => new WeakMap()),
    mesh.indices,
    () => measure(mesh),
  ) as ReturnType<typeof measure>;

export const boundsOfTriangles = (mesh: Triangles): Bounds => boxesOf(mesh).whole;

/** Appends two ends for each triangle that the plane cuts. `across` and `along` give a point's x and y as heights. */
function cutTriangles(mesh: Triangles, plane: Plane, across: Plane, along: Plane, ends: Point[]): void {
  const { positions: p, indices } = mesh;
  const height = (by: Plane, at: number) => by[0] * p[at] + by[1] * p[at + 1] + by[2] * p[at + 2] + by[3];
  // Always from the kept end, so that both triangles of an edge get the very same point.
  function crossing(kept: number, removed: number): Point {
    const share = height(plane, kept) / (height(plane, kept) - height(plane, removed));
    const between = (by: Plane) => Math.round(height(by, kept) + share * (height(by, removed) - height(by, kept))) + 0;
    return { x: between(across), y: between(along) };
  }
  boxesOf(mesh).blocks.forEach((box, block) => {
    if (sideOf(plane, box)) return;
    for (let at = block * BLOCK, end = Math.min(at + BLOCK, indices.length); at < end; at += 3) {
      const a = height(plane, indices[at] * 3) > 0;
      const b = height(plane, indices[at + 1] * 3) > 0;
      const c = height(plane, indices[at + 2] * 3) > 0;
      if (a === b && b === c) continue;
      // The corner that is alone on its side.
      const lone = b === c ? 0 : a === c ? 1 : 2;
      const tip = indices[at + lone] * 3;
      const after = indices[at + ((lone + 1) % 3)] * 3;
      const before = indices[at + ((lone + 2) % 3)] * 3;
      const removed = lone ? !a : a;
      const from = removed ? crossing(after, tip) : crossing(tip, before);
      const to = removed ? crossing(before, tip) : crossing(tip, after);
      if (from.x !== to.x || from.y !== to.y) ends.push(from, to);
    }
  });
}

/** Of a solid whose surface is shared among meshes. Undefined if the plane misses it. */
export function crossSection(meshes: Triangles[], plane: Plane): CrossSection | undefined {
  const bounds = meshes.map(boundsOfTriangles).reduce(include, emptyBounds());
  const step = diagonalOf(bounds) / GRID;
  const normal = normalOf(plane);
  const origin = add(middleOf(bounds), normal, -heightAbove(plane, middleOf(bounds)) / length(normal) ** 2);
  const axes = viewAxes(add([0, 0, 0], normal, -1), [0, 1, 0]).slice(0, 2);
  const [across, along] = axes.map((axis): Plane => [...add([0, 0, 0], axis, 1 / step), -dot(axis, origin) / step]);

  const ends: Point[] = [];
  let first = 0;
  for (const mesh of meshes) {
    cutTriangles(mesh, plane, across, along, ends);
    if (!ends.length) first++;
  }
  if (!ends.length) return undefined;

  const { loops, lines, oriented } = linkLoops(ends);
  const polygons = enclosedPolygons(loops, oriented);
  const corners: number[] = [];
  let count = 0;
  for (const polygon of polygons) {
    for (const corner of triangulatePolygon(polygon)) corners.push(count + corner);
    for (const ring of polygon) count += ring.length;
  }
  const [right, up] = axes.map((axis) => add([0, 0, 0], axis, step));
  return { origin, right, up, polygons, area: areaOf(polygons.flat()), corners, lines, mesh: first };
}
