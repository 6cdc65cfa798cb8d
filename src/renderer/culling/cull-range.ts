// The draws of one range of instances: at a level of detail, by cluster, or whole.
import { multiply } from '../../math/matrix.ts';
import type { Cluster } from '../../mesh/cluster-bounds.ts';
import type { InstanceRange } from '../gpu-scene/instance-ranges.ts';
import type { InstanceTable } from '../gpu-scene/instance-table.ts';
import type { Lod } from '../gpu-scene/lod-store.ts';
import { appendCluster, clusterCuller } from './cull-clusters.ts';
import { type CullContext, cullModeOf, type Draw, drawOf, footprintOf, isCut, seenFromOutside } from './draw-list.ts';
import type { Footprint } from './frustum.ts';
import { selectLod, selectPoints } from './select-lod.ts';

/** A cluster of this many triangles is worth testing on any adapter. */
const LARGE_CLUSTER = 512;

/** Takes the clusters out of the frame's budget, if they fit it. */
function afford(budget: { clusters: number }, clusters: Cluster[]): boolean {
  if (clusters[0].count >= 3 * LARGE_CLUSTER) return true;
  if (clusters.length > budget.clusters) return false;
  budget.clusters -= clusters.length;
  return true;
}

/** Undefined if the cut is the mesh itself, whose own clusters are finer. */
function cullLod(
  context: CullContext,
  table: InstanceTable,
  range: InstanceRange,
  lod: Lod,
  budget: { clusters: number },
  box: Footprint,
) {
  const { batch, runs, first, count } = range;
  const matrix = count === 1 ? table.matrixAt(first) : undefined;
  const cut = selectLod(context.lod?.view ?? context.view, lod, range, matrix);
  if (
    cut.every(({ clusters }) => clusters.every(({ source }) => source < 0)) &&
    batch.prepared.mesh.indices.length < 3e6
  )
    return undefined;
  const outside = seenFromOutside(context, range.bounds);
  const meshToClip = matrix && multiply(context.view.toClip, matrix);
  if (!matrix) context.tiles?.mark(box);
  return runs.flatMap((run) => {
    const instance = {
      ...drawOf(batch, run, cullModeOf(batch, run, outside, context.bothSides)),
      lod,
      indexBuffer: lod.buffer,
    };
    const cull = matrix && clusterCuller(context, instance, run, matrix, outside);
    return cut.flatMap(({ index, group, clusters }) => {
      const footprint = meshToClip ? footprintOf(context, group.extent, meshToClip) : box;
      if (!footprint) return [];
      const whole = { ...instance, occludee: { footprint, id: first + 7919 * (meshToClip ? index + 1 : 0) } };
      if (cull && afford(budget, clusters)) return cull(whole, clusters);
      if (matrix) context.tiles?.mark(footprint);
      const draws: Draw[] = [];
      for (const cluster of clusters) appendCluster(draws, whole, cluster);
      return draws;
    });
  });
}

/** It marks their tiles. `footprint` is the range's, which is in view. */
export function cullRange(
  context: CullContext,
  table: InstanceTable,
  range: InstanceRange,
  footprint: Footprint,
  budget: { clusters: number },
): Draw[] {
  const { batch, bounds, runs, first, count, detailed } = range;
  const { clusters, closed } = batch.prepared;
  if (batch.kind.shape === 'dots') {
    // They cast no shadows.
    const dots = context.bothSides ? 0 : selectPoints(context.view, range);
    context.tiles?.mark(footprint);
    return dots === 0
      ? []
      : runs.map((run) => ({ ...drawOf(batch, run, 'none'), ...(dots && { indexCount: 3 * dots }) }));
  }
  // A cap is made from the mesh at full detail, and may lie where no cluster does.
  const cut = isCut(context, bounds);
  const lod = detailed && !cut ? context.lod?.ready.get(batch.prepared) : undefined;
  const simplified = lod && cullLod(context, table, range, lod, budget, footprint);
  if (simplified) return simplified;

  const byCluster = clusters !== undefined && count === 1 && afford(budget, clusters);
  if (cut || !byCluster) context.tiles?.mark(footprint);
  const outside = (closed || byCluster) && seenFromOutside(context, bounds);
  const occludee = { footprint, id: first };
  return runs.flatMap((run) => {
    const whole = { ...drawOf(batch, run, cullModeOf(batch, run, outside, context.bothSides)), occludee };
    return byCluster ? clusterCuller(context, whole, run, table.matrixAt(first), outside)(whole, clusters) : whole;
  });
}
