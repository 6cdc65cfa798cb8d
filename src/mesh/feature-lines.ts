// The lines that belong to a mesh whatever the view, as chains of points on its surface.
import { next } from './adjacency.ts';
import { findCreases } from './creases.ts';
import { halfEdgesOf } from './half-edge-mesh.ts';
import type { Mesh } from './mesh.ts';

export interface FeatureOptions {
  /** Degrees. */
  creaseAngle: number;
  /** The largest radius of a rounded edge that is drawn, as a share of the mesh's diagonal. */
  bevel?: number;
  /** Whether the faces of a CAD solid get a line where they meet smoothly. */
  tangentEdges?: boolean;
}

/** A `bevel` runs along the middle of a rounded edge. A `tangent` parts two faces of a solid that meet smoothly. */
export type FeatureKind = 'crease' | 'bevel' | 'border' | 'tangent';

/**
 * Point `i` lies `along[i]` of the way from the mesh's vertex `from[i]` to its vertex `to[i]`, so a chain follows any
 * pose. A closed chain repeats its first point at its end.
 */
export interface FeatureChain {
  kind: FeatureKind;
  closed: boolean;
  from: number[];
  to: number[];
  along: number[];
  /** Two for each segment: those on either side of it. They are the same if it crosses a triangle or is a border. */
  triangles: number[];
}

/** A piece of a line. Each end is a vertex, another vertex, and the share of the way between them. */
interface Segment {
  kind: FeatureKind;
  ends: [number, number, number][];
  triangles: number[];
}

/** Joins segments of one kind wherever exactly two meet. */
function chain(segments: Segment[], vertexCount: number): FeatureChain[] {
  const keyOf = ([a, b]: number[]) => Math.min(a, b) * vertexCount + Math.max(a, b);
  const meeting = new Map<number, number[]>();
  segments.forEach(({ ends }, i) => {
    for (const side of [0, 1]) {
      const key = keyOf(ends[side]);
      if (!meeting.get(key)?.push(i * 2 + side)) meeting.set(key, [i * 2 + side]);
    }
  });
  /** The end of another segment that carries on from this end, or −1. */
  const onward = (end: number) => {
    const ends = meeting.get(keyOf(segments[end >> 1].ends[end & 1])) as number[];
    return ends.length === 2 && segments[ends[0] >> 1].kind === segments[ends[1] >> 1].kind
      ? ends[0] + ends[1] - end
      : -1;
  };
  const used = new Uint8Array(segments.length);
  const chains: FeatureChain[] = [];
  for (const closed of [false, true]) {
    for (let start = 0; start < segments.length * 2; start++) {
      if (used[start >> 1] || (!closed && onward(start) >= 0)) continue;
      const { kind, ends } = segments[start >> 1];
      const [points, triangles] = [[ends[start & 1]], [] as number[]];
      for (let end = start; end >= 0 && !used[end >> 1]; end = onward(end ^ 1)) {
        used[end >> 1] = 1;
        points.push(segments[end >> 1].ends[(end & 1) ^ 1]);
        triangles.push(...segments[end >> 1].triangles);
      }
      const [from, to, along] = [0, 1, 2].map((i) => points.map((point) => point[i]));
      chains.push({ kind, closed, from, to, along, triangles });
    }
  }
  return chains;
}

export function featureLines(mesh: Mesh, options: FeatureOptions): FeatureChain[] {
  const surface = halfEdgesOf(mesh);
  const { corners, twins, weights } = surface;
  const creases = findCreases(surface, options.creaseAngle);
  const segments: Segment[] = [];
  for (let edge = 0; edge < corners.length; edge++) {
    const border = twins[edge] < 0;
    if (border ? !weights[edge] : twins[edge] < edge || !creases[edge]) continue;
    segments.push({
      kind: border ? 'border' : 'crease',
      ends: [edge, next(edge)].map((corner) => [corners[corner], corners[corner], 0]),
      triangles: [edge, border ? edge : twins[edge]].map((side) => (side / 3) | 0),
    });
  }
  return chain(segments, mesh.positions.length / 3);
}

/** For each vertex of the mesh, 1 if a feature line passes through or beside it. Simplifying should leave those be. */
export function featureVertices(mesh: Mesh, options: FeatureOptions): Uint8Array {
  const { corners } = halfEdgesOf(mesh);
  const marks = new Uint8Array(mesh.positions.length / 3);
  for (const { from, to } of featureLines(mesh, options)) for (const vertex of from.concat(to)) marks[vertex] = 1;
  for (let i = 0; i < corners.length; i++) marks[mesh.indices[i]] |= marks[corners[i]];
  return marks;
}
