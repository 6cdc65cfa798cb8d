import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { gather } from '../vertices.ts';
import type { LodSource } from './hierarchy.ts';

/** An attribute's error counts as its change × its weight × the triangle's size. */
const NORMAL_WEIGHT = 1.25;
const COLOR_WEIGHT = 1;

/** The summed lengths of the triangles' first edges. */
function edgeLengths(data: Float32Array, width: number, indices: Uint32Array): number {
  let sum = 0;
  for (let i = 0; i < indices.length; i += 3) {
    let square = 0;
    for (let c = 0; c < width; c++) square += (data[indices[i] * width + c] - data[indices[i + 1] * width + c]) ** 2;
    sum += Math.sqrt(square);
  }
  return sum;
}

export const simplifierReady = MeshoptSimplifier.ready;

/**
 * Gives a function that simplifies some of a mesh's triangles to `share` of them. Their border stays, and so do the
 * seams between vertices that differ in any attribute, which is what feature lines are.
 */
export function simplifierOf(mesh: LodSource) {
  const count = mesh.positions.length / 3;
  const local = new Int32Array(count).fill(-1);
  return (triangles: Uint32Array, share: number): { indices: Uint32Array; error: number } => {
    // meshoptimizer is handed only the vertices in use.
    const used: number[] = [];
    const indices = triangles.map((vertex) => {
      if (local[vertex] < 0) local[vertex] = used.push(vertex) - 1;
      return local[vertex];
    });
    for (const vertex of used) local[vertex] = -1;
    const vertices = Uint32Array.from(used);
    const [positions, normals, uvs, colors] = [mesh.positions, mesh.normals, mesh.uvs, mesh.colors].map(
      (data) => data && gather(data, count, vertices),
    );
    // A texture that slips by one of its triangles is as wrong as a surface that moves by one.
    const uvWeight = uvs ? Math.min((Math.sqrt(share) * indices.length) / 3 / edgeLengths(uvs, 2, indices), 1e4) : 0;
    const given = [
      [normals, 3, NORMAL_WEIGHT],
      [uvs, 2, uvWeight],
      [colors, 4, COLOR_WEIGHT],
    ].filter(([data]) => data) as [Float32Array, number, number][];
    const weights = given.flatMap(([, width, weight]) => Array<number>(width).fill(weight));
    const attributes = new Float32Array(used.length * weights.length);
    for (let vertex = 0, at = 0; vertex < used.length; vertex++) {
      for (const [data, width] of given) for (let c = 0; c < width; c++) attributes[at++] = data[vertex * width + c];
    }
    const [kept, error] = MeshoptSimplifier.simplifyWithAttributes(
      indices,
      positions as Float32Array,
      3,
      attributes,
      weights.length,
      weights,
      null,
      3 * Math.floor((share * indices.length) / 3),
      1e30,
      ['LockBorder', 'ErrorAbsolute'],
    );
    return { indices: kept.map((vertex) => vertices[vertex]), error };
  };
}
