// The middle lines of rounded edges. The flanks of a tight band spread into it, each claiming the vertices whose
// normals are nearest to its own. Where two flanks meet that differ by the crease angle, there is a line.
import { next, previous } from '../adjacency.ts';
import { LEVEL } from '../creases.ts';
import { cosine, type HalfEdgeMesh } from '../half-edge-mesh.ts';
import { principalCurvatures } from './curvature.ts';
import { cornersByFan, type Fans } from './fans.ts';
import type { LineGraph, Segment } from './line-graph.ts';
import { prune } from './prune.ts';

// Curvatures are in units of 1 / the largest radius.
/** A line needs the first, which allows for the error of a coarse mesh. Below the second, a triangle is a flank. */
const [TIGHT, BROAD] = [0.8, 0.35];
/** A band curves this many times as much as its flanks. The ridges of a sculpture seldom reach the second, which starts a line. */
const [CONTRAST, CLEAR_CONTRAST] = [2.5, 7];
/** A line is kept if this share of it is that clear. */
const CLEAR_SHARE = 0.45;
/** A line runs on while its flanks differ by this share of the crease angle. */
const WEAK = 0.7;
/** A flank claims nothing that is further than this many radii from its plane. */
const REACH = 1.6;
/** Times that a fan may change hands, which keeps the time linear. */
const MOST_CLAIMS = 12;
/** In shares of the diagonal: the longest spur, and the shortest line. */
const [SPUR, SHORTEST] = [0.015, 0.04];

/** A broad face reaches this many radii. */
const SMALLEST_FACE = 1.5;
/** Triangles. */
const LARGE = 200_000;

const [CONVEX, CONCAVE, DESIGNED, ON_FACE] = [1, 2, 4, 8];

/** Each triangle's curvature, and which way it bends if it is a piece of a tight cylinder. */
function measure({ surface }: LineGraph, fans: Fans, radius: number) {
  const curvatures = new Float32Array(fans.of.length / 3);
  const bends = new Uint8Array(curvatures.length);
  const found = new Float64Array(5);
  for (let triangle = 0; triangle < curvatures.length; triangle++) {
    principalCurvatures(surface, fans.of, fans.normals, triangle * 3, found);
    const size = Math.abs(found[0]);
    curvatures[triangle] = size * radius;
    if (size * radius > TIGHT && Math.abs(found[1]) < 0.3 * size) bends[triangle] = found[0] > 0 ? CONVEX : CONCAVE;
  }
  return { curvatures, bends };
}

/** Marks the triangles of broad faces: those that curve little, and are more than a spot between bumps. */
function broadFaces(
  { surface: { positions: p, corners, twins } }: LineGraph,
  curvatures: Float32Array,
  radius: number,
) {
  const broad = new Uint8Array(curvatures.length);
  const seen = new Uint8Array(curvatures.length);
  const face = new Uint32Array(curvatures.length);
  for (let seed = 0; seed < curvatures.length; seed++) {
    if (seen[seed] || curvatures[seed] >= BROAD) continue;
    const origin = corners[seed * 3] * 3;
    let [size, farthest] = [1, 0];
    face[0] = seed;
    seen[seed] = 1;
    for (let i = 0; i < size; i++) {
      for (let edge = face[i] * 3; edge < face[i] * 3 + 3; edge++) {
        const at = corners[edge] * 3;
        const away = (p[at] - p[origin]) ** 2 + (p[at + 1] - p[origin + 1]) ** 2 + (p[at + 2] - p[origin + 2]) ** 2;
        if (away > farthest) farthest = away;
        const other = (twins[edge] / 3) | 0;
        if (twins[edge] < 0 || seen[other] || curvatures[other] >= BROAD) continue;
        seen[other] = 1;
        face[size++] = other;
      }
    }
    if (farthest > (SMALLEST_FACE * radius) ** 2) for (let i = 0; i < size; i++) broad[face[i]] = 1;
  }
  return broad;
}

