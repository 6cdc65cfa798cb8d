// The edges that are drawn as creases. The geometry decides, and the file's normals and faces are hints.
import { next, previous } from '../adjacency.ts';
import { findCreases, SHARP } from '../creases.ts';
import { cosine, type HalfEdgeMesh } from '../half-edge-mesh.ts';
import type { Mesh } from '../mesh.ts';
import { chainSegments, type LineGraph, type Segment } from './line-graph.ts';
import type { FeatureOptions } from './options.ts';
import { prune } from './prune.ts';

/** Under smooth normals a fold must be this many times the crease angle, or steep enough to be a box's edge. */
const [SMOOTH_FACTOR, BOX_ANGLE] = [2.2, 80];
/** Faces of a solid that meet at less than this share of the crease angle are tangent. */
const TANGENT = 0.23;
/** A designed crease runs on while it folds by this share of the crease angle, and turns by less than these degrees. */
const [WEAK, SHARPEST_TURN] = [0.6, 30];
/** In shares of the diagonal: the longest spur, and the shortest fold in an organic surface. */
const [SPUR, SHORTEST_FOLD] = [0.025, 0.05];
/** A mesh is fine where its edges are shorter than this share of its diagonal. */
const FINE = 0.013;
/** There, a fold is a zigzag unless cutting its corners leaves this share of its length. */
const STRAIGHT = 0.95;

/** The cosine between the normals on the two sides of an edge, as the mean of its ends. */
export function normalsAcross(
  { indices }: Mesh,
  n: Float32Array,
  { corners, twins }: HalfEdgeMesh,
  edge: number,
): number {
  const twin = twins[edge];
  const opposed = corners[twin] !== corners[edge];
  let sum = 0;
  for (let end = 0; end < 2; end++) {
    const a = indices[end ? next(edge) : edge] * 3;
    const b = indices[Boolean(end) === opposed ? twin : next(twin)] * 3;
    const product = a === b ? 1 : n[a] * n[b] + n[a + 1] * n[b + 1] + n[a + 2] * n[b + 2];
    sum += opposed ? product : Math.abs(product);
  }
  return sum / 2;
}

/** The folds as the file's normals would have them: as steep as hard normals say, and flatter under smooth ones. */
function hintedFolds(mesh: Mesh, normals: Float32Array, surface: HalfEdgeMesh, creaseAngle: number): Float32Array {
  const { twins, folds } = surface;
  const discount = creaseAngle / Math.max(creaseAngle, Math.min(SMOOTH_FACTOR * creaseAngle, BOX_ANGLE));
  const weak = cosine(WEAK * creaseAngle);
  const hinted = folds.slice();
  for (let edge = 0; edge < twins.length; edge++) {
    if (twins[edge] < edge) continue;
    const fold = folds[edge] < weak ? Math.cos(discount * Math.acos(Math.max(folds[edge], -1))) : folds[edge];
    hinted[edge] = hinted[twins[edge]] = Math.min(fold, normalsAcross(mesh, normals, surface, edge));
  }
  return hinted;
}

/** Carries each designed crease on from where it ends, so that one which flattens out is not cut short or dashed. */
function extend({ positions: p, corners, twins, folds }: HalfEdgeMesh, kinds: Uint8Array, creaseAngle: number): void {
  const [weak, straight] = [WEAK * creaseAngle, SHARPEST_TURN].map(cosine);
  const degrees = new Uint8ClampedArray(p.length / 3);
  const arrivals = new Map<number, number>();
  const choices = new Map<number, number[]>();
  for (let edge = 0; edge < corners.length; edge++) {
    if (twins[edge] < edge || !(kinds[edge] || folds[edge] < weak)) continue;
    for (const vertex of [corners[edge], corners[next(edge)]]) {
      if (kinds[edge]) degrees[vertex]++;
      if (kinds[edge] === SHARP) arrivals.set(vertex, edge);
      else if (!kinds[edge] && !choices.get(vertex)?.push(edge)) choices.set(vertex, [edge]);
    }
  }
  const farEnd = (edge: number, vertex: number) => corners[edge] + corners[next(edge)] - vertex;
  const distance = (a: number, b: number) =>
    Math.hypot(p[a * 3] - p[b * 3], p[a * 3 + 1] - p[b * 3 + 1], p[a * 3 + 2] - p[b * 3 + 2]);
  for (let [at, edge] of arrivals) {
    while (degrees[at] === 1) {
      const behind = farEnd(edge, at);
      const onward = choices.get(at)?.find((choice) => {
        const ahead = farEnd(choice, at);
        const [a, b, c] = [distance(behind, at), distance(at, ahead), distance(behind, ahead)];
        return !kinds[choice] && c * c - a * a - b * b > 2 * a * b * straight;
      });
      if (onward === undefined) break;
      kinds[onward] = kinds[twins[onward]] = SHARP;
      degrees[at]++;
      [at, edge] = [farEnd(onward, at), onward];
      degrees[at]++;
    }
  }
}

