// Valley lines: where the smoothed surface is more concave than on either side (Ohtake, Belyaev and Seidel 2004).
import { next } from '../adjacency.ts';
import type { HalfEdgeMesh } from '../half-edge-mesh.ts';
import { principalCurvatures } from './curvature.ts';
import { diffuse, type Fans, normalize, smoothNormals } from './fans.ts';
import { chainSegments, type LineGraph, type Segment } from './line-graph.ts';
import { localMean } from './local-mean.ts';
import { prune } from './prune.ts';

// Lengths are shares of the mesh's diagonal, and curvatures their inverses.
/** Detail finer than this is smoothed away, in at most so many rounds. */
const [SCALE, MOST_ROUNDS] = [0.0042, 16];
/** A line starts where it is this many times as deep as the surface round about, within these limits of curvature. */
const [PROMINENCE, FAINTEST, PLAINEST] = [3.6, 8, 30];
/** It runs on down to this share of that. */
const WEAK = 0.4;
/** How far "round about" is. */
const CELL = 0.04;
/** The least length of a line that is strong. */
const SHORTEST = 0.02;
/** Corners in one step of the work. */
const STEP = 3 * 2 ** 16;

/** For each fan, the concave part of the shape operator as a symmetric tensor: xx, yy, zz, xy, xz, yz. */
function* concavity(surface: HalfEdgeMesh, fans: Fans, normals: Float32Array, size: number) {
  const tensors = new Float32Array(fans.count * 6);
  const totals = new Float32Array(fans.count);
  const found = new Float64Array(5);
  for (let face = 0; face < fans.of.length; face += 3) {
    if (face % STEP === 0) yield;
    principalCurvatures(surface, fans.of, normals, face, found);
    const [x, y, z] = [found[2], found[3], found[4]];
    // A saddle counts for less, as its convex side takes over.
    const depth = found[0] < 0 ? -(found[0] + Math.max(found[1], 0) * 0.5) * size : 0;
    for (let corner = face; corner < face + 3; corner++) {
      const at = fans.of[corner] * 6;
      const weight = surface.weights[corner] * depth;
      totals[fans.of[corner]] += surface.weights[corner];
      tensors[at] += weight * x * x;
      tensors[at + 1] += weight * y * y;
      tensors[at + 2] += weight * z * z;
      tensors[at + 3] += weight * x * y;
      tensors[at + 4] += weight * x * z;
      tensors[at + 5] += weight * y * z;
    }
  }
  for (let i = 0; i < tensors.length; i++) tensors[i] /= totals[(i / 6) | 0] || 1;
  return tensors;
}

/** Each fan's depth of concavity, and the direction across it: the trace and, by power iteration, the main axis. */
function mainAxes(t: Float32Array) {
  const depths = new Float32Array(t.length / 6);
  const across = new Float32Array(t.length / 2);
  for (let fan = 0, at = 0; fan < depths.length; fan++, at += 6) {
    depths[fan] = t[at] + t[at + 1] + t[at + 2];
    if (depths[fan] < (WEAK * FAINTEST) / 4) continue;
    const largest = Math.max(t[at], t[at + 1], t[at + 2]);
    let [x, y, z] = [Number(t[at] === largest), Number(t[at + 1] === largest), Number(t[at + 2] === largest)];
    for (let i = 0; i < 5; i++) {
      const u = t[at] * x + t[at + 3] * y + t[at + 4] * z;
      const v = t[at + 3] * x + t[at + 1] * y + t[at + 5] * z;
      z = (t[at + 4] * x + t[at + 5] * y + t[at + 2] * z) / largest;
      x = u / largest;
      y = v / largest;
    }
    across.set([x, y, z], fan * 3);
  }
  normalize(across);
  return { depths, across };
}

/** How fast each fan's depth grows along its direction: a least-squares fit to its neighbours. */
function* slopesOf(
  { positions: p, corners, faceNormals: n, weights }: HalfEdgeMesh,
  { of }: Fans,
  depths: Float32Array,
  across: Float32Array,
) {
  const slopes = new Float32Array(depths.length);
  const totals = new Float32Array(depths.length);
  for (let face = 0; face < of.length; face += 3) {
    if (face % STEP === 0) yield;
    if (!weights[face] || depths[of[face]] + depths[of[face + 1]] + depths[of[face + 2]] < (WEAK * FAINTEST) / 2)
      continue;
    // The gradient is N × Σ depth × the opposite edge, over twice the area.
    let [x, y, z, area] = [0, 0, 0, 0];
    for (let corner = face; corner < face + 3; corner++) {
      const a = corners[corner] * 3;
      const b = corners[next(corner)] * 3;
      const c = corners[next(next(corner))] * 3;
      const ex = p[c] - p[b];
      const ey = p[c + 1] - p[b + 1];
      const ez = p[c + 2] - p[b + 2];
      const gx = n[face + 1] * ez - n[face + 2] * ey;
      const gy = n[face + 2] * ex - n[face] * ez;
      const gz = n[face] * ey - n[face + 1] * ex;
      area = gx * (p[a] - p[b]) + gy * (p[a + 1] - p[b + 1]) + gz * (p[a + 2] - p[b + 2]);
      x += gx * depths[of[corner]];
      y += gy * depths[of[corner]];
      z += gz * depths[of[corner]];
    }
    for (let corner = face; corner < face + 3; corner++) {
      const at = of[corner] * 3;
      slopes[of[corner]] += (weights[corner] * (x * across[at] + y * across[at + 1] + z * across[at + 2])) / area;
      totals[of[corner]] += weights[corner];
    }
  }
  // On a plane of symmetry the slope is exactly zero, and a vertex must be on one side or the other.
  return slopes.map((slope, fan) => slope / (totals[fan] || 1) || 1e-18);
}