/** For each fan that is on a flank, the flank's curvature; and −1 for the others. */
function findFlanks(
  { surface }: LineGraph,
  { of, count }: Fans,
  curvatures: Float32Array,
  bends: Uint8Array,
  broad: Uint8Array,
) {
  const { weights, folds } = surface;
  const designed = isDesigned(surface);
  const totals = new Float32Array(count);
  for (let corner = 0; corner < weights.length; corner++) totals[of[corner]] += weights[corner];
  const flanks = new Float32Array(count).fill(Infinity);
  const most = new Float32Array(count);
  const traits = new Uint8Array(count);
  for (let triangle = 0; triangle < curvatures.length; triangle++) {
    const face = triangle * 3;
    const curvature = curvatures[triangle];
    const level = designed && Math.max(folds[face], folds[face + 1], folds[face + 2]) > LEVEL;
    for (let corner = face; corner < face + 3; corner++) {
      const fan = of[corner];
      if (curvature > most[fan]) most[fan] = curvature;
      // A sliver's curvature is mostly error.
      if (weights[corner] <= 0.05 * totals[fan]) continue;
      if (curvature < flanks[fan]) flanks[fan] = curvature;
      traits[fan] |= (level ? bends[triangle] | DESIGNED : 0) | (broad[triangle] * ON_FACE);
    }
  }
  for (let fan = 0; fan < count; fan++) {
    // Between a convex band and a concave one, as on a rounded step, the flank has no width.
    if (traits[fan] & CONVEX && traits[fan] & CONCAVE) flanks[fan] = Math.min(flanks[fan], BROAD / 3);
    // A narrow wall or a thin boss is a flank if the curvature jumps at its rim.
    else if (!(traits[fan] & ON_FACE || (traits[fan] & DESIGNED && most[fan] > Math.max(TIGHT, 3 * flanks[fan]))))
      flanks[fan] = -1;
  }
  return flanks;
}

/** Whether much of a mesh is planes, cylinders and cones, whose triangles come in level pairs. A scan's do not. */
function isDesigned({ folds, weights }: HalfEdgeMesh): boolean {
  let [level, all] = [0, 0];
  for (let face = 0; face < folds.length; face += 3) {
    const area = weights[face] + weights[face + 1] + weights[face + 2];
    all += area;
    if (Math.max(folds[face], folds[face + 1], folds[face + 2]) > 1 - 2e-7) level += area;
  }
  return level > 0.25 * all;
}

/** A large scan has none that could be told from its noise, and the search would take a while. */
export const mayHaveBevels = (surface: HalfEdgeMesh) => surface.folds.length < 3 * LARGE || isDesigned(surface);

/** For each fan, the fan on a flank that claims it, or −1. */
function spread({ surface: { positions: p, corners } }: LineGraph, fans: Fans, flanks: Float32Array, reach: number) {
  const { of, normals: n } = fans;
  const around = cornersByFan(fans);
  const owners = new Int32Array(fans.count).fill(-1);
  const likeness = new Float32Array(fans.count).fill(cosine(100));
  const claims = new Uint8Array(fans.count);
  const lastRound = new Int32Array(fans.count);
  let front: number[] = [];
  for (let fan = 0; fan < fans.count; fan++) {
    if (flanks[fan] < 0) continue;
    owners[fan] = fan;
    claims[fan] = MOST_CLAIMS;
  }
  for (let face = 0; face < of.length; face += 3) {
    if (flanks[of[face]] >= 0 && flanks[of[face + 1]] >= 0 && flanks[of[face + 2]] >= 0) continue;
    for (let corner = face; corner < face + 3; corner++) {
      if (flanks[of[corner]] < 0 || lastRound[of[corner]]) continue;
      lastRound[of[corner]] = -1;
      front.push(of[corner]);
    }
  }
  for (let round = 1; front.length; round++) {
    const claimed: number[] = [];
    for (const fan of front) {
      const owner = owners[fan];
      const origin = corners[around.corners[around.starts[owner]]] * 3;
      const x = n[owner * 3];
      const y = n[owner * 3 + 1];
      const z = n[owner * 3 + 2];
      for (let i = around.starts[fan] * 2; i < around.starts[fan + 1] * 2; i++) {
        const corner = i & 1 ? next(around.corners[i >> 1]) : previous(around.corners[i >> 1]);
        const other = of[corner];
        if (claims[other] >= MOST_CLAIMS) continue;
        const alike = x * n[other * 3] + y * n[other * 3 + 1] + z * n[other * 3 + 2];
        if (alike < likeness[other] + 1e-3) continue;
        const at = corners[corner] * 3;
        const height = x * (p[at] - p[origin]) + y * (p[at + 1] - p[origin + 1]) + z * (p[at + 2] - p[origin + 2]);
        if (Math.abs(height) > reach) continue;
        owners[other] = owner;
        likeness[other] = alike;
        if (lastRound[other] === round) continue;
        lastRound[other] = round;
        claims[other]++;
        claimed.push(other);
      }
    }
    front = claimed;
  }
  return owners;
}

