// Finds all the lines of a mesh, once.
import { boundsOf, diagonalOf } from '../../math/bounds.ts';
import { next } from '../adjacency.ts';
import { halfEdgesInSteps } from '../half-edge-mesh.ts';
import type { Mesh } from '../mesh.ts';
import { bevelSegments, mayHaveBevels } from './bevels.ts';
import { creaseSegments } from './crease-edges.ts';
import { findFans } from './fans.ts';
import { LineGraph, type Segment } from './line-graph.ts';
import { DEFAULT_BEVEL, type FeatureOptions } from './options.ts';
import { valleySegments } from './valleys.ts';

/** Triangles. Below the first, a mesh's edges were laid along its folds. Past the second, smoothing those of a scan takes too long to be done unasked. */
const SMOOTHED = [15_000, 200_000];

/** The half-edges that segments run along. */
function edgesUnder({ surface: { corners, twins } }: LineGraph, segments: Segment[]): Uint8Array {
  const marks = new Uint8Array(corners.length);
  for (const { a, b, left } of segments) {
    let edge = left * 3;
    while (corners[edge] !== a || corners[next(edge)] !== b) edge++;
    marks[edge] = marks[twins[edge]] = 1;
  }
  return marks;
}

function* search(mesh: Mesh, options: FeatureOptions): Generator<void, LineGraph> {
  const { creaseAngle, bevel = DEFAULT_BEVEL, tangentEdges = false, valleys } = options;
  const graph = new LineGraph(yield* halfEdgesInSteps(mesh));
  const { corners, twins, weights } = graph.surface;
  const size = diagonalOf(boundsOf(mesh.positions));
  const { creases, hollows } = creaseSegments(
    mesh,
    graph,
    size,
    options,
    corners.length > 3 * SMOOTHED[0] && (Boolean(valleys) || corners.length < 3 * SMOOTHED[1]),
  );
  graph.segments = creases;
  yield;
  const hard = edgesUnder(graph, graph.segments);
  for (let edge = twins.indexOf(-1); edge >= 0; edge = twins.indexOf(-1, edge + 1)) {
    if (weights[edge]) graph.segments.push(graph.alongEdge(edge, 'border'));
  }
  const bevels = bevel > 0 && !(mesh.faces && tangentEdges) && mayHaveBevels(graph.surface);
  const folds = mesh.faces ? false : valleys || hollows.length > 0;
  if (!(bevels || folds)) return graph;

  const fans = findFans(graph.surface, hard);
  yield;
  const taken = new Uint8Array(graph.vertexCount);
  for (const { a, b } of graph.segments) taken[a] = taken[b] = 1;
  if (bevels) {
    const anchored = (point: number) => {
      const edge = point - graph.vertexCount;
      return edge < 0 ? taken[point] > 0 : hard[edge] > 0 || twins[edge] < 0;
    };
    const found = yield* bevelSegments(graph, fans, { size, radius: bevel * size, creaseAngle }, anchored);
    // A middle line that strays onto a crease is drawn already.
    const onCrease = ({ a, b, left }: Segment) =>
      [0, 1, 2].some((i) => hard[left * 3 + i] && corners[left * 3 + i] === a && corners[next(left * 3 + i)] === b);
    graph.segments = graph.segments.concat(found.filter((segment) => !onCrease(segment)));
    for (const { left, right } of found)
      for (let i = 0; i < 3; i++) taken[corners[left * 3 + i]] = taken[corners[right * 3 + i]] = 1;
  }
  if (folds)
    graph.segments = graph.segments.concat(yield* valleySegments(graph, fans, size, taken, hollows, Boolean(valleys)));
  return graph;
}

/** Held weakly, as the half-edges that it refers to are. */
const latest = new WeakMap<Mesh, { key: string; graph: WeakRef<LineGraph> }>();

export function* findLines(mesh: Mesh, options: FeatureOptions): Generator<void, LineGraph> {
  const key = [options.creaseAngle, options.bevel ?? DEFAULT_BEVEL, !options.tangentEdges, !options.valleys].join();
  const known = latest.get(mesh);
  const graph = (known?.key === key && known.graph.deref()) || (yield* search(mesh, options));
  latest.set(mesh, { key, graph: new WeakRef(graph) });
  return graph;
}
