// What a drawing needs of one mesh, whatever its pose. Its instances share it.
import { next } from '../../mesh/adjacency.ts';
import type { FeatureKind, FeatureOptions } from '../../mesh/feature-lines.ts';
import { findLines } from '../../mesh/features/find.ts';
import type { LineGraph } from '../../mesh/features/line-graph.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { findOpenings } from '../../mesh/openings.ts';
import { memo } from '../../util/cache.ts';
import { BEVEL, BORDER, CREASE, type Edges, FLIPPED, LOOSE, ROUNDED, VALLEY, WIRE } from './world-mesh.ts';

export interface MeshTopology {
  /** The mesh's vertex that each welded vertex stands for. */
  sources: Uint32Array;
  /** The vertices after those lie between two of the mesh's: the one, the other, and the share of the way. */
  between: number[];
  corners: Uint32Array;
  edges: Omit<Edges, 'surfaceOf'>;
  /** Whether it is watertight, and faces outward in any pose. */
  closed: boolean;
}

const FLAGS: Record<Exclude<FeatureKind, 'border'>, number> = {
  crease: CREASE,
  tangent: CREASE | ROUNDED,
  bevel: CREASE | ROUNDED | BEVEL,
  valley: VALLEY | ROUNDED,
};

export const vertexCount = ({ sources, between }: MeshTopology): number => sources.length + between.length / 3;

function allocateEdges(count: number): MeshTopology['edges'] {
  return {
    ends: new Uint32Array(count * 2),
    faces: new Int32Array(count * 2).fill(-1),
    flags: new Uint16Array(count),
  };
}

export function* surfaceTopology(mesh: Mesh, options: FeatureOptions): Generator<void, MeshTopology> {
  const graph = yield* findLines(mesh, options);
  const closed = !mesh.joints && !mesh.morphs && !graph.surface.twins.includes(-1) && !findOpenings(mesh).length;
  yield;
  return { ...listEdges(mesh, graph), closed };
}

function listEdges(mesh: Mesh, graph: LineGraph): Omit<MeshTopology, 'closed'> {
  const { corners: welded, twins, weights } = graph.surface;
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

  const between: number[] = [];
  const known = new Map<number, number>();
  const vertexOf = (point: number) => {
    const along = graph.along.get(point);
    if (along === undefined) return renamed[point];
    return memo(known, point, () => used + between.push(graph.from(point), graph.to(point), along) / 3 - 1);
  };
  const marks = new Uint16Array(corners.length);
  const loose: { ends: number[]; faces: number[]; flags: number }[] = [];
  for (const { kind, a, b, left, right } of graph.segments) {
    if (kind === 'border') continue;
    const edge = [left * 3, left * 3 + 1, left * 3 + 2].find(
      (e) =>
        twins[e] >= 0 && ((welded[e] === a && welded[next(e)] === b) || (welded[e] === b && welded[next(e)] === a)),
    );
    if (edge !== undefined) marks[Math.min(edge, twins[edge])] = FLAGS[kind];
    else loose.push({ ends: [vertexOf(a), vertexOf(b)], faces: [left, right], flags: FLAGS[kind] | ROUNDED | LOOSE });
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
  for (const { ends, faces, flags } of loose) {
    edges.ends.set(ends, at * 2);
    edges.faces.set(faces, at * 2);
    edges.flags[at++] = flags;
  }
  return { sources: sources.slice(0, used), between, corners, edges };
}

/** Of a mesh whose indices come in twos. */
export function wireTopology({ positions, indices }: Mesh): MeshTopology {
  const edges = allocateEdges(indices.length / 2);
  edges.ends.set(indices);
  edges.flags.fill(WIRE | LOOSE);
  const sources = new Uint32Array(positions.length / 3).map((_, i) => i);
  return { sources, between: [], corners: new Uint32Array(0), edges, closed: false };
}