/** `size` is the mesh's diagonal, and `radius` the largest that counts. */
export function* bevelSegments(
  graph: LineGraph,
  fans: Fans,
  { size, radius, creaseAngle }: { size: number; radius: number; creaseAngle: number },
  anchored: (point: number) => boolean,
): Generator<void, Segment[]> {
  const { curvatures, bends } = measure(graph, fans, radius);
  if (!curvatures.some((curvature) => curvature > TIGHT)) return [];
  yield;
  const flanks = findFlanks(graph, fans, curvatures, bends, broadFaces(graph, curvatures, radius));
  yield;
  const owners = spread(graph, fans, flanks, REACH * radius);
  yield;

  const { of, normals: n } = fans;
  const { twins } = graph.surface;
  const dot = (a: number, b: number) => n[a * 3] * n[b * 3] + n[a * 3 + 1] * n[b * 3 + 1] + n[a * 3 + 2] * n[b * 3 + 2];
  const [weak, strong] = [WEAK * creaseAngle, creaseAngle].map(cosine);
  const segments = new Map<number, Segment>();
  const crossings = [0, 0, 0];
  for (let triangle = 0; triangle < curvatures.length; triangle++) {
    const first = owners[of[triangle * 3]];
    if (first === owners[of[triangle * 3 + 1]] && first === owners[of[triangle * 3 + 2]]) continue;
    let count = 0;
    let strength = 0;
    for (let edge = triangle * 3; edge < triangle * 3 + 3; edge++) {
      crossings[edge % 3] = -1;
      const u = of[edge];
      const v = of[next(edge)];
      const a = owners[u];
      const b = owners[v];
      if (a === b || a < 0 || b < 0 || dot(a, b) > weak) continue;
      const curvature = Math.max(curvatures[triangle], twins[edge] < 0 ? 0 : curvatures[(twins[edge] / 3) | 0]);
      const contrast = curvature / Math.max(flanks[a], flanks[b]);
      if (curvature < TIGHT || contrast < CONTRAST) continue;
      const before = dot(u, a) - dot(u, b);
      const after = dot(v, b) - dot(v, a);
      crossings[edge % 3] = graph.pointOn(edge, before / (before + after) || 0);
      strength += Number(contrast >= CLEAR_CONTRAST && dot(a, b) < strong);
      count++;
    }
    if (count < 2) continue;
    for (const segment of graph.acrossTriangle(triangle, crossings, 'bevel', strength / 2)) {
      const { a, b } = segment;
      // Along an edge, both of its triangles may give the same segment.
      segments.set(
        a < graph.vertexCount ? -(Math.min(a, b) * graph.vertexCount + Math.max(a, b)) : segments.size,
        segment,
      );
    }
  }
  yield;
  return prune(graph, [...segments.values()], {
    spur: SPUR * size,
    strong: SHORTEST * size,
    share: CLEAR_SHARE,
    anchored,
  });
}
