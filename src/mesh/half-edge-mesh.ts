import { atOnce } from '../util/steps.ts';
import { edgeRings, next, type Positions, weldCorners } from './adjacency.ts';
import type { Mesh } from './mesh.ts';

/** Welded triangles, in the mesh's order. Half-edge `e` runs from corner `e` to the next corner of its triangle. */
export interface HalfEdgeMesh {
  positions: Positions;
  /** The welded vertex at each corner: the mesh's first vertex at that position. */
  corners: Uint32Array;
  /** Unit length, or zero for a triangle with no area. */
  faceNormals: Float32Array;
  /** For each corner: its angle × its triangle's area. */
  weights: Float32Array;
  /** For each edge: the same edge in the neighbouring triangle, or −1. */
  twins: Int32Array;
  /** For each edge with a twin: the cosine of the fold, whichever way the neighbour is wound. */
  folds: Float32Array;
  /** The edges that more than two triangles share. */
  nonManifold: number[];
}

/** Where more triangles than this share an edge, none is smoothed across it. */
const MOST_USES = 8;

export const cosine = (degrees: number) => Math.cos((degrees * Math.PI) / 180);

function measureFaces(positions: Positions, corners: Uint32Array) {
  const faceNormals = new Float32Array(corners.length);
  const weights = new Float32Array(corners.length);
  const degenerate = new Uint8Array(corners.length / 3);
  let unit = 0;
  for (let at = 0; at < corners.length; at += 3) {
    const a = corners[at] * 3;
    const b = corners[at + 1] * 3;
    const c = corners[at + 2] * 3;
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const area = Math.sqrt(x * x + y * y + z * z);
    const uu = ux * ux + uy * uy + uz * uz;
    const uv = ux * vx + uy * vy + uz * vz;
    // In a sliver thinner than this, the normal is rounding error. NaN fails the test too.
    if (!(area > 1e-6 * Math.max(uu, vx * vx + vy * vy + vz * vz))) {
      degenerate[at / 3] = 1;
      continue;
    }
    faceNormals[at] = x / area;
    faceNormals[at + 1] = y / area;
    faceNormals[at + 2] = z / area;
    // Relative to the first triangle, so that a model of any scale fits 32 bits.
    unit ||= area;
    const first = Math.atan2(area, uv);
    const second = Math.atan2(area, uu - uv);
    weights[at] = (first * area) / unit;
    weights[at + 1] = (second * area) / unit;
    weights[at + 2] = ((Math.PI - first - second) * area) / unit;
  }
  return { faceNormals, weights, degenerate };
}

/** Uses up `ring`. `n` holds the triangles' normals. */
function pairEdges(corners: Uint32Array, ring: Int32Array, n: Float32Array) {
  const twins = new Int32Array(corners.length).fill(-1);
  const folds = new Float32Array(corners.length);

  const nonManifold: number[] = [];

  const opposed = (a: number, b: number) => corners[a] === corners[next(b)];
  const fold = (a: number, b: number) => {
    const i = a - (a % 3);
    const j = b - (b % 3);
    return (opposed(a, b) ? 1 : -1) * (n[i] * n[j] + n[i + 1] * n[j + 1] + n[i + 2] * n[j + 2]);
  };
  const pair = (a: number, b: number) => {
    twins[a] = b;
    twins[b] = a;
    folds[a] = folds[b] = fold(a, b);
  };

  for (let edge = 0; edge < corners.length; edge++) {
    if (ring[edge] === edge || twins[edge] >= 0) continue;
    if (ring[ring[edge]] === edge) {
      pair(edge, ring[edge]);
      continue;
    }
    // Three or more triangles meet: those that continue each other best are neighbours, and like winding wins a tie.
    const uses = [edge];
    for (let use = ring[edge]; use !== edge; use = ring[use]) uses.push(use);
    for (const use of uses) {
      ring[use] = use;
      nonManifold.push(use);
    }
    if (uses.length > MOST_USES) continue;
    const pairs = uses.flatMap((a, i) =>
      uses.slice(0, i).map((b) => ({ a, b, merit: fold(a, b) + (opposed(a, b) ? 1e-3 : 0) })),
    );
    for (const { a, b } of pairs.sort((p, q) => q.merit - p.merit)) if (twins[a] < 0 && twins[b] < 0) pair(a, b);
  }
  return { twins, folds, nonManifold };
}

function* build(positions: Positions, indices: Uint32Array): Generator<void, HalfEdgeMesh> {
  const corners = weldCorners(positions, indices);
  yield;
  const { faceNormals, weights, degenerate } = measureFaces(positions, corners);
  yield;
  const ring = edgeRings(corners, positions.length / 3, degenerate);
  yield;
  return { positions, corners, faceNormals, weights, ...pairEdges(corners, ring, faceNormals) };
}

export const buildHalfEdgeMesh = (positions: Positions, indices: Uint32Array) => atOnce(build(positions, indices));

/** Held weakly: at 60 bytes a triangle it outweighs its mesh, and those who need it come one soon after another. */
const built = new WeakMap<Mesh, WeakRef<HalfEdgeMesh>>();

export function* halfEdgesInSteps(mesh: Mesh): Generator<void, HalfEdgeMesh> {
  const surface = built.get(mesh)?.deref() ?? (yield* build(mesh.positions, mesh.indices));
  built.set(mesh, new WeakRef(surface));
  yield;
  return surface;
}

export const halfEdgesOf = (mesh: Mesh): HalfEdgeMesh => atOnce(halfEdgesInSteps(mesh));
