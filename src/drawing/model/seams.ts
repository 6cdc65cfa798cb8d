// The lines where surfaces pass through or touch each other.
import { cosine } from '../../mesh/half-edge-mesh.ts';
import { memo } from '../../util/cache.ts';
import { type Bvh, mergeBoxes } from './bvh.ts';
import { CREASE, MATERIAL, MeshExtension, normalsDot, OBJECT, SEAM, UNDASHED, type WorldMesh } from './world-mesh.ts';

/** A vertex this near a plane is on it, as a share of its mesh's size: a few roundings of a 32-bit float. */
const ON_PLANE = 1e-6;
/** Faces this nearly back to back are a fit, such as a shaft in its bore. Where their facets cross is no hidden line. */
const MATING = -cosine(20);
/** Pairs of nodes are handed out from this depth, for progress. */
const BATCH_DEPTH = 14;

/** For each node: the box of its triangles' normals, and their surface if they have just one, or else −1. */
function describeNodes({ normals, surfaceOf }: WorldMesh, bvh: Bvh) {
  const { triangles, links, counts } = bvh;
  const boxes = new Float32Array(counts.length * 6);
  const surfaces = new Int32Array(counts.length);
  for (let node = counts.length - 1; node >= 0; node--) {
    if (!counts[node]) {
      surfaces[node] = surfaces[node + 1] === surfaces[links[node]] ? surfaces[node + 1] : -1;
      continue;
    }
    surfaces[node] = surfaceOf[triangles[links[node]]];
    for (let i = 0; i < counts[node]; i++) {
      const triangle = triangles[links[node] + i];
      if (surfaceOf[triangle] !== surfaces[node]) surfaces[node] = -1;
      for (let axis = 0, at = node * 6; axis < 3; axis++, at++) {
        const value = normals[triangle * 3 + axis];
        if (!i || value < boxes[at]) boxes[at] = value;
        if (!i || value > boxes[at + 3]) boxes[at + 3] = value;
      }
    }
  }
  mergeBoxes(bvh, boxes);
  return { boxes, surfaces };
}

/**
 * Writes to `out` the two ends of the segment in which `triangle` meets the plane of `other`. Returns 0 if there is no
 * such segment, 1 if it crosses the triangle, and 2 if it is one of its edges.
 */
function meetPlane(mesh: WorldMesh, triangle: number, other: number, tolerance: number, out: Float64Array): number {
  const { positions: p, corners, normals: n } = mesh;
  const origin = corners[other * 3] * 3;
  let [above, below] = [0, 0];
  for (let i = 0; i < 3; i++) {
    const at = corners[triangle * 3 + i] * 3;
    const height =
      (p[at] - p[origin]) * n[other * 3] +
      (p[at + 1] - p[origin + 1]) * n[other * 3 + 1] +
      (p[at + 2] - p[origin + 2]) * n[other * 3 + 2];
    if (height > tolerance) above++;
    if (height < -tolerance) below++;
    out[6 + i] = Math.abs(height) > tolerance ? height : 0;
  }
  if (above + below !== 1 && !(above && below)) return 0;
  for (let i = 0, at = 0; i < 3; i++) {
    const here = out[6 + i];
    const there = out[6 + ((i + 1) % 3)];
    if (here && here * there >= 0) continue;
    const from = corners[triangle * 3 + i] * 3;
    const to = corners[triangle * 3 + ((i + 1) % 3)] * 3;
    const share = here ? here / (here - there) : 0;
    for (let axis = 0; axis < 3; axis++) out[at++] = p[from + axis] + (p[to + axis] - p[from + axis]) * share;
  }
  return above + below === 1 ? 2 : 1;
}

/**
 * Finds the seams among the first `count` triangles, a batch at a time. `finish` adds them to the mesh as loose edges.
 * Within one material of one part, a seam is a line only where it is a crease.
 */
