// The flat faces of a mesh, which are what a label or a flush block can lie on.
import { type Bounds, boundsOf, diagonalOf, emptyBounds } from '../../math/bounds.ts';
import { unit, type Vec3 } from '../../math/vector.ts';
import { memo } from '../../util/cache.ts';
import { weld } from '../adjacency.ts';
import { paintedAlike } from '../islands.ts';
import type { Mesh } from '../mesh.ts';
import { crossOf } from '../triangle-normal.ts';

/** Connected triangles in one plane, with no seam in their paint. */
export interface PlanarFace {
  triangles: number[];
  /** Means by area, in which the rounding of each vertex cancels out. */
  normal: Vec3;
  centroid: Vec3;
  area: number;
  bounds: Bounds;
}

/** In a mesh of no more triangles than this, each may be a face, however it is shaded. */
const FEW = 64;
/** In one of more than this, a lone flat triangle is a facet of a curved surface, unless it is large. */
const MANY = 2048;
/** A triangle is large if it has this many times the mesh's mean area. */
const LARGE = 8;
/** A mesh of more triangles is taken for a scan, unless one of a sample is quite flat. No more flat ones are kept. */
export const DENSE = 200_000;
const SAMPLES = 1024;
/** Cosines between the normals at a triangle's corners: with no difference, and with what a file's few digits leave. */
const [QUITE_FLAT, FLAT] = [0.9999995, 0.99997];
/** A triangle joins a face if its normal is within this cosine, and it is within this share of the mesh's diagonal. */
const [PARALLEL, THICKNESS] = [0.9995, 1e-4];
/** No more triangles round a vertex are followed. */
const LONGEST_FAN = 32;

function isFlat({ normals: n, indices }: Mesh, triangle: number, cosine: number): boolean {
  if (!n) return false;
  const a = 3 * indices[3 * triangle];
  for (let corner = 1; corner < 3; corner++) {
    const b = 3 * indices[3 * triangle + corner];
    if (!(n[a] * n[b] + n[a + 1] * n[b + 1] + n[a + 2] * n[b + 2] > cosine)) return false;
  }
  return true;
}

/** The triangles that are shaded flat, or are large. A smooth, evenly divided surface has none. */
function candidatesOf(mesh: Mesh): { triangles: number[]; large: number } {
  const { positions, indices } = mesh;
  const count = indices.length / 3;
  const triangles: number[] = [];
  const sampleIsFlat = (_: unknown, i: number) =>
    isFlat(mesh, Math.floor(count * ((i * 0.6180339887) % 1)), QUITE_FLAT);
  if (count > DENSE && !Array.from({ length: SAMPLES }).some(sampleIsFlat)) return { triangles, large: 0 };
  const normal = new Float64Array(3);
  const areas = new Float32Array(count);
  let total = 0;
  for (let i = 0; i < count; i++) {
    areas[i] = crossOf(positions, indices[3 * i], indices[3 * i + 1], indices[3 * i + 2], normal) / 2;
    total += areas[i];
  }
  const large = count > FEW ? (LARGE * total) / count : 0;
  const cosine = count > DENSE ? QUITE_FLAT : FLAT;
  for (let i = 0; i < count; i++) {
    if (areas[i] > large || (areas[i] > 0 && triangles.length < DENSE && isFlat(mesh, i, cosine))) triangles.push(i);
  }
  return { triangles, large };
}

/** For each corner of `triangles`, the next one at the same place, in a ring. */
function cornerRings({ positions, indices }: Mesh, triangles: number[]): Int32Array {
  // Where most triangles have vertices of their own, only their positions say which are neighbours.
  const welded = positions.length > 1.5 * indices.length ? weld(positions) : undefined;
  const firsts = new Int32Array(positions.length / 3).fill(-1);
  const rings = new Int32Array(3 * triangles.length);
  for (let corner = 0; corner < rings.length; corner++) {
    const vertex = indices[3 * triangles[(corner / 3) | 0] + (corner % 3)];
    const place = welded ? welded[vertex] : vertex;
    if (firsts[place] < 0) rings[corner] = firsts[place] = corner;
    else {
      rings[corner] = rings[firsts[place]];
      rings[firsts[place]] = corner;
    }
  }
  return rings;
}

/** Grows each face from one triangle, against the mean plane of those that have joined it so far. */
function findFaces(mesh: Mesh): PlanarFace[] {
  const { positions: p, indices } = mesh;
  const { triangles, large } = candidatesOf(mesh);
  if (!triangles.length) return [];
  const rings = cornerRings(mesh, triangles);
  const vertexAt = (corner: number) => indices[3 * triangles[(corner / 3) | 0] + (corner % 3)];
  const thickness = THICKNESS * diagonalOf(boundsOf(p));
  const taken = new Uint8Array(triangles.length);
  const [cross, middle, normalSum, middleSum] = [0, 1, 2, 3].map(() => new Float64Array(3));
  let weight = 0;

  function join(i: number): boolean {
    const [a, b, c] = [vertexAt(3 * i), vertexAt(3 * i + 1), vertexAt(3 * i + 2)];
    const size = crossOf(p, a, b, c, cross);
    let [along, height] = [0, 0];
    for (let axis = 0; axis < 3; axis++) {
      middle[axis] = (p[3 * a + axis] + p[3 * b + axis] + p[3 * c + axis]) / 3;
      along += cross[axis] * normalSum[axis];
      height += (middle[axis] - middleSum[axis] / weight) * normalSum[axis];
    }
    if (weight && !(along > PARALLEL * size * weight && Math.abs(height) < thickness * weight)) return false;
    for (let axis = 0; axis < 3; axis++) {
      normalSum[axis] += cross[axis];
      middleSum[axis] += size * middle[axis];
    }
    weight += size;
    taken[i] = 1;
    return true;
  }

  const faces: PlanarFace[] = [];
  for (let seed = 0; seed < triangles.length; seed++) {
    if (taken[seed]) continue;
    normalSum.fill(0);
    middleSum.fill(0);
    weight = 0;
    join(seed);
    const members = [seed];
    for (const member of members) {
      for (let corner = 3 * member; corner < 3 * member + 3; corner++) {
        for (
          let other = rings[corner], step = 0;
          other !== corner && step < LONGEST_FAN;
          other = rings[other], step++
        ) {
          const i = (other / 3) | 0;
          if (!taken[i] && paintedAlike(mesh, vertexAt(corner), vertexAt(other)) && join(i)) members.push(i);
        }
      }
    }
    if (members.length === 1 && indices.length > 3 * MANY && weight / 2 <= large) continue;
    const bounds = emptyBounds();
    for (const member of members) {
      for (let k = 0; k < 9; k++) {
        const value = p[3 * vertexAt(3 * member + ((k / 3) | 0)) + (k % 3)];
        if (value < bounds.min[k % 3]) bounds.min[k % 3] = value;
        if (value > bounds.max[k % 3]) bounds.max[k % 3] = value;
      }
    }
    faces.push({
      triangles: members.map((i) => triangles[i]),
      normal: unit([normalSum[0], normalSum[1], normalSum[2]]),
      centroid: [middleSum[0] / weight, middleSum[1] / weight, middleSum[2] / weight],
      area: weight / 2,
      bounds,
    });
  }
  return faces.sort((a, b) => b.area - a.area);
}

const known = new WeakMap<Mesh, PlanarFace[]>();

/** The largest first. */
export const planarFacesOf = (mesh: Mesh): PlanarFace[] => memo(known, mesh, () => findFaces(mesh));
