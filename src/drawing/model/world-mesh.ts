// A whole scene as one triangle mesh in world space, with the edges that may become lines.
import type { Bounds } from '../../math/bounds.ts';
import type { Vec3 } from '../../math/vector.ts';
import type { FullMaterial } from '../../scene/resolve.ts';

// An edge's flags. The first eight say what kinds of line it can be drawn as.
/** A contour of the present view. The model's own edges never have it. */
export const CONTOUR = 1;
export const BORDER = 2;
export const OBJECT = 4;
export const CREASE = 8;
export const MATERIAL = 16;
export const WIRE = 32;
export const SECTION = 64;
export const VALLEY = 128;
export const KINDS = 255;
/** Its two faces are wound opposite ways. */
export const FLIPPED = 256;
/** It lies on its faces, and is no edge of theirs: it is never a contour. */
export const LOOSE = 512;
/** The surface need not fold here: a valley, a bevel's middle, or where two faces of a solid meet smoothly. */
export const ROUNDED = 1024;
/** The middle of a rounded edge. In a view, it keeps this flag only where a contour may run beside it. */
export const BEVEL = 2048;
/** Two surfaces pass through each other here. */
export const SEAM = 4096;
/** In the present view it is drawn only as a hidden line, as when its faces cannot be seen from behind. */
export const CULLED = 8192;
/** It is drawn only where it is visible. */
export const UNDASHED = 16384;

/** One mesh of one part. */
export interface Surface {
  /** Index into the drawing's parts. */
  part: number;
  /** The identity that a renderer gives the part. */
  id: number;
  material: FullMaterial;
  bounds: Bounds;
  /** The diagonal of its bounds, which tolerances follow. */
  size: number;
  /** The middle one of its length, width and height, however it is turned. */
  width: number;
  /** Whether it hides what is behind it. */
  opaque: boolean;
  /** From outside its bounds, its back faces cannot be seen. */
  closed: boolean;
}

export interface Edges {
  /** Two vertices for each edge. */
  ends: Uint32Array;
  /** Two triangles for each edge, or −1. */
  faces: Int32Array;
  flags: Uint16Array;
  /** Index into `surfaces`. */
  surfaceOf: Uint32Array;
}

export interface WorldMesh {
  positions: Float64Array;
  /** Three vertices for each triangle, counter-clockwise from outside. */
  corners: Uint32Array;
  /** For each triangle. Unit length, or zero where it has no area. */
  normals: Float32Array;
  /** For each triangle: an index into `surfaces`. */
  surfaceOf: Uint32Array;
  surfaces: Surface[];
  edges: Edges;
}

export function allocateWorldMesh(vertices: number, triangles: number, edges: number): WorldMesh {
  return {
    positions: new Float64Array(vertices * 3),
    corners: new Uint32Array(triangles * 3),
    normals: new Float32Array(triangles * 3),
    surfaceOf: new Uint32Array(triangles),
    surfaces: [],
    edges: {
      ends: new Uint32Array(edges * 2),
      faces: new Int32Array(edges * 2),
      flags: new Uint16Array(edges),
      surfaceOf: new Uint32Array(edges),
    },
  };
}

function faceNormals(p: Float64Array, corners: Uint32Array, normals: Float32Array, from: number, to: number) {
  for (let at = from * 3; at < to * 3; at += 3) {
    const a = corners[at] * 3;
    const b = corners[at + 1] * 3;
    const c = corners[at + 2] * 3;
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const area = Math.sqrt(x * x + y * y + z * z);
    if (!(area > 1e-9 * (ux * ux + uy * uy + uz * uz + vx * vx + vy * vy + vz * vz))) continue;
    normals[at] = x / area;
    normals[at + 1] = y / area;
    normals[at + 2] = z / area;
  }
}

/** Writes the next surface's vertices and triangles, from these two indices on. A mirrored one is wound the other way. */
export function placeTriangles(
  world: WorldMesh,
  [vertex, triangle]: [number, number],
  points: Float64Array,
  corners: Uint32Array,
  mirrored: boolean,
): void {
  const end = triangle + corners.length / 3;
  world.positions.set(points, vertex * 3);
  for (let i = 0; i < corners.length; i += 3) {
    world.corners[triangle * 3 + i] = vertex + corners[i];
    world.corners[triangle * 3 + i + 1] = vertex + corners[i + (mirrored ? 2 : 1)];
    world.corners[triangle * 3 + i + 2] = vertex + corners[i + (mirrored ? 1 : 2)];
  }
  faceNormals(world.positions, world.corners, world.normals, triangle, end);
  world.surfaceOf.fill(world.surfaces.length, triangle, end);
}

/** The cosine between two triangles' normals. */
export const normalsDot = (n: Float32Array, a: number, b: number): number =>
  n[a * 3] * n[b * 3] + n[a * 3 + 1] * n[b * 3 + 1] + n[a * 3 + 2] * n[b * 3 + 2];

/** For each vertex: how far it is from a plane, on the side of its unit `normal`. */
export function heightsAbove(p: Float64Array, [x, y, z]: Vec3, point: Vec3): Float64Array {
  const heights = new Float64Array(p.length / 3);
  for (let i = 0; i < heights.length; i++) {
    heights[i] = (p[i * 3] - point[0]) * x + (p[i * 3 + 1] - point[1]) * y + (p[i * 3 + 2] - point[2]) * z;
  }
  return heights;
}

function appended<Data extends Float64Array | Float32Array | Uint32Array | Int32Array | Uint16Array>(
  data: Data,
  more: ArrayLike<number>,
): Data {
  if (!more.length) return data;
  const all = new (data.constructor as new (length: number) => Data)(data.length + more.length);
  all.set(data);
  all.set(more, data.length);
  return all;
}

/** Gathers vertices, triangles and loose edges, and then adds them to a mesh all at once. */
export class MeshExtension {
  readonly #mesh: WorldMesh;
  readonly #positions: number[] = [];
  readonly #corners: number[] = [];
  readonly #surfaceOf: number[] = [];
  readonly #edges = { ends: [] as number[], faces: [] as number[], flags: [] as number[], surfaceOf: [] as number[] };

  constructor(mesh: WorldMesh) {
    this.#mesh = mesh;
  }

  vertex(x: number, y: number, z: number): number {
    return (this.#mesh.positions.length + this.#positions.push(x, y, z)) / 3 - 1;
  }

  triangle(a: number, b: number, c: number, surface: number): void {
    this.#corners.push(a, b, c);
    this.#surfaceOf.push(surface);
  }

  edge(a: number, b: number, flags: number, surface: number, face = -1, otherFace = -1): void {
    this.#edges.ends.push(a, b);
    this.#edges.faces.push(face, otherFace);
    this.#edges.flags.push(flags | LOOSE);
    this.#edges.surfaceOf.push(surface);
  }

  finish(): WorldMesh {
    const { edges, ...mesh } = this.#mesh;
    const positions = appended(mesh.positions, this.#positions);
    const corners = appended(mesh.corners, this.#corners);
    const normals = appended(mesh.normals, new Float32Array(this.#corners.length));
    faceNormals(positions, corners, normals, mesh.surfaceOf.length, corners.length / 3);
    return {
      positions,
      corners,
      normals,
      surfaceOf: appended(mesh.surfaceOf, this.#surfaceOf),
      surfaces: mesh.surfaces,
      edges: {
        ends: appended(edges.ends, this.#edges.ends),
        faces: appended(edges.faces, this.#edges.faces),
        flags: appended(edges.flags, this.#edges.flags),
        surfaceOf: appended(edges.surfaceOf, this.#edges.surfaceOf),
      },
    };
  }
}
