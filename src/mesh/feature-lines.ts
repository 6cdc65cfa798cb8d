// The lines that belong to a mesh whatever the view, as chains of points on its surface.
import { atOnce } from '../util/steps.ts';
import { findLines } from './features/find.ts';
import { chainSegments, type FeatureKind } from './features/line-graph.ts';
import type { FeatureOptions } from './features/options.ts';
import type { Mesh } from './mesh.ts';

export type { FeatureKind, FeatureOptions };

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

export function featureLines(mesh: Mesh, options: FeatureOptions): FeatureChain[] {
  const graph = atOnce(findLines(mesh, options));
  return chainSegments(graph.segments).map(({ points, segments }) => ({
    kind: segments[0].kind,
    closed: points[0] === points[points.length - 1],
    from: points.map((point) => graph.from(point)),
    to: points.map((point) => graph.to(point)),
    along: points.map((point) => graph.along.get(point) ?? 0),
    triangles: segments.flatMap(({ left, right }) => [left, right]),
  }));
}

/** For each vertex of the mesh, 1 if a feature line passes through or beside it. Simplifying should leave those be. */
export function featureVertices(mesh: Mesh, options: FeatureOptions): Uint8Array {
  const graph = atOnce(findLines(mesh, options));
  const { corners } = graph.surface;
  const marks = new Uint8Array(graph.vertexCount);
  for (const { a, b } of graph.segments)
    for (const point of [a, b]) marks[graph.from(point)] = marks[graph.to(point)] = 1;
  for (let i = 0; i < corners.length; i++) marks[mesh.indices[i]] |= marks[corners[i]];
  return marks;
}
