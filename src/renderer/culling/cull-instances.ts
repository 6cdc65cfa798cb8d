// Picks the instances that a view can see, and gives their draws.
import { type Bounds, isEmpty, middleOf } from '../../math/bounds.ts';
import { dot } from '../../math/vector.ts';
import type { InstanceTable } from '../gpu-scene/instance-table.ts';
import { cullClusters } from './cull-clusters.ts';
import {
  type CullContext,
  cullModeOf,
  type Draw,
  type DrawList,
  drawOf,
  footprintOf,
  frontOrBack,
  isCut,
  isRemoved,
} from './draw-list.ts';
import { isOutside } from './frustum.ts';

/** From this many batches, draws are recorded once, into a render bundle for each cell, and cells are culled whole. */
const MANY_BATCHES = 200;

/** Whether the box is in view. If so, the tiles that it covers are marked. */
function markIfSeen(context: CullContext, bounds: Bounds): boolean {
  const footprint = !isEmpty(bounds) && !isRemoved(context, bounds) && footprintOf(context, bounds);
  if (footprint) context.tiles?.mark(footprint);
  return Boolean(footprint);
}

/** A cut opens a closed mesh: a light sees into it, as shadow maps have no caps. */
const seenFromOutside = (context: CullContext, bounds: Bounds) =>
  isOutside(context.view, bounds) && !isCut(context, bounds);

export function cullOpaque(context: CullContext, table: InstanceTable): DrawList {
  const { bothSides = false } = context;
  if (table.batches.length >= MANY_BATCHES) {
    const seen = table.cells.filter(({ bounds }) => markIfSeen(context, bounds));
    return {
      draws: [],
      cells: seen.map((cell) => ({ cell, outside: seenFromOutside(context, cell.bounds), bothSides })),
    };
  }
  const draws: Draw[] = [];
  let budget = context.clusterBudget;
  let open: Draw | undefined;
  for (const { batch, bounds, runs, count } of table.opaque) {
    const { clusters, closed } = batch.prepared;
    const byCluster = clusters && count === 1 && clusters.length <= budget;
    // A cap may lie where no cluster does.
    const marksLater = byCluster && !isCut(context, bounds);
    if (!runs.length || !(marksLater ? footprintOf(context, bounds) : markIfSeen(context, bounds))) continue;
    const outside = Boolean(closed || byCluster) && seenFromOutside(context, bounds);
    for (const run of runs) {
      const cullMode = cullModeOf(batch, run, outside, bothSides);
      if (byCluster) {
        budget -= clusters.length;
        draws.push(...cullClusters(context, drawOf(batch, run, cullMode), run, table.matrixAt(run.first), outside));
      } else if (
        open?.batch === batch &&
        open.cullMode === cullMode &&
        open.firstInstance + open.instanceCount === run.first
      ) {
        open.instanceCount += run.count;
      } else {
        open = drawOf(batch, run, cullMode);
        draws.push(open);
      }
    }
  }
  return { draws };
}

/**
 * Far to near by their middles, and each one's back faces before its front ones. They are drawn in `layer`, so as to win
 * over any opaque face that they lie on.
 */
export function cullBlended(context: CullContext, { blended }: InstanceTable, layer: number) {
  const [all, clear, outer, wires]: Draw[][] = [[], [], [], []];
  const sides = blended
    .filter(({ bounds }) => markIfSeen(context, bounds))
    .flatMap(({ batch, runs: [run], bounds }) => {
      if (batch.kind.shape === 'ribbons') wires.push(drawOf(batch, run, 'none'));
      const away = dot(middleOf(bounds), context.view.forward);
      const backs = batch.kind.shape === 'ribbons' ? [] : batch.kind.doubleSided ? [true, false] : [false];
      return backs.map((back) => ({ batch, run, away, back }));
    })
    // The two sides of a wall have one middle, and the side that faces the eye goes on top.
    .sort((a, b) => b.away - a.away || Number(b.back) - Number(a.back));
  for (const { batch, run, back } of sides) {
    const draw = { ...drawOf(batch, run, frontOrBack(run.mirrored !== back)), layer };
    all.push(draw);
    if (batch.kind.rim) continue;
    clear.push(draw);
    if (!(back && batch.prepared.closed)) outer.push(draw);
  }
  return { all: { draws: all }, clear: { draws: clear }, outer: { draws: outer }, wires: { draws: wires } };
}
