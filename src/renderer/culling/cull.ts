// Picks the triangles that a view can see, and marks the tiles that they may cover.
import type { Bounds } from '../../math/bounds.ts';
import { middleOf, transformBounds } from '../../math/bounds.ts';
import { invert, multiply, transform } from '../../math/matrix.ts';
import { dot, unit } from '../../math/vector.ts';
import type { InstanceRange } from '../gpu-scene/instance-table.ts';
import type { Draw } from './draw-list.ts';
import { type Footprint, project, type TileSet } from './tiles.ts';
import type { View } from './view.ts';

export interface CullContext {
  view: View;
  /** How many clusters may be tested. Past it, whole instances are drawn. */
  clusterBudget: number;
  tiles?: TileSet;
  /** How far past the frustum still counts as in view, as a share of its half-size. */
  slack?: number;
  /** For a shadow map, where a one-sided face blocks light from behind too. */
  bothSides?: boolean;
}

/** Covers the difference between this arithmetic and the GPU's. */
const SLACK = 1e-4;

const footprint: Footprint = { left: 0, right: 0, bottom: 0, top: 0 };

/** Whether the box is in view. If so, with `mark`, its tiles are marked. */
export function sees(
  { view, tiles, slack = 0 }: CullContext,
  bounds: Bounds,
  mark = true,
  toClip = view.toClip,
): boolean {
  const seen = project(toClip, bounds, SLACK + slack, footprint);
  if (seen && mark) tiles?.mark(footprint);
  return seen;
}

/** Whether neither the eye nor the near plane is within the box, so that nothing in it is seen from inside. */
export function isOutside({ perspective, eye, nearReach, near, toView }: View, bounds: Bounds): boolean {
  if (!perspective) return -transformBounds(toView, bounds).max[2] > near;
  const { min, max } = bounds;
  let square = 0;
  for (let axis = 0; axis < 3; axis++) square += Math.max(min[axis] - eye[axis], eye[axis] - max[axis], 0) ** 2;
  // The fitted near plane may be far from the eye, but then it lies before the whole scene.
  return square > nearReach ** 2 || -transformBounds(toView, bounds).max[2] > near;
}

const backFaces = ({ mirrored }: InstanceRange): GPUCullMode => (mirrored ? 'front' : 'back');

export function cullModeOf(span: InstanceRange, outside: boolean, bothSides = false): GPUCullMode {
  const { piece, doubleSided, alphaMode } = span.batch;
  const hidden = (!doubleSided && !bothSides) || (piece.closed && alphaMode === 'opaque' && outside);
  return hidden ? backFaces(span) : 'none';
}

export function drawOf({ batch, first, count }: InstanceRange, cullMode: GPUCullMode): Draw {
  const indexCount = batch.piece.mesh.indices.length;
  return { batch, cullMode, firstIndex: 0, indexCount, firstInstance: first, instanceCount: count };
}

/** Where on screen the piece's back faces may show. Undefined if anywhere. */
function windowsOf(sight: CullContext, span: InstanceRange, meshToClip: Float64Array): Footprint[] | undefined {
  const { piece, alphaMode } = span.batch;
  if (!piece.openings || alphaMode !== 'opaque' || !isOutside(sight.view, span.bounds)) return undefined;
  return piece.openings.flatMap((box) => (sees(sight, box, false, meshToClip) ? { ...footprint } : []));
}

const overlaps = ({ left, right, bottom, top }: Footprint) =>
  left <= footprint.right && right >= footprint.left && bottom <= footprint.top && top >= footprint.bottom;

function addClusters(
  draws: Draw[],
  sight: CullContext,
  span: InstanceRange,
  cullMode: GPUCullMode,
  matrix: Float64Array,
): void {
  const { perspective, eye, forward, toClip } = sight.view;
  const meshToClip = multiply(toClip, matrix);
  const toMesh = invert(matrix);
  const [ex, ey, ez] = perspective ? transform(toMesh, eye) : unit(transform(toMesh, forward, 0));
  const windows = cullMode === 'none' ? windowsOf(sight, span, meshToClip) : [];
  const [oneSided, twoSided]: Draw[][] = [[], []];
  for (const { first, count, bounds, apex, axis, cutoff } of span.batch.piece.clusters ?? []) {
    const x = perspective ? apex[0] - ex : ex;
    const y = perspective ? apex[1] - ey : ey;
    const z = perspective ? apex[2] - ez : ez;
    const away = x * axis[0] + y * axis[1] + z * axis[2] > (cutoff + SLACK) * Math.sqrt(x * x + y * y + z * z);
    if ((away && windows?.length === 0) || !sees(sight, bounds, false, meshToClip)) continue;
    const backShows = windows?.some(overlaps) ?? true;
    if (away && !backShows) continue;
    sight.tiles?.mark(footprint);
    const runs = backShows ? twoSided : oneSided;
    const run = runs[runs.length - 1];
    if (run && run.firstIndex + run.indexCount === first) run.indexCount += count;
    else runs.push({ ...drawOf(span, backShows ? 'none' : backFaces(span)), firstIndex: first, indexCount: count });
  }
  draws.push(...oneSided, ...twoSided);
}

export function cullOpaque(sight: CullContext, spans: InstanceRange[]): Draw[] {
  const draws: Draw[] = [];
  let budget = sight.clusterBudget;
  let open: Draw | undefined;
  for (const span of spans) {
    const { batch, bounds, matrix } = span;
    const { clusters } = batch.piece;
    const byCluster = clusters && matrix && clusters.length <= budget;
    if (!sees(sight, bounds, !byCluster)) continue;
    const cullMode = cullModeOf(span, batch.piece.closed && isOutside(sight.view, bounds), sight.bothSides);
    if (byCluster) {
      budget -= clusters.length;
      addClusters(draws, sight, span, cullMode, matrix);
    } else if (
      open?.batch === batch &&
      open.cullMode === cullMode &&
      open.firstInstance + open.instanceCount === span.first
    ) {
      open.instanceCount += span.count;
    } else {
      open = drawOf(span, cullMode);
      draws.push(open);
    }
  }
  return draws;
}

/** Far to near by their middles, and each one's back faces before its front ones. `inner` marks a closed mesh's back faces. */
export function cullBlended(sight: CullContext, spans: InstanceRange[]): (Draw & { inner?: boolean })[] {
  return spans
    .filter(({ bounds }) => sees(sight, bounds))
    .map((span) => ({ span, away: dot(middleOf(span.bounds), sight.view.forward) }))
    .sort((a, b) => b.away - a.away)
    .flatMap(({ span }) => [
      ...(span.batch.doubleSided
        ? [{ ...drawOf(span, span.mirrored ? 'back' : 'front'), inner: span.batch.piece.closed }]
        : []),
      drawOf(span, backFaces(span)),
    ]);
}