/** Slides each point along its edge, toward the straight line between its neighbours. */
function* straighten(graph: LineGraph, segments: Segment[]) {
  for (const { points } of chainSegments(segments)) {
    yield;
    for (let round = 0; round < 4; round++) {
      for (let i = 1; i < points.length - 1; i++) {
        const [from, to, along] = [graph.from(points[i]), graph.to(points[i]), graph.along.get(points[i])];
        if (along === undefined) continue;
        const path = (share: number) => {
          graph.along.set(points[i], share);
          return graph.distance(points[i - 1], points[i]) + graph.distance(points[i], points[i + 1]);
        };
        const step = 0.1 * Math.min(1, graph.distance(points[i - 1], points[i + 1]) / graph.distance(from, to));
        const tries = [along, Math.max(along - step, 0.02), Math.min(along + step, 0.98)];
        const lengths = tries.map(path);
        graph.along.set(points[i], tries[lengths.indexOf(Math.min(...lengths))]);
      }
    }
  }
}

/**
 * `size` is the mesh's diagonal. `taken` marks the vertices at and beside other lines, which a valley keeps clear of.
 * Unless `all`, only those that follow `hollows` are given, as creases.
 */
export function* valleySegments(
  graph: LineGraph,
  fans: Fans,
  size: number,
  taken: Uint8Array,
  hollows: Segment[],
  all: boolean,
): Generator<void, Segment[]> {
  const { surface } = graph;
  const { positions: p, corners } = surface;
  const { of } = fans;
  let squares = 0;
  for (let face = 0; face < of.length; face += 3) squares += graph.distance(corners[face], corners[face + 1]) ** 2;
  // One round spreads a value by about 0.6 of an edge.
  const rounds = Math.min(Math.round((SCALE * size) ** 2 / ((0.36 * squares) / (of.length / 3))), 2 * MOST_ROUNDS);
  const normals = yield* smoothNormals(fans, surface, rounds >> 1);
  const tensors = yield* concavity(surface, fans, normals, size);
  yield* diffuse(fans, surface, tensors, 6, (rounds + 1) >> 1);
  const { depths, across } = mainAxes(tensors);
  yield;
  const slopes = yield* slopesOf(surface, fans, depths, across);
  yield;

  const usual = localMean(surface, (corner) => depths[of[corner]], CELL * size);
  const folded = new Uint8Array(graph.vertexCount);
  for (const { a, b } of hollows) folded[a] = folded[b] = 1;
  const segments: Segment[] = [];
  for (let face = 0; face < of.length; face += 3) {
    if (face % STEP === 0) yield;
    if (Math.max(depths[of[face]], depths[of[face + 1]], depths[of[face + 2]]) < WEAK * FAINTEST) continue;
    if (taken[corners[face]] || taken[corners[face + 1]] || taken[corners[face + 2]]) continue;
    let strength = 0;
    const crossings = [face, face + 1, face + 2]
      .map((edge) => {
        const [u, v, a, b] = [of[edge], of[next(edge)], corners[edge] * 3, corners[next(edge)] * 3];
        let [agreement, uphill] = [0, 0];
        for (let axis = 0; axis < 3; axis++) {
          agreement += across[u * 3 + axis] * across[v * 3 + axis];
          uphill += (slopes[u] * across[u * 3 + axis] - slopes[v] * across[v * 3 + axis]) * (p[b + axis] - p[a + axis]);
        }
        if (!(slopes[u] * slopes[v] * agreement < 0) || Math.abs(agreement) < 0.5) return { edge, along: -1, uphill };
        const along = Math.abs(slopes[u]) / (Math.abs(slopes[u]) + Math.abs(slopes[v]));
        strength += (depths[u] + along * (depths[v] - depths[u])) / 2;
        return { edge, along, uphill };
      })
      .filter(({ along }) => along >= 0);
    // Between two valleys the depth has a low, where the slopes point apart.
    if (crossings.length !== 2 || crossings[0].uphill + crossings[1].uphill <= 0) continue;
    const creased = folded[corners[face]] | folded[corners[face + 1]] | folded[corners[face + 2]];
    strength /= all ? Math.min(Math.max(PROMINENCE * usual(corners[face]), FAINTEST), PLAINEST) : PLAINEST;
    if (strength < WEAK && !creased) continue;
    const points = crossings.map(({ edge, along }) => graph.pointOn(edge, Math.min(Math.max(along, 0.02), 0.98), 0));
    segments.push(
      ...graph.acrossTriangle(face / 3, points, all ? 'valley' : 'crease', all ? Math.max(strength, creased) : creased),
    );
  }
  yield;
  const kept = prune(graph, segments, {
    spur: 0,
    strong: (all ? SHORTEST : SHORTEST / 2) * size,
    anchored: () => false,
  });
  yield* straighten(graph, kept);
  return kept;
}
