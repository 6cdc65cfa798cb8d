import { memo } from '../util/cache.ts';
import { InkpassError } from '../util/errors.ts';
import type { Mesh } from './mesh.ts';
import { type MeshData, toMesh } from './mesh-data.ts';
import { copyVertices, gather } from './vertices.ts';
import { cornersEach, isWire } from './wires.ts';

/** A mesh of `mesh`'s vertices `sources`, normals and all. */
export function selectVertices(mesh: Mesh, sources: Uint32Array, indices: Uint32Array): Mesh {
  const pick = (data?: Float32Array) => data && gather(data, mesh.positions.length / 3, sources);
  const copy = copyVertices(mesh, sources, indices);
  const morphs = copy.morphs?.map((morph, i) => ({ ...morph, normals: pick(mesh.morphs?.[i].normals) }));
  return { ...copy, normals: pick(mesh.normals), creaseAngle: mesh.creaseAngle, morphs };
}

/** A mesh of just these triangles, with its vertices in the order of their first use. */
export function selectTriangles(mesh: Mesh, indices: Uint32Array): Mesh {
  const renamed = new Int32Array(mesh.positions.length / 3).fill(-1);
  const sources = new Uint32Array(Math.min(renamed.length, indices.length));
  let count = 0;
  const compact = indices.map((vertex) => {
    if (renamed[vertex] < 0) {
      sources[count] = vertex;
      renamed[vertex] = count++;
    }
    return renamed[vertex];
  });
  return selectVertices(mesh, sources.subarray(0, count), compact);
}

function fault(mesh: Mesh): string | undefined {
  const { positions, indices, joints, weights, morphs = [] } = mesh;
  if (positions.length % 3 || indices.length % cornersEach(mesh))
    return '"positions" and "indices" each come in threes';
  const count = positions.length / 3;
  for (const [key, width] of Object.entries({ normals: 3, uvs: 2, uvs1: 2, colors: 4 })) {
    const found = mesh[key as 'normals']?.length ?? count * width;
    if (found !== count * width) return `"${key}" has ${found} numbers, but ${count} vertices need ${count * width}`;
  }
  if (joints?.length !== weights?.length || (count && (joints?.length ?? 0) % count)) {
    return '"joints" and "weights" need the same number of entries for each vertex';
  }
  if (morphs.some((morph) => morph.positions.length !== positions.length)) return 'a morph differs in length';
  const stray = indices.find((vertex) => vertex >= count);
  return stray === undefined ? undefined : `index ${stray} is past the last of ${count} vertices`;
}

const cleaned = new WeakMap<MeshData, Mesh>();

/** Checks a mesh, and drops triangles with a coordinate that is not finite, and vertices that no triangle uses. */
export function cleanMesh(data: MeshData, source: string): Mesh {
  return memo(cleaned, data, () => {
    const mesh = toMesh(data, source);
    const cause = fault(mesh);
    if (cause) throw new InkpassError(`${source}: ${cause}`);
    if (isWire(mesh)) return mesh;
    const { positions, indices } = mesh;
    const used = new Uint8Array(positions.length / 3);
    for (let i = 0; i < indices.length; i++) used[indices[i]] = 1;
    if (!used.includes(0) && positions.every(Number.isFinite)) return mesh;
    const finite = (v: number) => Number.isFinite(positions[v * 3] + positions[v * 3 + 1] + positions[v * 3 + 2]);
    const kept = indices.filter((_, i) => {
      const first = i - (i % 3);
      return finite(indices[first]) && finite(indices[first + 1]) && finite(indices[first + 2]);
    });
    return selectTriangles(mesh, kept);
  });
}
