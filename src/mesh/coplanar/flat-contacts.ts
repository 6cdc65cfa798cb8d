// Flat faces that lie in one plane and overlap.
import { type Bounds, diagonalOf, grown, overlap, transformBounds } from '../../math/bounds.ts';
import { overlappingPairs } from '../../math/box-pairs.ts';
import { column, transform, transformPoints } from '../../math/matrix.ts';
import { add, cross, dot, length, subtract, unit, type Vec3 } from '../../math/vector.ts';
import { type PlanarFace, planarFacesOf } from './planar-faces.ts';
import type { Contact, Face, Surface } from './types.ts';

/** Faces fight if they are closer than this share of the larger surface's diagonal: a fifth of a pixel in 400. */
export const NEAR = 5e-4;
/** But a gap of more than this share of the smaller face's width is a real one. */
const REAL_GAP = 0.01;
/** Rounding to a file's few digits leaves a gap of up to this share of the smaller surface's diagonal. */
const ROUNDING = 5e-5;
/** The cosine of half a degree. */
const PARALLEL = 0.99996;
/** A scene's largest faces take part, this many at most; and this many pairs of their triangles are compared. */
const [MOST_FACES, MOST_TESTS] = [40_000, 4e6];

interface PlacedFace<Owner extends Surface> extends Face<Owner> {
  triangles: number[];
  /** Of the surface's diagonal. */
  size: number;
  /** All in world space. The normal is the front's. */
  bounds: Bounds;
  normal: Vec3;
  point: Vec3;
  corners?: Float64Array;
}

function cornersOf({ mesh: { positions, indices }, matrix }: Surface, triangles: number[]): Float64Array {
  const local = new Float64Array(9 * triangles.length);
  for (let i = 0; i < local.length; i++)
    local[i] = positions[3 * indices[3 * triangles[(i / 9) | 0] + (((i / 3) | 0) % 3)] + (i % 3)];
  return transformPoints(matrix, local);
}

/** Gives a function that takes a surface's faces to the world. */
function placer<Owner extends Surface>(surface: Owner): (face: PlanarFace, bounds: Bounds) => PlacedFace<Owner> {
  const { matrix } = surface;
  const [x, y, z] = [0, 1, 2].map((axis) => column(matrix, axis));
  const cofactors = [cross(y, z), cross(z, x), cross(x, y)];
  const hand = dot(x, cofactors[0]) < 0 ? -1 : 1;
  const size = diagonalOf(surface.bounds);
  return ({ triangles, normal, centroid, area }, bounds) => {
    const turned = cofactors.reduce((sum, each, axis) => add(sum, each, hand * normal[axis]), [0, 0, 0]);
    return {
      surface,
      triangles,
      area: area * length(turned),
      size,
      bounds,
      normal: unit(turned),
      point: transform(matrix, centroid),
    };
  };
}

/** Whether an edge of the triangle at `i` has all of the one at `j` outside it, or no more than `margin` within. */
function separates(p: Float64Array, i: number, q: Float64Array, j: number, u: number, v: number, margin: number) {
  for (let edge = 0; edge < 3; edge++) {
    const [from, to, apex] = [i + 3 * edge, i + 3 * ((edge + 1) % 3), i + 3 * ((edge + 2) % 3)];
    const [x, y] = [p[from + v] - p[to + v], p[to + u] - p[from + u]];
    const inward = Math.sign(x * (p[apex + u] - p[from + u]) + y * (p[apex + v] - p[from + v]));
    let deepest = -Infinity;
    for (let at = j; at < j + 9; at += 3)
      deepest = Math.max(deepest, inward * (x * (q[at + u] - p[from + u]) + y * (q[at + v] - p[from + v])));
    if (deepest <= margin * Math.sqrt(x * x + y * y)) return true;
  }
  return false;
}

/** The offsets of those triangles that reach into a box, along two axes. */
function reaching(corners: Float64Array, { min, max }: Bounds, u: number, v: number): number[] {
  const found: number[] = [];
  for (let at = 0; at < corners.length; at += 9) {
    const meets = (axis: number) =>
      Math.min(corners[at + axis], corners[at + 3 + axis], corners[at + 6 + axis]) <= max[axis] &&
      Math.max(corners[at + axis], corners[at + 3 + axis], corners[at + 6 + axis]) >= min[axis];
    if (meets(u) && meets(v)) found.push(at);
  }
  return found;
}

