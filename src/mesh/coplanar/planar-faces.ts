// The flat faces of a mesh, which are what a label or a flush block can lie on.
import { type Bounds, emptyBounds } from '../../math/bounds.ts';
import { memo } from '../../util/cache.ts';
import { DisjointSets } from '../adjacency.ts';
import { paintedAlike } from '../islands.ts';
import type { Mesh } from '../mesh.ts';
import { crossOf } from '../triangle-normal.ts';

/** Connected triangles in one plane. */
export interface PlanarFace {
  triangles: number[];
  /** Its largest triangle, which gives its plane best. */
  main: number;
  area: number;
  bounds: Bounds;
}

/** In a mesh of no more triangles than this, each may be a face, however it is shaded. */
const FEW = 64;
/** In one of more than this, a lone flat triangle is a facet of a curved surface, unless it is large. */
const MANY = 2048;
/** A triangle is large if it has this many times the mesh's mean area. */
const LARGE = 8;
/** Past this many flat triangles, only large ones count. */
const MOST_FLAT = 200_000;
/** A mesh of more triangles than this is taken for a scan, unless one of a sample of them is flat. */
export const DENSE = 200_000;
const SAMPLES = 1024;
/** The cosine of a quarter of a degree. */
const PARALLEL = 0.99999;

const agree = (n: Float32Array, a: number, b: number) =>
  n[3 * a] * n[3 * b] + n[3 * a + 1] * n[3 * b + 1] + n[3 * a + 2] * n[3 * b + 2] > 0.9999995;

/** Those that are shaded flat, or are large. A smooth, evenly divided surface has none, and costs only this pass. */
function candidatesOf({ positions, indices, normals }: Mesh): { triangles: number[]; large: number } {
  const count = indices.length / 3;
  const isFlat = (i: number) =>
    normals !== undefined &&
    agree(normals, indices[3 * i], indices[3 * i + 1]) &&
    agree(normals, indices[3 * i], indices[3 * i + 2]);
  const sample =
    count > DENSE ? Array.from({ length: SAMPLES }, (_, i) => Math.floor(count * ((i * 0.6180339887) % 1))) : undefined;
  if (sample && !sample.some(isFlat)) return { triangles: [], large: 0 };
  const normal = new Float64Array(3);
  const areaOf = (triangle: number) =>
    crossOf(positions, indices[3 * triangle], indices[3 * triangle + 1], indices[3 * triangle + 2], normal) / 2;
  const areas = new Float32Array(count);
  let total = 0;
  for (let i = 0; i < count; i++) total += areas[i] = areaOf(i);
  const large = count > FEW ? (LARGE * total) / count : 0;
  const triangles: number[] = [];
  for (let i = 0; i < count; i++) {
    const flat = triangles.length < MOST_FLAT && isFlat(i);
    if (areas[i] > (flat ? 0 : large)) triangles.push(i);
  }
  return { triangles, large };
}

function findFaces(mesh: Mesh): PlanarFace[] {
  const { positions: p, indices } = mesh;
  const { triangles, large } = candidatesOf(mesh);
  if (!triangles.length) return [];
  const normals = new Float64Array(3 * triangles.length);
  const areas = new Float64Array(triangles.length);
  const normal = new Float64Array(3);
  const sets = new DisjointSets(triangles.length);
  const users = new Int32Array(p.length / 3).fill(-1);
  const parallel = (i: number, j: number) =>
    normals[3 * i] * normals[3 * j] +
      normals[3 * i + 1] * normals[3 * j + 1] +
      normals[3 * i + 2] * normals[3 * j + 2] >
    PARALLEL;
  const same = (a: number, b: number) =>
    p[3 * a] === p[3 * b] && p[3 * a + 1] === p[3 * b + 1] && p[3 * a + 2] === p[3 * b + 2] && paintedAlike(mesh, a, b);

  triangles.forEach((triangle, i) => {
    const at = 3 * triangle;
    const size = crossOf(p, indices[at], indices[at + 1], indices[at + 2], normal);
    areas[i] = size / 2;
    for (let axis = 0; axis < 3; axis++) normals[3 * i + axis] = normal[axis] / size;
    // Where triangles share no vertices, those of one polygon still follow each other.
    const follows = i > 0 && parallel(i, i - 1);
    for (let corner = at; corner < at + 3; corner++) {
      const vertex = indices[corner];
      if (users[vertex] >= 0 && parallel(i, users[vertex])) sets.join(i, users[vertex]);
      users[vertex] = i;
      for (let k = 0; follows && k < 3; k++) if (same(vertex, indices[3 * triangles[i - 1] + k])) sets.join(i, i - 1);
    }
  });

  const sizes = new Uint32Array(triangles.length);
  for (let i = 0; i < sizes.length; i++) sizes[sets.find(i)]++;
  const faces = new Map<number, PlanarFace & { largest: number }>();
  triangles.forEach((triangle, i) => {
    const root = sets.find(i);
    if (sizes[root] === 1 && indices.length > 3 * MANY && areas[i] <= large) return;
    const face = memo(faces, root, () => ({
      triangles: [],
      main: triangle,
      largest: 0,
      area: 0,
      bounds: emptyBounds(),
    }));
    face.triangles.push(triangle);
    face.area += areas[i];
    if (areas[i] > face.largest) [face.main, face.largest] = [triangle, areas[i]];
    const { min, max } = face.bounds;
    for (let k = 0; k < 9; k++) {
      const value = p[3 * indices[3 * triangle + ((k / 3) | 0)] + (k % 3)];
      if (value < min[k % 3]) min[k % 3] = value;
      if (value > max[k % 3]) max[k % 3] = value;
    }
  });
  return [...faces.values()].sort((a, b) => b.area - a.area);
}

const known = new WeakMap<Mesh, PlanarFace[]>();

/** The largest first. */
export const planarFacesOf = (mesh: Mesh): PlanarFace[] => memo(known, mesh, () => findFaces(mesh));
