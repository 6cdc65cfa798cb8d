// The middle lines of rounded edges. The flanks of a tight band spread into it, each claiming the vertices whose
// normals are nearest to its own. Where two flanks meet that differ by the crease angle, there is a line.
import { next, previous } from '../adjacency.ts';
import { cosine, type HalfEdgeMesh } from '../half-edge-mesh.ts';
import { cornersByFan, type Fans, smoothNormals } from './fans.ts';
import { broadFaces, findFlanks, isDesigned, measure, TIGHT } from './flanks.ts';
import type { LineGraph, Segment } from './line-graph.ts';
import { prune } from './prune.ts';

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
/** In a sculpture, a line that frays into shorter strands than this is the rim of a fin or a beak, and no edge. */
const STRAND = 0.2;
/** A sculpture's ridge counts for this share of its length: a short one is the bridge of a nose, or a knuckle. */
const RIDGE_WORTH = 1 / 3;

/** Triangles. */
const LARGE = 200_000;

/** Whether a third of a mesh faces a few ways, as the scan of a machined part does. Bins are about 14° wide. */
function hasPlanes({ faceNormals: n, weights }: HalfEdgeMesh): boolean {
  const bins = new Float64Array(9 ** 3);
  let all = 0;
  for (let face = 0; face < n.length; face += 3) {
    const bin = (axis: number) => Math.round(4 * n[face + axis] + 4);
    bins[81 * bin(0) + 9 * bin(1) + bin(2)] += weights[face];
    all += weights[face];
  }
  return bins.reduce((sum, area) => (area > 0.03 * all ? sum + area : sum), 0) > all / 3;
}

/** A large sculpture has none that could be told from its noise, and the search would take a while. */
export const mayHaveBevels = (surface: HalfEdgeMesh) =>
  surface.folds.length < 3 * LARGE || isDesigned(surface) || hasPlanes(surface);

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
  exact: Fans,
  { size, radius, creaseAngle }: { size: number; radius: number; creaseAngle: number },
  anchored: (point: number) => boolean,
): Generator<void, Segment[]> {
  const designed = isDesigned(graph.surface);
  // The grain of a large scan curves as much as a rounded edge does.
  const grainy = !designed && exact.of.length >= 3 * LARGE;
  const fans = grainy ? { ...exact, normals: yield* smoothNormals(exact, graph.surface, 3) } : exact;
  const { curvatures, bends, convex } = measure(graph, fans, radius);
  if (!curvatures.some((curvature) => curvature > TIGHT)) return [];
  yield;
  const flanks = findFlanks(graph, fans, curvatures, bends, broadFaces(graph, curvatures, radius, designed), designed);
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
    ...(!designed && { strand: STRAND * size, worth: ({ left }) => (convex[left] ? RIDGE_WORTH : 1) }),
  });
}
