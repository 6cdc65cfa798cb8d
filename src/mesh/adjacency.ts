// How triangles join, found from positions alone. Edge `e` runs from corner `e` to the next corner of its triangle.

export type Positions = Float32Array | Float64Array;

export const next = (corner: number) => (corner % 3 === 2 ? corner - 2 : corner + 1);
export const previous = (corner: number) => (corner % 3 === 0 ? corner + 2 : corner - 1);

/** For each vertex, the first vertex at the same position. */
export function weld(positions: Positions): Uint32Array {
  const count = Math.floor(positions.length / 3);
  const bits = Math.ceil(Math.log2(count * 1.5 + 2));
  const table = new Int32Array(2 ** bits).fill(-1);
  const first = new Uint32Array(count);
  const point = new Float64Array(3);
  const words = new Int32Array(point.buffer);
  // A coordinate far below its companions' precision is 0, so that sin(2π) meets sin(0) at a seam.
  const noise = (at: number) =>
    1e-7 * (Math.abs(positions[at]) + Math.abs(positions[at + 1]) + Math.abs(positions[at + 2]));
  const snap = (x: number, floor: number) => (Math.abs(x) > floor ? x : 0);

  for (let vertex = 0; vertex < count; vertex++) {
    const floor = noise(vertex * 3);
    first[vertex] = vertex;
    if (!Number.isFinite(floor)) continue;
    for (let axis = 0; axis < 3; axis++) point[axis] = snap(positions[vertex * 3 + axis], floor);
    let hash = 0;
    for (let i = 0; i < 6; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[i], 0x9e3779b1);
    for (let slot = hash >>> (32 - bits); ; slot = (slot + 1) & (table.length - 1)) {
      const at = table[slot] * 3;
      if (at < 0) {
        table[slot] = vertex;
        break;
      }
      const other = noise(at);
      if (snap(positions[at], other) !== point[0] || snap(positions[at + 1], other) !== point[1]) continue;
      if (snap(positions[at + 2], other) !== point[2]) continue;
      first[vertex] = table[slot];
      break;
    }
  }
  return first;
}

/** For each corner, its welded vertex. */
export function weldCorners(positions: Positions, indices: Uint32Array): Uint32Array {
  const first = weld(positions);
  const corners = new Uint32Array(indices.length);
  for (let i = 0; i < indices.length; i++) corners[i] = first[indices[i]];
  return corners;
}

/**
 * Links all uses of one edge in a ring: each entry is the next use, or the edge itself on a border.
 * Triangles marked in `skip` take no part. The time is linear, however many edges meet at a vertex.
 */
export function edgeRings(corners: Uint32Array, vertexCount: number, skip: Uint8Array): Int32Array {
  // First `ring` lists the edges by their lower vertex; each list is then taken apart by higher vertex.
  const ring = new Int32Array(corners.length);
  const heads = new Int32Array(vertexCount).fill(-1);
  for (let edge = 0; edge < corners.length; edge++) {
    ring[edge] = edge;
    if (skip[(edge / 3) | 0]) continue;
    const low = Math.min(corners[edge], corners[next(edge)]);
    ring[edge] = heads[low];
    heads[low] = edge;
  }
  const seenFrom = new Int32Array(vertexCount).fill(-1);
  const firstUse = new Int32Array(vertexCount);
  for (let low = 0; low < vertexCount; low++) {
    for (let edge = heads[low], following = 0; edge >= 0; edge = following) {
      following = ring[edge];
      const high = Math.max(corners[edge], corners[next(edge)]);
      if (seenFrom[high] === low) {
        ring[edge] = ring[firstUse[high]];
        ring[firstUse[high]] = edge;
      } else {
        seenFrom[high] = low;
        firstUse[high] = edge;
        ring[edge] = edge;
      }
    }
  }
  return ring;
}

/** Disjoint sets of whole numbers. */
export class DisjointSets {
  private readonly parents: Uint32Array;

  constructor(count: number) {
    this.parents = new Uint32Array(count);
    for (let i = 0; i < count; i++) this.parents[i] = i;
  }

  /** The lowest member of the set. */
  find(member: number): number {
    const { parents } = this;
    let at = member;
    while (parents[at] !== at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  join(a: number, b: number): void {
    const rootA = this.find(a);
    const rootB = this.find(b);
    this.parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }
}
