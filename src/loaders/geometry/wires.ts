// Points and lines, from formats whose vertices are one list.
import type { Vec3 } from '../../math/vector.ts';
import type { Positions } from '../../mesh/adjacency.ts';
import type { WireMesh } from '../../mesh/mesh.ts';
import { gather } from '../../mesh/vertices.ts';
import type { ModelNode } from '../../scene/model.ts';
import type { Source } from '../io/source.ts';
import { usableNormals } from '../parsing/numbers.ts';
import { counted } from '../parsing/text.ts';
import { withoutBroken } from './finite.ts';
import { farCentre } from './recentre.ts';

export interface Vertices {
  positions: Positions;
  /** Linear RGBA. */
  colors?: Float32Array;
  normals?: Float32Array;
}

export interface WireList {
  topology: WireMesh['topology'];
  indices: Uint32Array;
  material?: string;
}

/** Has a vertex for each index, as seen from `origin`. */
function wireMesh({ positions, colors, normals }: Vertices, { topology, indices }: WireList, origin: Vec3): WireMesh {
  const own = new Float32Array(indices.length * 3);
  for (let i = 0; i < indices.length; i++) {
    for (let axis = 0; axis < 3; axis++) own[i * 3 + axis] = positions[indices[i] * 3 + axis] - origin[axis];
  }
  const count = positions.length / 3;
  const facing = normals && topology === 'points' ? gather(normals, count, indices) : undefined;
  return {
    topology,
    positions: own,
    indices: indices.map((_, i) => i),
    ...(colors && { colors: gather(colors, count, indices) }),
    ...(facing && usableNormals(facing).includes(1) && { normals: facing }),
  };
}

/** `node` with these points and lines beside its surfaces, if it has any. */
export function withWires(node: ModelNode, vertices: Vertices, given: WireList[], source: Source): ModelNode {
  const values = vertices.positions;
  const lists = given.flatMap((list) => {
    const [noun, corners] = list.topology === 'points' ? ['point', 1] : ['line', 2];
    const indices = withoutBroken(list.indices, corners, values);
    const dropped = (list.indices.length - indices.length) / corners;
    if (dropped) source.warn(`left out ${counted(dropped, noun)} with coordinates that are not finite`);
    return indices.length ? { ...list, indices } : [];
  });
  if (!lists.length) return node;
  const translation = node.parts?.length
    ? node.translation
    : farCentre(lists.map(({ indices }) => ({ values, indices })));
  const wires = lists.map((list) => ({
    mesh: wireMesh(vertices, list, translation ?? [0, 0, 0]),
    ...(list.material !== undefined && { material: list.material }),
  }));
  return { ...node, ...(translation && { translation }), wires };
}

/** Each vertex as a point, for a file that joins none of them. */
export const everyPoint = (count: number): WireList => ({
  topology: 'points',
  indices: new Uint32Array(count).map((_, i) => i),
});