export function seamSearch(mesh: WorldMesh, bvh: Bvh, count: number, creaseAngle: number) {
  const { corners, normals: n, surfaces, surfaceOf } = mesh;
  const { triangles, links, counts, boxes } = bvh;
  const smooth = cosine(creaseAngle);
  const described = describeNodes(mesh, bvh);
  const extension = new MeshExtension(mesh);
  const vertices = new Map<string, number>();
  const found = new Set<string>();
  const [own, others] = [new Float64Array(9), new Float64Array(9)];
  const slack = ON_PLANE * surfaces.reduce((most, { size }) => Math.max(most, size), 0);

  function sharedCorners(a: number, b: number): number {
    let shared = 0;
    for (let i = a * 3; i < a * 3 + 3; i++) {
      if (corners[i] === corners[b * 3] || corners[i] === corners[b * 3 + 1] || corners[i] === corners[b * 3 + 2])
        shared++;
    }
    return shared;
  }

  function meet(a: number, b: number): void {
    if (a >= count || b >= count) return;
    const fold = normalsDot(n, a, b);

    const first = surfaces[surfaceOf[a]];
    const second = surfaces[surfaceOf[b]];
    const between = first.part !== second.part ? OBJECT : first.material !== second.material ? MATERIAL : 0;
    if (!between && (fold > smooth || fold < MATING || sharedCorners(a, b))) return;
    const tolerance = ON_PLANE * Math.max(first.size, second.size);
    const ownWay = meetPlane(mesh, a, b, tolerance, own);
    const otherWay = ownWay && meetPlane(mesh, b, a, tolerance, others);
    // Two copies of one smooth surface touch along every edge.
    if (!otherWay || (ownWay + otherWay === 4 && Math.abs(fold) > smooth)) return;

    // Both segments lie on one line. The seam is where they overlap.
    const x = own[3] - own[0];
    const y = own[4] - own[1];
    const z = own[5] - own[2];
    const square = x * x + y * y + z * z;
    const shareOf = (at: number) =>
      ((others[at] - own[0]) * x + (others[at + 1] - own[1]) * y + (others[at + 2] - own[2]) * z) / square;
    const from = Math.max(Math.min(shareOf(0), shareOf(3)), 0);
    const to = Math.min(Math.max(shareOf(0), shareOf(3)), 1);
    if (!((to - from) * Math.sqrt(square) > 4 * tolerance)) return;
    const pair = `${Math.min(first.part, second.part)} ${Math.max(first.part, second.part)}`;
    const [start, end] = [from, to].map((share) => {
      const point = [own[0] + x * share, own[1] + y * share, own[2] + z * share] as const;
      const key = `${pair} ${point.map((value) => Math.round(value / (8 * tolerance)))}`;
      return memo(vertices, key, () => extension.vertex(...point));
    });
    const key = `${Math.min(start, end)} ${Math.max(start, end)}`;
    if (start === end || found.has(key)) return;
    found.add(key);
    // It belongs to the smaller of the two, as a bolt's foot does to the bolt.
    const [owner, other] = first.size < second.size || (first.size === second.size && a > b) ? [a, b] : [b, a];
    const flags = SEAM | between | (fold < smooth ? CREASE : 0) | (fold < MATING ? UNDASHED : 0);
    extension.edge(start, end, flags, surfaceOf[owner], owner, other);
  }

  /** Whether the nodes are of one surface, and no two of their normals differ enough for a crease. */
  function areSmooth(a: number, b: number): boolean {
    if (described.surfaces[a] < 0 || described.surfaces[a] !== described.surfaces[b]) return false;
    const normals = described.boxes;
    let square = 0;
    for (let i = a * 6, j = b * 6; i < a * 6 + 3; i++, j++) {
      square += Math.max(normals[i + 3] - normals[j], normals[j + 3] - normals[i]) ** 2;
    }
    return square < 2 - 2 * smooth;
  }

  const girth = (at: number) =>
    boxes[at + 3] + boxes[at + 4] + boxes[at + 5] - boxes[at] - boxes[at + 1] - boxes[at + 2];
  const batches: number[] = [];
  /** At a `depth` of 0 the pair is put off. */
  function visit(a: number, b: number, depth: number): void {
    for (let i = a * 6, j = b * 6; i < a * 6 + 3; i++, j++) {
      if (boxes[i] > boxes[j + 3] + slack || boxes[j] > boxes[i + 3] + slack) return;
    }
    if (areSmooth(a, b)) return;
    if (depth === 0) batches.push(a, b);
    else if (counts[a] && counts[b]) {
      for (let i = 0; i < counts[a]; i++) {
        for (let j = a === b ? i + 1 : 0; j < counts[b]; j++) meet(triangles[links[a] + i], triangles[links[b] + j]);
      }
    } else if (a === b) {
      visit(a + 1, a + 1, depth - 1);
      visit(a + 1, links[a], depth - 1);
      visit(links[a], links[a], depth - 1);
    } else if (counts[b] || (!counts[a] && girth(a * 6) > girth(b * 6))) {
      visit(a + 1, b, depth - 1);
      visit(links[a], b, depth - 1);
    } else {
      visit(a, b + 1, depth - 1);
      visit(a, links[b], depth - 1);
    }
  }
  if (counts.length) visit(0, 0, BATCH_DEPTH);
  return {
    batches: batches.length / 2,
    run: (batch: number) => visit(batches[batch * 2], batches[batch * 2 + 1], -1),
    finish: () => extension.finish(),
  };
}
