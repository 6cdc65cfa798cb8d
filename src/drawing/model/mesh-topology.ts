// What a drawing needs of one mesh, whatever its pose. Its instances share it.
import { next } from '../../mesh/adjacency.ts';
import { type FeatureChain, type FeatureOptions, featureLines } from '../../mesh/feature-lines.ts';
import { halfEdgesOf } from '../../mesh/half-edge-mesh.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { memo } from '../../util/cache.ts';
import { BORDER, CREASE, type Edges, FLIPPED, LOOSE, ROUNDED, WIRE } from './world-mesh.ts';

export interface MeshTopology {
  /** The mesh's vertex that each welded vertex stands for. */
  sources: Uint32Array;
  /** The vertices after those lie between two of the mesh's: the one, the other, and the share of the way. */
  between: number[];
  corners: Uint32Array;
  edges: Omit<Edges, 'surfaceOf'>;
}

export const vertexCount = ({ sources, between }: MeshTopology): number => sources.length + between.length / 3;

function allocateEdges(count: number): MeshTopology['edges'] {
  return {
    ends: new Uint32Array(count * 2),
    faces: new Int32Array(count * 2).fill(-1),
    flags: new Uint16Array(count),
    turns: new Uint8Array(count),
  };
}

export function surfaceTopology(mesh: Mesh, options: FeatureOptions): MeshTopology {
  const { corners: welded, twins, weights } = halfEdgesOf(mesh);
  const renamed = new Int32Array(mesh.positions.length / 3).fill(-1);
  const sources = new Uint32Array(renamed.length);
  const corners = new Uint32Array(welded.length);
  let used = 0;
  let edgeCount = 0;
  const isEdge = (edge: number) => (twins[edge] < 0 ? weights[edge] > 0 : twins[edge] > edge);
  for (let corner = 0; corner < welded.length; corner++) {
    if (renamed[welded[corner]] < 0) {
      sources[used] = welded[corner];
      renamed[welded[corner]] = used++;
    }
    corners[corner] = renamed[welded[corner]];
    if (isEdge(corner)) edgeCount++;
  }
  // A chain may name any of the vertices at one place.
  for (let corner = 0; corner < welded.length; corner++) renamed[mesh.indices[corner]] = corners[corner];

  const between: number[] = [];
  const known = new Map<string, number>();
  const vertexOf = ({ from, to, along }: FeatureChain, i: number) => {
    if (along[i] === 0 || along[i] === 1) return renamed[along[i] ? to[i] : from[i]];
    return memo(known, `${from[i]} ${to[i]} ${along[i]}`, () => used + between.push(from[i], to[i], along[i]) / 3 - 1);
  };
  const marks = new Uint16Array(corners.length);
  const loose: { ends: number[]; faces: number[]; turn: number }[] = [];
  for (const chain of featureLines(mesh, options)) {
    if (chain.kind === 'border') continue;
    const turn = chain.kind === 'bevel' ? ((chain as { turn?: number }).turn ?? 90) : 0;
    for (let i = 0; i + 1 < chain.from.length; i++) {
      const [a, b, first] = [vertexOf(chain, i), vertexOf(chain, i + 1), chain.triangles[i * 2] * 3];
      const edge = [first, first + 1, first + 2].find(
        (e) => (corners[e] === a && corners[next(e)] === b) || (corners[e] === b && corners[next(e)] === a),
      );
      if (edge === undefined || turn)
        loose.push({ ends: [a, b], faces: chain.triangles.slice(i * 2, i * 2 + 2), turn });
      else if (twins[edge] >= 0)
        marks[Math.min(edge, twins[edge])] = chain.kind === 'crease' ? CREASE : CREASE | ROUNDED;
    }
  }

  const edges = allocateEdges(edgeCount + loose.length);
  let at = 0;
  for (let edge = 0; edge < corners.length; edge++) {
    if (!isEdge(edge)) continue;
    const twin = twins[edge];
    edges.ends[at * 2] = corners[edge];
    edges.ends[at * 2 + 1] = corners[next(edge)];
    edges.faces[at * 2] = edge / 3;
    if (twin >= 0) edges.faces[at * 2 + 1] = twin / 3;
    edges.flags[at++] = twin < 0 ? BORDER : marks[edge] | (corners[twin] === corners[edge] ? FLIPPED : 0);
  }
  for (const { ends, faces, turn } of loose) {
    edges.ends.set(ends, at * 2);
    edges.faces.set(faces, at * 2);
    edges.turns[at] = Math.min(turn, 180);
    edges.flags[at++] = CREASE | ROUNDED | LOOSE;
  }
  return { sources: sources.slice(0, used), between, corners, edges };
}

/** Of a mesh whose indices come in twos. */
export function wireTopology({ positions, indices }: Mesh): MeshTopology {
  const edges = allocateEdges(indices.length / 2);
  edges.ends.set(indices);
  edges.flags.fill(WIRE | LOOSE);
  const sources = new Uint32Array(positions.length / 3).map((_, i) => i);
  return { sources, between: [], corners: new Uint32Array(0), edges };
}
