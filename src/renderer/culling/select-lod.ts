// Chooses, by its error on screen, the cut through a mesh's levels of detail that a view draws.
import { type Bounds, diagonalOf, transformBounds } from '../../math/bounds.ts';
import type { LodCluster, LodGroup } from '../../mesh/lod/hierarchy.ts';
import { DENSE_PIXELS } from '../../mesh/wires.ts';
import type { InstanceRange } from '../gpu-scene/instance-ranges.ts';
import type { Lod } from '../gpu-scene/lod-store.ts';
import type { View } from './view.ts';

/** Pixels. The step from one level to the next is smaller than this, and so does not show. */
const TOLERANCE = 0.5;

/** The size of a pixel at a box's nearest point, in scene space. */
function pixelSizeAt({ perspective, pixelSize, eye, near, nearReach }: View, { min, max }: Bounds): number {
  if (!perspective) return pixelSize;
  let square = 0;
  for (let axis = 0; axis < 3; axis++) square += Math.max(min[axis] - eye[axis], eye[axis] - max[axis], 0) ** 2;
  // Depth is less than distance, by the most in the picture's corners.
  return pixelSize * Math.max((Math.sqrt(square) * near) / nearReach, near);
}

/**
 * The groups that are drawn, each with those of its clusters that are. With the `matrix` of a lone instance, the near
 * side of a mesh may be finer than the far. Otherwise the range's nearest point decides for all.
 */
export function selectLod(view: View, { groups }: Lod, range: InstanceRange, matrix?: Float64Array) {
  const allowed = (bounds: Bounds) => (TOLERANCE * pixelSizeAt(view, bounds)) / range.scale;
  const least = allowed(range.bounds);
  const most =
    least + (matrix && view.perspective ? (TOLERANCE * view.pixelSize * diagonalOf(range.bounds)) / range.scale : 0);
  const unseen = groups.map(
    ({ error, bounds }) =>
      error <= least || (error <= most && matrix !== undefined && error <= allowed(transformBounds(matrix, bounds))),
  );
  const drawn = ({ source }: LodCluster) => source < 0 || unseen[source];
  const cut: { index: number; group: LodGroup; clusters: LodCluster[] }[] = [];
  groups.forEach((group, index) => {
    if (!unseen[index] && group.sources.some((source) => source < 0 || unseen[source])) {
      cut.push({ index, group, clusters: group.clusters.filter(drawn) });
    }
  });
  return cut;
}

/** How many of a cloud's dots to draw: the fewest that, at their least radius, still close up. Undefined for all. */
export function selectPoints(view: View, { batch, bounds, scale }: InstanceRange): number | undefined {
  const widest = (DENSE_PIXELS * pixelSizeAt(view, bounds)) / scale;
  return batch.prepared.pointLevels?.find(({ cell }) => cell <= widest)?.count;
}
