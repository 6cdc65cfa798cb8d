import { next } from '../adjacency.ts';
import type { HalfEdgeMesh } from '../half-edge-mesh.ts';

/** The smooth surface's own vertices: a fan is a run of triangles round a vertex, with no crease between them. */
export interface Fans {
  count: number;
  /** The fan at each corner. A vertex on no crease is its own fan. */
  of: Uint32Array;
  /** Unit length, from the geometry alone. They are weighted by area, so the rim of a flat face has its normal. */
  normals: Float32Array;
}

/** `hard` marks the half-edges that part fans. */
export function findFans({ positions, corners, twins, faceNormals, weights }: HalfEdgeMesh, hard: Uint8Array): Fans {
  let count = positions.length / 3;
  const joins = (edge: number) => twins[edge] >= 0 && !hard[edge] && corners[twins[edge]] !== corners[edge];
  const of = corners.slice();
  // A fan that does not close starts at an edge that does not join.
  for (let start = 0; start < corners.length; start++) {
    if (joins(start)) continue;
    for (let corner = start; ; ) {
      of[corner] = count;
      const arriving = next(next(corner));
      if (!joins(arriving)) break;
      corner = twins[arriving];
    }
    count++;
  }
  const normals = new Float32Array(count * 3);
  for (let face = 0; face < corners.length; face += 3) {
    for (let corner = face; corner < face + 3; corner++) {
      const at = of[corner] * 3;
      normals[at] += weights[corner] * faceNormals[face];
      normals[at + 1] += weights[corner] * faceNormals[face + 1];
      normals[at + 2] += weights[corner] * faceNormals[face + 2];
    }
  }
  normalize(normals);
  return { count, of, normals };
}

/** Of x, y, z triples, in place. Zero stays zero. */
export function normalize(vectors: Float32Array): void {
  for (let at = 0; at < vectors.length; at += 3) {
    const scale = 1 / (Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2) || 1);
    vectors[at] *= scale;
    vectors[at + 1] *= scale;
    vectors[at + 2] *= scale;
  }
}

/** The corners of fan `f` are `corners[starts[f]]` up to `corners[starts[f + 1]]`. */
export function cornersByFan({ count, of }: Fans): { starts: Uint32Array; corners: Uint32Array } {
  const starts = new Uint32Array(count + 2);
  for (let i = 0; i < of.length; i++) starts[of[i] + 2]++;
  for (let fan = 2; fan < starts.length; fan++) starts[fan] += starts[fan - 1];
  const corners = new Uint32Array(of.length);
  for (let i = 0; i < of.length; i++) corners[starts[of[i] + 1]++] = i;
  return { starts, corners };
}

/** Replaces each fan's `width` values by the mean of its triangles', `rounds` times. */
export function* diffuse(
  { of, count }: Fans,
  { weights }: HalfEdgeMesh,
  values: Float32Array,
  width: number,
  rounds: number,
) {
  const totals = new Float32Array(count);
  for (let corner = 0; corner < of.length; corner++) totals[of[corner]] += weights[corner];
  const sums = new Float32Array(values.length);
  const pass = () => {
    sums.fill(0);
    for (let face = 0; face < of.length; face += 3) {
      const a = of[face] * width;
      const b = of[face + 1] * width;
      const c = of[face + 2] * width;
      for (let i = 0; i < width; i++) {
        const sum = values[a + i] + values[b + i] + values[c + i];
        sums[a + i] += sum * weights[face];
        sums[b + i] += sum * weights[face + 1];
        sums[c + i] += sum * weights[face + 2];
      }
    }
    for (let i = 0; i < sums.length; i++) values[i] = sums[i] / (3 * totals[(i / width) | 0] || 1);
  };
  for (let round = 0; round < rounds; round++) yield pass();
}

export function* smoothNormals(fans: Fans, surface: HalfEdgeMesh, rounds: number): Generator<void, Float32Array> {
  const normals = fans.normals.slice();
  yield* diffuse(fans, surface, normals, 3, rounds);
  normalize(normals);
  return normals;
}
