// The normals of the smooth surface that a mesh stands for. A fan is the corners at a vertex that no crease parts.
import { DisjointSets } from '../../mesh/adjacency.ts';
import { CREASE, FLIPPED, LOOSE, ROUNDED, type WorldMesh } from './world-mesh.ts';

export interface SmoothNormals {
  /** For each corner. */
  fans: Uint32Array;
  /** For each fan. Unit length. */
  normals: Float32Array;
  /** For each vertex: 1 if it is on a crease, a border, or the edge of a CAD solid's face. */
  pinned: Uint8Array;
}

/** Call it before cracks are closed: it needs the two faces of an edge to share its vertices. */
export function findSmoothNormals({ positions: p, corners, normals: faceNormals, edges }: WorldMesh): SmoothNormals {
  const sets = new DisjointSets(corners.length);
  const pinned = new Uint8Array(p.length / 3);
  const cornerOf = (face: number, vertex: number) =>
    face * 3 + (corners[face * 3] === vertex ? 0 : corners[face * 3 + 1] === vertex ? 1 : 2);
  for (let end = 0; end < edges.ends.length; end++) {
    const flags = edges.flags[end >> 1];
    const vertex = edges.ends[end];
    const other = edges.faces[end | 1];
    if (flags & LOOSE) continue;
    if (other < 0 || flags & (CREASE | FLIPPED)) pinned[vertex] = 1;
    if (other < 0 || flags & FLIPPED || (flags & (CREASE | ROUNDED)) === CREASE) continue;
    sets.join(cornerOf(edges.faces[end & ~1], vertex), cornerOf(other, vertex));
  }
  const fans = new Uint32Array(corners.length);
  let count = 0;
  for (let corner = 0; corner < fans.length; corner++) {
    const first = sets.find(corner);
    fans[corner] = first === corner ? count++ : fans[first];
  }

  // By area, so that a wide face keeps its normal up to the fillet beside it.
  const sums = new Float64Array(count * 3);
  for (let at = 0; at < corners.length; at += 3) {
    const a = corners[at] * 3;
    const b = corners[at + 1] * 3;
    const c = corners[at + 2] * 3;
    let area = 0;
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3;
      const k = (i + 2) % 3;
      area +=
        faceNormals[at + i] *
        ((p[b + j] - p[a + j]) * (p[c + k] - p[a + k]) - (p[b + k] - p[a + k]) * (p[c + j] - p[a + j]));
    }
    for (let corner = at; corner < at + 3; corner++) {
      for (let i = 0; i < 3; i++) sums[fans[corner] * 3 + i] += area * faceNormals[at + i];
    }
  }
  const normals = new Float32Array(sums.length);
  for (let at = 0; at < sums.length; at += 3) {
    const length = Math.sqrt(sums[at] ** 2 + sums[at + 1] ** 2 + sums[at + 2] ** 2) || 1;
    for (let i = at; i < at + 3; i++) normals[i] = sums[i] / length;
  }
  return { fans, normals, pinned };
}
