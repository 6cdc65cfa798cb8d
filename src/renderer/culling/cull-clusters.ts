// Culls one instance's clusters, by frustum and by their cones of normals.
import { middleOf } from '../../math/bounds.ts';
import { invert, multiply, transform } from '../../math/matrix.ts';
import { planeBefore } from '../../math/plane.ts';
import { dot, unit, type Vec3 } from '../../math/vector.ts';
import type { Cluster } from '../../mesh/cluster-bounds.ts';
import type { InstanceRun } from '../gpu-scene/instance-ranges.ts';
import { type CullContext, type Draw, footprintOf, frontOrBack, isRemoved, SLACK } from './draw-list.ts';
import type { Footprint } from './frustum.ts';

const overlap = (a: Footprint, b: Footprint) =>
  a.left <= b.right && a.right >= b.left && a.bottom <= b.top && a.top >= b.bottom;

/** Where on screen the mesh's back faces may show. Undefined if anywhere. */
function backFaceWindows(context: CullContext, { batch, cullMode }: Draw, meshToClip: Float64Array, outside: boolean) {
  if (cullMode !== 'none') return [];
  if (!outside || batch.kind.alphaMode !== 'opaque') return undefined;
  return batch.prepared.openings?.flatMap((box) => footprintOf(context, box, meshToClip) ?? []);
}

const frontToBack = (clusters: Cluster[], ahead: Vec3): Cluster[] =>
  clusters
    .map((cluster) => ({ cluster, depth: dot(middleOf(cluster.bounds), ahead) }))
    .sort((a, b) => a.depth - b.depth)
    .map(({ cluster }) => cluster);

/** Adds a cluster to the last of `runs` if it follows on, and else as a new draw like `whole`. */
export function appendCluster(runs: Draw[], whole: Draw, { first, count }: Cluster, cullMode = whole.cullMode): void {
  const run = runs[runs.length - 1];
  if (run && run.firstIndex + run.indexCount === first) run.indexCount += count;
  else runs.push({ ...whole, cullMode, firstIndex: first, indexCount: count });
}

/**
 * Gives a function that cuts a draw down to runs of those of its clusters that may show, and marks their tiles.
 * `matrix` is into scene space.
 */
export function clusterCuller(
  context: CullContext,
  instance: Draw,
  { mirrored }: InstanceRun,
  matrix: Float64Array,
  outside: boolean,
): (whole: Draw, clusters: Cluster[]) => Draw[] {
  const { perspective, eye, forward, toClip } = context.view;
  const meshToClip = multiply(toClip, matrix);
  const toMesh = invert(matrix);
  const ahead = unit(transform(toMesh, forward, 0));
  const [ex, ey, ez] = perspective ? transform(toMesh, eye) : ahead;
  const windows = backFaceWindows(context, instance, meshToClip, outside);
  const inMesh = { section: context.section && planeBefore(context.section, matrix) };
  return (whole, clusters) => {
    const [oneSided, twoSided]: Draw[][] = [[], []];
    // Maps are costly to sample, and the depth test spares those of what is drawn behind.
    for (const cluster of whole.batch.textures ? frontToBack(clusters, ahead) : clusters) {
      const { bounds, apex, axis, cutoff } = cluster;
      const x = perspective ? apex[0] - ex : ex;
      const y = perspective ? apex[1] - ey : ey;
      const z = perspective ? apex[2] - ez : ez;
      const away = x * axis[0] + y * axis[1] + z * axis[2] > (cutoff + SLACK) * Math.sqrt(x * x + y * y + z * z);
      const footprint = away && windows?.length === 0 ? undefined : footprintOf(context, bounds, meshToClip);
      if (!footprint || isRemoved(inMesh, bounds)) continue;
      const backShows = windows?.some((window) => overlap(window, footprint)) ?? true;
      if (away && !backShows) continue;
      context.tiles?.mark(footprint);
      if (backShows) appendCluster(twoSided, whole, cluster, 'none');
      else appendCluster(oneSided, whole, cluster, frontOrBack(mirrored));
    }
    return twoSided.length ? [...oneSided, ...twoSided] : oneSided;
  };
}
