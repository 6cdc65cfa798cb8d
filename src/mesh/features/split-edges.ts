// Cuts a mesh along its lines, so that each of them runs along edges.
import { next, previous } from '../adjacency.ts';
import type { NewVertices } from '../new-vertices.ts';
import type { LineGraph, Segment } from './line-graph.ts';

export interface CutMesh {
  /** The point of the graph at each corner. */
  points: Uint32Array;
  twins: Int32Array;
  /** The vertex of the shaded mesh at each corner. */
  indices: Uint32Array;
  /** For each half-edge: 1 + the index of the segment that runs along it, or 0. */
  lines: Uint32Array;
}

function grown<Data extends Uint32Array | Int32Array>(data: Data, length: number): Data {
  const copy = new (data.constructor as new (length: number) => Data)(length);
  copy.set(data);
  return copy;
}

/**
 * `shaded` has the surface's triangles in its order. Vertices that the cut adds go to `added`. With `snap` it adds
 * none, and moves the lines to the nearest vertices.
 */
export function splitEdges(
  graph: LineGraph,
  segments: Segment[],
  shaded: Uint32Array,
  added: NewVertices,
  snap: boolean,
): CutMesh {
  const { surface, vertexCount } = graph;
  const place = (point: number) =>
    point < vertexCount || !snap
      ? point
      : (graph.along.get(point) as number) < 0.5
        ? graph.from(point)
        : graph.to(point);
  const cuts = new Set<number>();
  if (!snap) for (const { a, b } of segments) for (const point of [a, b]) if (point >= vertexCount) cuts.add(point);

  let length = shaded.length;
  const room = length + cuts.size * 6;
  const [points, twins] = cuts.size
    ? [grown(surface.corners, room), grown(surface.twins, room)]
    : [surface.corners, surface.twins];
  const indices = grown(shaded, room);
  const lines = new Uint32Array(room);
  const link = (a: number, b: number) => {
    twins[a] = b;
    if (b >= 0) twins[b] = a;
  };
  /** For each triangle that was cut: the first corners of its pieces. */
  const pieces = new Map<number, number[]>();
  const piecesOf = (triangle: number) => pieces.get(triangle) ?? [triangle * 3];
  const edgeBetween = (a: number, b: number, triangle: number) => {
    for (const face of piecesOf(triangle)) {
      for (let edge = face; edge < face + 3; edge++) {
        if (points[edge] + points[next(edge)] === a + b && (points[edge] === a || points[edge] === b)) return edge;
      }
    }
    return -1;
  };
  const mark = (onEdges: boolean) =>
    segments.forEach(({ a, b, left }, i) => {
      const [from, to] = [place(a), place(b)];
      const edge = Math.max(from, to) < vertexCount === onEdges ? edgeBetween(from, to, left) : -1;
      if (edge < 0) return;
      lines[edge] = i + 1;
      if (twins[edge] >= 0) lines[twins[edge]] = i + 1;
    });

  /** Triangle ABC, with `edge` from A to B, becomes APC and PBC. Returns the half-edge from P to B. */
  const split = (edge: number, triangle: number, point: number, vertex: number) => {
    const [b, c, fresh] = [next(edge), previous(edge), length];
    length += 3;
    points.set([point, points[b], points[c]], fresh);
    indices.set([vertex, indices[b], indices[c]], fresh);
    lines.set([lines[edge], lines[b]], fresh);
    [points[b], indices[b], lines[b]] = [point, vertex, 0];
    link(fresh + 1, twins[b]);
    link(fresh + 2, b);
    twins[fresh] = -1;
    pieces.set(triangle, [...piecesOf(triangle), fresh]);
    return fresh;
  };

  mark(true);
  for (const point of [...cuts].sort((a, b) => a - b)) {
    const [from, to, along] = [graph.from(point), graph.to(point), graph.along.get(point) as number];
    const original = point - vertexCount;
    const edge = edgeBetween(from, to, (original / 3) | 0);
    const twin = twins[edge];
    const [start, end] = [indices[edge], indices[next(edge)]];
    const vertex = added.add(start, end, along);
    const rest = split(edge, (original / 3) | 0, point, vertex);
    if (twin < 0) continue;
    const opposed = points[twin] === to;
    const [twinStart, twinEnd] = opposed ? [indices[next(twin)], indices[twin]] : [indices[twin], indices[next(twin)]];
    const twinVertex = twinStart === start && twinEnd === end ? vertex : added.add(twinStart, twinEnd, along);
    const twinRest = split(twin, (surface.twins[original] / 3) | 0, point, twinVertex);
    link(edge, opposed ? twinRest : twin);
    link(rest, opposed ? twin : twinRest);
  }
  mark(false);
  return {
    points: points.subarray(0, length),
    twins: twins.subarray(0, length),
    indices: indices.subarray(0, length),
    lines: lines.subarray(0, length),
  };
}
