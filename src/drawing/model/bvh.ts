// A bounding volume hierarchy of triangles. It is built once for a model; each view fits new boxes to the same tree.
import type { WorldMesh } from './world-mesh.ts';

// Counts of triangles.
const [LEAF, SAMPLES, AT_ONCE] = [4, 64, 30_000];
/** From this depth on, nodes are halved by count, which bounds the depth. */
const MIDPOINT_DEPTH = 60;
export const MOST_DEPTH = 96;

/** Nodes are in preorder: a node's first child is the next node. */
export interface Bvh {
  /** The triangles that have an area, in the order of the leaves. */
  triangles: Uint32Array;
  /** For each node: its second child, or for a leaf, its first place in `triangles`. */
  links: Uint32Array;
  /** For each node: how many triangles it has if it is a leaf, and else 0. */
  counts: Uint8Array;
  /** For each node, in the world: three lows, then three highs. */
  boxes: Float64Array;
}

/** Sets each inner node's box, of three lows and three highs, to hold its children's. */
export function mergeBoxes({ links, counts }: Bvh, boxes: Float64Array | Float32Array): void {
  for (let node = counts.length - 1; node >= 0; node--) {
    if (counts[node]) continue;
    for (let at = node * 6, other = links[node] * 6, end = at + 3; at < end; at++, other++) {
      boxes[at] = Math.min(boxes[at + 6], boxes[other]);
      boxes[at + 3] = Math.max(boxes[at + 9], boxes[other + 3]);
    }
  }
}

/** Splits at the middle of the longest side of the triangles' centres. */
export function* buildBvh({ positions: p, corners, normals }: WorldMesh): Generator<number, Bvh> {
  const all = new Uint32Array(corners.length / 3);
  // They are kept in the order of `all`, and relative to the first vertex, so that 32 bits do far from the origin.
  const centres = new Float32Array(corners.length);
  let total = 0;
  for (let at = 0; at < corners.length; at += 3) {
    if (!(normals[at] || normals[at + 1] || normals[at + 2])) continue;
    for (let axis = 0; axis < 3; axis++) {
      const sum = p[corners[at] * 3 + axis] + p[corners[at + 1] * 3 + axis] + p[corners[at + 2] * 3 + axis];
      centres[total * 3 + axis] = sum / 3 - p[axis];
    }
    all[total++] = at / 3;
  }
  const links = new Uint32Array(2 * total);
  const counts = new Uint8Array(2 * total);
  let nodes = 0;

  function partition(from: number, to: number): number {
    let [x0, y0, z0] = [Infinity, Infinity, Infinity];
    let [x1, y1, z1] = [-Infinity, -Infinity, -Infinity];
    // A sample of the centres does for the many.
    const step = 3 * Math.ceil((to - from) / SAMPLES);
    for (let at = from * 3; at < to * 3; at += step) {
      x0 = Math.min(x0, centres[at]);
      x1 = Math.max(x1, centres[at]);
      y0 = Math.min(y0, centres[at + 1]);
      y1 = Math.max(y1, centres[at + 1]);
      z0 = Math.min(z0, centres[at + 2]);
      z1 = Math.max(z1, centres[at + 2]);
    }
    const axis = x1 - x0 >= Math.max(y1 - y0, z1 - z0) ? 0 : y1 - y0 >= z1 - z0 ? 1 : 2;
    const middle = (axis === 0 ? x0 + x1 : axis === 1 ? y0 + y1 : z0 + z1) / 2;
    for (let low = from, high = to - 1; ; ) {
      while (low <= high && centres[low * 3 + axis] < middle) low++;
      while (low < high && !(centres[high * 3 + axis] < middle)) high--;
      if (low >= high) return low;
      const triangle = all[low];
      all[low] = all[high];
      all[high] = triangle;
      for (let k = 0; k < 3; k++) {
        const value = centres[low * 3 + k];
        centres[low * 3 + k] = centres[high * 3 + k];
        centres[high * 3 + k] = value;
      }
    }
  }

  function splitOf(from: number, to: number, depth: number): number {
    const split = depth < MIDPOINT_DEPTH ? partition(from, to) : from;
    return split === from || split === to ? (from + to) >> 1 : split;
  }

  function build(from: number, to: number, depth: number): void {
    const node = nodes++;
    if (to - from <= LEAF) {
      links[node] = from;
      counts[node] = to - from;
      return;
    }
    const split = splitOf(from, to, depth);
    build(from, split, depth + 1);
    links[node] = nodes;
    build(split, to, depth + 1);
  }

  function* buildInSteps(from: number, to: number, depth: number): Generator<number> {
    if (to - from <= AT_ONCE) {
      build(from, to, depth);
      yield to / total;
      return;
    }
    const [node, split] = [nodes++, splitOf(from, to, depth)];
    yield* buildInSteps(from, split, depth + 1);
    links[node] = nodes;
    yield* buildInSteps(split, to, depth + 1);
  }
  if (total) yield* buildInSteps(0, total, 0);

  const boxes = new Float64Array(nodes * 6);
  for (let node = 0; node < nodes; node++) {
    for (let axis = 0; axis < 3 && counts[node]; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = links[node]; i < links[node] + counts[node]; i++) {
        for (let at = all[i] * 3, end = at + 3; at < end; at++) {
          const value = p[corners[at] * 3 + axis];
          if (value < low) low = value;
          if (value > high) high = value;
        }
      }
      boxes[node * 6 + axis] = low;
      boxes[node * 6 + 3 + axis] = high;
    }
  }
  const bvh = {
    triangles: all.subarray(0, total),
    links: links.slice(0, nodes),
    counts: counts.slice(0, nodes),
    boxes,
  };
  mergeBoxes(bvh, boxes);
  return bvh;
}

const stack = new Uint32Array(MOST_DEPTH);

/** A triangle that `accept` takes, among those whose leaves come within `reach` of a point; or −1. */
export function findNear(bvh: Bvh, [x, y, z]: number[], reach: number, accept: (triangle: number) => boolean): number {
  const { triangles, links, counts, boxes } = bvh;
  stack[0] = 0;
  for (let top = counts.length ? 1 : 0; top > 0; ) {
    const node = stack[--top];
    const at = node * 6;
    if (x + reach < boxes[at] || y + reach < boxes[at + 1] || z + reach < boxes[at + 2]) continue;
    if (x - reach > boxes[at + 3] || y - reach > boxes[at + 4] || z - reach > boxes[at + 5]) continue;
    for (let i = 0; i < counts[node]; i++) if (accept(triangles[links[node] + i])) return triangles[links[node] + i];
    if (counts[node]) continue;
    stack[top++] = links[node];
    stack[top++] = node + 1;
  }
  return -1;
}