/** `a` is the larger face. Faces that only share an edge are not in contact. */
function contactOf<Owner extends Surface>(
  a: PlacedFace<Owner>,
  b: PlacedFace<Owner>,
  budget: { tests: number },
): Contact<Owner> | undefined {
  const cosine = dot(a.normal, b.normal);
  if (!(Math.abs(cosine) > PARALLEL)) return undefined;
  const opposite = cosine < 0;
  if (opposite && a.surface.closed && b.surface.closed) return undefined;
  const rounding = ROUNDING * Math.min(a.size, b.size) + 1e-6 * Math.max(a.size, b.size);
  const near = Math.max(rounding, Math.min(NEAR * Math.max(a.size, b.size), REAL_GAP * Math.sqrt(b.area)));
  const gap = dot(subtract(b.point, a.point), a.normal);
  if (Math.abs(gap) > near) return undefined;

  const lengths = a.normal.map(Math.abs);
  const across = lengths.indexOf(Math.max(...lengths));
  const [u, v] = [(across + 1) % 3, (across + 2) % 3];
  // Their boxes have each grown by NEAR, and may overlap by no more than that.
  const grownBy = NEAR * (a.size + b.size);
  const shared = (axis: number) =>
    Math.min(a.bounds.max[axis], b.bounds.max[axis]) - Math.max(a.bounds.min[axis], b.bounds.min[axis]) - grownBy;
  if (Math.min(shared(u), shared(v)) <= rounding) return undefined;

  a.corners ??= cornersOf(a.surface, a.triangles);
  b.corners ??= cornersOf(b.surface, b.triangles);
  budget.tests -= a.triangles.length + b.triangles.length;
  const theirs = reaching(b.corners, a.bounds, u, v);
  for (const i of reaching(a.corners, b.bounds, u, v)) {
    budget.tests -= theirs.length;
    if (budget.tests < 0) break;
    for (const j of theirs) {
      if (
        separates(a.corners, i, b.corners, j, u, v, rounding) ||
        separates(b.corners, j, a.corners, i, u, v, rounding)
      )
        continue;
      return { a, b, opposite, side: Math.abs(gap) > rounding ? Math.sign(gap) : 0 };
    }
  }
  return undefined;
}

/** How many faces each list may give, so that the short ones are whole and all together are within the limit. */
function quotaOf(lists: PlanarFace[][]): number {
  const lengths = Uint32Array.from(lists, ({ length }) => length).sort();
  let left = MOST_FACES;
  for (const [i, length] of lengths.entries()) {
    if (length * (lengths.length - i) > left) return Math.ceil(left / (lengths.length - i));
    left -= length;
  }
  return Infinity;
}

/** `regions` has, for each surface, the box outside which none of its faces matters. `wanted` picks pairs of surfaces. */
export function flatContacts<Owner extends Surface>(
  regions: Map<Owner, Bounds>,
  wanted: (a: Owner, b: Owner) => boolean,
): Contact<Owner>[] {
  const lists = [...regions.keys()].map(({ mesh }) => planarFacesOf(mesh));
  const quota = quotaOf(lists);
  const faces: PlacedFace<Owner>[] = [];
  [...regions].forEach(([surface, region], i) => {
    const margin = NEAR * diagonalOf(surface.bounds);
    const place = placer(surface);
    for (const face of lists[i].slice(0, quota)) {
      const bounds = grown(transformBounds(surface.matrix, face.bounds), margin);
      if (overlap(bounds, region)) faces.push(place(face, bounds));
    }
  });
  const contacts: Contact<Owner>[] = [];
  const budget = { tests: MOST_TESTS };
  overlappingPairs(
    faces.map(({ bounds }) => bounds),
    (i, j) => {
      const [a, b] = faces[i].area >= faces[j].area ? [faces[i], faces[j]] : [faces[j], faces[i]];
      const contact = budget.tests > 0 && wanted(a.surface, b.surface) && contactOf(a, b, budget);
      if (contact) contacts.push(contact);
    },
  );
  return contacts;
}