function solidEdges(mesh: Mesh, faces: Uint32Array, graph: LineGraph, creaseAngle: number, tangents: boolean) {
  const { twins, folds } = graph.surface;
  const limit = cosine(TANGENT * creaseAngle);
  const segments: Segment[] = [];
  for (let edge = 0; edge < twins.length; edge++) {
    if (twins[edge] < edge || faces[(edge / 3) | 0] === faces[(twins[edge] / 3) | 0]) continue;
    const fold = mesh.normals ? normalsAcross(mesh, mesh.normals, graph.surface, edge) : folds[edge];
    if (fold < limit || tangents) segments.push(graph.alongEdge(edge, fold < limit ? 'crease' : 'tangent'));
  }
  return segments;
}

/** Whether the neighbour across an edge rises above its triangle's plane. */
function isConcave({ positions: p, corners, twins, faceNormals }: HalfEdgeMesh, edge: number): boolean {
  const [face, from, across] = [edge - (edge % 3), corners[edge] * 3, corners[previous(twins[edge])] * 3];
  return [0, 1, 2].reduce((sum, i) => sum + faceNormals[face + i] * (p[across + i] - p[from + i]), 0) > 0;
}

/** Drops the lines that wander from edge to edge or double back, as they do along the rounded rim of a scan. */
function withoutZigzags(graph: LineGraph, segments: Segment[], size: number): Segment[] {
  return chainSegments(segments).flatMap(({ points, segments: run }) => {
    const length = graph.lengthOf(run);
    if (run.length < 3 || length > FINE * size * run.length) return run;
    let shortcuts = graph.distance(points[0], points[1]) + graph.distance(points[run.length - 1], points[run.length]);
    for (let i = 2; i < points.length; i++) shortcuts += graph.distance(points[i - 2], points[i]);
    const span = graph.distance(points[0], points[run.length]);
    const hook = span > 0 && span < 0.6 * length && length < 2 * SHORTEST_FOLD * size;
    return shortcuts > 2 * STRAIGHT * length && !hook ? run : [];
  });
}

/**
 * `size` is the mesh's diagonal. The hollow folds of a scan zigzag along its edges, so with `smooths` they are left
 * out, and given as `hollows` for a valley line to replace.
 */
export function creaseSegments(
  mesh: Mesh,
  graph: LineGraph,
  size: number,
  options: FeatureOptions,
  smooths: boolean,
): { creases: Segment[]; hollows: Segment[] } {
  const { creaseAngle, tangentEdges = false } = options;
  if (mesh.faces) return { creases: solidEdges(mesh, mesh.faces, graph, creaseAngle, tangentEdges), hollows: [] };
  const given = mesh.creaseAngle === undefined ? mesh.normals : undefined;
  const folds = given ? hintedFolds(mesh, given, graph.surface, creaseAngle) : graph.surface.folds;
  const surface = { ...graph.surface, folds };
  const { twins } = surface;
  const kinds = findCreases(surface, creaseAngle);
  if (kinds.includes(SHARP)) extend(surface, kinds, creaseAngle);

  const [designed, organic, hollows]: Segment[][] = [[], [], []];
  for (let edge = 0; edge < twins.length; edge++) {
    if (!kinds[edge] || twins[edge] < edge) continue;
    const segment = graph.alongEdge(edge, 'crease');
    if (kinds[edge] === SHARP) designed.push(segment);
    else if (
      smooths &&
      !(given && normalsAcross(mesh, given, surface, edge) < cosine(creaseAngle)) &&
      graph.distance(segment.a, segment.b) < FINE * size &&
      isConcave(surface, edge)
    )
      hollows.push(segment);
    else organic.push(segment);
  }
  if (!organic.length) return { creases: designed, hollows };
  const anchors = new Set(designed.flatMap(({ a, b }) => [a, b]));
  const pruning = { spur: SPUR * size, strong: SHORTEST_FOLD * size, anchored: (point: number) => anchors.has(point) };
  return { creases: designed.concat(prune(graph, withoutZigzags(graph, organic, size), pruning)), hollows };
}
