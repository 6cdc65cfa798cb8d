// The contours of a smooth surface: where its interpolated normal is square to the line of sight (Hertzmann and Zorin
// 2000). Unlike the edges between front and back faces, they neither branch nor zigzag, so they can be dashed evenly.
import { next } from './adjacency.ts';
import { findFans, normalize } from './features/fans.ts';
import type { HalfEdgeMesh } from './half-edge-mesh.ts';

/** What contours need of a mesh, whatever its pose. Its vertices are fans: see features/fans.ts. */
export interface SmoothSurface {
  /** For each corner. */
  fans: Uint32Array;
  weights: Float32Array;
  /** For each edge: its twin, or −1 where a contour ends. */
  twins: Int32Array;
  /** For each fan: the mesh's vertex there, and its normal at rest. */
  vertices: Uint32Array;
  normals: Float32Array;
}

/** A point and a w of 1, or a direction toward the eye and a w of 0. */
export type Eye = [number, number, number, number];

export interface Contour {
  /** x, y and z; and the width of the facet there, which is how far the mesh may lie in front of its own contour. */
  points: number[];
  closed: boolean;
}

/** A face that is edge-on counts as turned away, whatever the rounding. */
const EDGE_ON = 1e-4;

/** `hard` marks the half-edges that are creases. */
export function smoothSurface(surface: HalfEdgeMesh, hard: Uint8Array): SmoothSurface {
  const { corners, weights } = surface;
  const { count, of: fans, normals } = findFans(surface, hard);
  const vertices = new Uint32Array(count);
  for (let corner = 0; corner < corners.length; corner++) vertices[fans[corner]] = corners[corner];
  const twins = surface.twins.map((twin, edge) =>
    twin >= 0 && fans[twin] === fans[next(edge)] && fans[next(twin)] === fans[edge] && !hard[edge] ? twin : -1,
  );
  return { fans, weights, twins, vertices, normals };
}

/** Writes a triangle's normal, twice its area long. `a`, `b` and `c` are its vertices. */
export function faceNormal(p: Float32Array, a: number, b: number, c: number, out: number[]): void {
  for (let axis = 0; axis < 3; axis++) {
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    out[axis] =
      (p[b * 3 + u] - p[a * 3 + u]) * (p[c * 3 + v] - p[a * 3 + v]) -
      (p[b * 3 + v] - p[a * 3 + v]) * (p[c * 3 + u] - p[a * 3 + u]);
  }
}

/** The fans' normals when the mesh is bent. */
export function posedNormals({ fans, weights, vertices }: SmoothSurface, positions: Float32Array): Float32Array {
  const normals = new Float32Array(vertices.length * 3);
  const face = [0, 0, 0];
  for (let at = 0; at < fans.length; at += 3) {
    faceNormal(positions, vertices[fans[at]], vertices[fans[at + 1]], vertices[fans[at + 2]], face);
    const size = Math.sqrt(face[0] ** 2 + face[1] ** 2 + face[2] ** 2) || 1;
    for (let corner = at; corner < at + 3; corner++) {
      for (let axis = 0; axis < 3; axis++) normals[fans[corner] * 3 + axis] += (face[axis] / size) * weights[corner];
    }
  }
  normalize(normals);
  return normals;
}

/** Serves every call: a typed array costs more to make than a small mesh does to trace. */
let scratch = new Float32Array(0);

/** For each fan: positive if it faces the eye. */
function facingOf({ vertices }: SmoothSurface, p: Float32Array, n: Float32Array, [ex, ey, ez, w]: Eye): Float32Array {
  if (scratch.length < vertices.length) scratch = new Float32Array(vertices.length);
  const facing = scratch;
  for (let fan = 0; fan < vertices.length; fan++) {
    const at = vertices[fan] * 3;
    const x = ex - w * p[at];
    const y = ey - w * p[at + 1];
    const z = ez - w * p[at + 2];
    facing[fan] =
      (n[fan * 3] * x + n[fan * 3 + 1] * y + n[fan * 3 + 2] * z) / Math.sqrt(x * x + y * y + z * z) - EDGE_ON;
  }
  return facing;
}

/** `eye` is in the mesh's space, and `n` holds the fans' normals. */
export function traceContours(surface: SmoothSurface, p: Float32Array, n: Float32Array, eye: Eye): Contour[] {
  const { fans, twins, vertices } = surface;
  const facing = facingOf(surface, p, n, eye);
  // A contour enters a triangle by the edge that runs from back to front, and leaves by the other kind.
  const entries = new Set<number>();
  for (let at = 0; at < fans.length; at += 3) {
    const a = facing[fans[at]] > 0;
    const b = facing[fans[at + 1]] > 0;
    const c = facing[fans[at + 2]] > 0;
    if (a !== b || b !== c) entries.add(at + (!a && b ? 0 : !b && c ? 1 : 2));
  }

  function addPoint(points: number[], edge: number): void {
    const from = fans[edge];
    const to = fans[next(edge)];
    const share = facing[from] / (facing[from] - facing[to]);
    const a = vertices[from] * 3;
    const b = vertices[to] * 3;
    let bend = 0;
    let turn = 0;
    for (let axis = 0; axis < 3; axis++) {
      const change = n[to * 3 + axis] - n[from * 3 + axis];
      bend += change * (p[b + axis] - p[a + axis]);
      turn += change * change;
    }
    // This moves the point out to the silhouette of the facets, exactly so on a regular polygon.
    const nearer = Math.min(share, 1 - share);
    const lift = bend * nearer * (0.5 - nearer);
    for (let axis = 0; axis < 3; axis++) {
      const normal = n[from * 3 + axis] + share * (n[to * 3 + axis] - n[from * 3 + axis]);
      points.push(p[a + axis] + share * (p[b + axis] - p[a + axis]) + lift * normal);
    }
    points.push(Math.abs(bend) / (Math.sqrt(turn) || 1));
  }

  function follow(first: number): Contour {
    const points: number[] = [];
    addPoint(points, first);
    let entry = first;
    while (entries.delete(entry)) {
      const beyond = next(next(entry));
      const exit = facing[fans[beyond]] > 0 ? beyond : next(entry);
      addPoint(points, exit);
      entry = twins[exit];
    }
    return { points, closed: entry === first };
  }

  const contours: Contour[] = [];
  for (const entry of entries) if (twins[entry] < 0) contours.push(follow(entry));
  for (const entry of entries) contours.push(follow(entry));
  return contours;
}
