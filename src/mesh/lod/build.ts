import { emptyBounds, include, middleOf } from '../../math/bounds.ts';
import { compose, transform } from '../../math/matrix.ts';
import { describeCluster, facingOrder } from '../cluster-bounds.ts';
import { kdSplit, splitTriangles } from '../kd-split.ts';
import { findOpenings } from '../openings.ts';
import type { LodCluster, LodGroup, LodHierarchy, LodSource } from './hierarchy.ts';
import { simplifierOf } from './simplify.ts';

/** Triangles in a group, in a cluster, and in a run that suits the vertex cache. */
const [GROUP, CLUSTER, RUN] = [4096, 128, 16];
/** A level is a quarter of the last while it has more triangles than this, which saves time; and then a half. */
const DENSE = 500_000;
/** Simplifying stops at this many triangles, or where it leaves more than this share. */
const [FEWEST, STUCK] = [64, 0.85];

/** A cluster whose triangles have no place in the index buffer yet. */
interface Loose {
  cluster: LodCluster;
  indices: Uint32Array;
}

function joined(parts: Uint32Array[]): Uint32Array {
  const all = new Uint32Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

function clustersOf(positions: Float32Array, triangles: Uint32Array, source: number): Loose[] {
  // The mesh's own clusters are the most numerous, and serve only culling.
  return splitTriangles(positions, triangles, source < 0 ? 2 * CLUSTER : CLUSTER).map((part) => {
    const indices = joined(splitTriangles(positions, part, RUN));
    return { cluster: { ...describeCluster(positions, indices, 0, indices.length), source }, indices };
  });
}

/** Each level splits along other axes, so that the borders which the last held still now lie inside groups. */
function regroup(clusters: Loose[], triangles: number, level: number): Loose[][] {
  const turn = compose(undefined, [Math.sin(2.4 * level), Math.cos(3.9 * level), Math.sin(1.3 * level + 1), 1]);
  const centres = Float32Array.from(clusters.flatMap(({ cluster }) => transform(turn, middleOf(cluster.bounds))));
  return kdSplit(centres, Math.ceil(triangles / GROUP)).map((members) => Array.from(members, (i) => clusters[i]));
}

/** `simplifierReady` must have resolved. */
export function* buildHierarchy(mesh: LodSource): Generator<void, LodHierarchy> {
  const { positions } = mesh;
  const openings = mesh.findsOpenings ? findOpenings(mesh) : undefined;
  const simplify = simplifierOf(mesh);
  const groups: LodGroup[] = [];
  const stored: Uint32Array[] = [];
  let end = 0;

  function addGroup(members: Loose[], ownError: number): number {
    const sources = [...new Set(members.map(({ cluster }) => cluster.source))];
    const group: LodGroup = { error: 0, bounds: emptyBounds(), clusters: [], extent: emptyBounds(), sources };
    for (const { cluster, indices } of members.sort((a, b) => facingOrder(a.cluster) - facingOrder(b.cluster))) {
      const source = groups[cluster.source];
      group.error = Math.max(group.error, Math.hypot(source?.error ?? 0, ownError));
      include(group.bounds, source?.bounds ?? cluster.bounds);
      include(group.extent, cluster.bounds);
      group.clusters.push({ ...cluster, first: end });
      stored.push(indices);
      end += indices.length;
    }
    return groups.push(group) - 1;
  }

  let level: Loose[][] = [];
  for (const part of splitTriangles(positions, mesh.indices, GROUP)) {
    level.push(clustersOf(positions, part, -1));
    yield;
  }
  for (let depth = 1, triangles = mesh.indices.length / 3; triangles > FEWEST; depth++) {
    const next: Loose[] = [];
    for (const members of level) {
      const before = joined(members.map(({ indices }) => indices));
      const { indices, error } = simplify(before, triangles > DENSE ? 0.25 : 0.5);
      const stuck = !indices.length || indices.length > STUCK * before.length;
      next.push(...(stuck ? members : clustersOf(positions, indices, addGroup(members, error))));
      yield;
    }
    const left = next.reduce((sum, { indices }) => sum + indices.length / 3, 0);
    level = regroup(next, left, depth);
    if (left > 0.95 * triangles) break;
    triangles = left;
  }
  for (const members of level) addGroup(members, Infinity);
  return { indices: joined(stored), groups, openings };
}
