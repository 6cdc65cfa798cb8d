import { DisjointSets, weld } from './adjacency.ts';
import type { Mesh } from './mesh.ts';

function sameRow(data: Float32Array | undefined, width: number, a: number, b: number): boolean {
  for (let i = 0; data && i < width; i++) if (data[a * width + i] !== data[b * width + i]) return false;
  return true;
}

/** Whether two vertices have the same texture coordinates and colour. */
export const paintedAlike = ({ uvs, uvs1, colors }: Mesh, a: number, b: number): boolean =>
  sameRow(uvs, 2, a, b) && sameRow(uvs1, 2, a, b) && sameRow(colors, 4, a, b);

/** The triangles of each island: a connected surface with no seam in its texture coordinates or colours. */
export function islandsOf(mesh: Mesh): number[][] {
  const { positions, indices } = mesh;
  const sets = new DisjointSets(positions.length / 3);
  weld(positions).forEach((first, vertex) => {
    if (first !== vertex && paintedAlike(mesh, first, vertex)) sets.join(first, vertex);
  });
  for (let at = 0; at < indices.length; at += 3) {
    sets.join(indices[at], indices[at + 1]);
    sets.join(indices[at], indices[at + 2]);
  }
  const islands: number[][] = [];
  const places = new Int32Array(positions.length / 3).fill(-1);
  for (let at = 0; at < indices.length; at += 3) {
    const root = sets.find(indices[at]);
    if (places[root] < 0) places[root] = islands.push([]) - 1;
    islands[places[root]].push(at / 3);
  }
  return islands;
}

/** The corners of some of a mesh's triangles. */
export function indicesOf({ indices }: Mesh, triangles: ArrayLike<number>): Uint32Array {
  const corners = new Uint32Array(triangles.length * 3);
  for (let i = 0; i < corners.length; i++) corners[i] = indices[triangles[(i / 3) | 0] * 3 + (i % 3)];
  return corners;
}
