// Picks the instances that a view can see, and gives their draws.
import { type Bounds, isEmpty, middleOf } from '../../math/bounds.ts';
import { dot } from '../../math/vector.ts';
import type { InstanceTable } from '../gpu-scene/instance-table.ts';
import { cullRange } from './cull-range.ts';
import {
  type CullContext,
  type Draw,
  type DrawList,
  drawOf,
  footprintOf,
  frontOrBack,
  isRemoved,
  seenFromOutside,
} from './draw-list.ts';

/** From this many batches, light meshes are recorded once, into a render bundle for each cell, and cells are culled whole. */
const MANY_BATCHES = 200;

const footprintIfSeen = (context: CullContext, bounds: Bounds) =>
  isEmpty(bounds) || isRemoved(context, bounds) ? undefined : footprintOf(context, bounds);

/** The same, and the tiles that it covers are marked. */
function markIfSeen(context: CullContext, bounds: Bounds) {
  const footprint = footprintIfSeen(context, bounds);
  if (footprint) context.tiles?.mark(footprint);
  return footprint;
}

export function cullOpaque(context: CullContext, table: InstanceTable): DrawList {
  const { bothSides = false } = context;
  const bundled = table.batches.length >= MANY_BATCHES;
  const budget = { clusters: context.clusterBudget };
  const draws = (bundled ? table.detailed : table.opaque).flatMap((range) => {
    const footprint = footprintIfSeen(context, range.bounds);
    return footprint ? cullRange(context, table, range, footprint, budget) : [];
  });
  const cells = (bundled ? table.cells : []).flatMap((cell) => {
    const footprint = cell.ranges.some(({ detailed }) => !detailed) && markIfSeen(context, cell.bounds);
    return footprint ? { cell, footprint, outside: seenFromOutside(context, cell.bounds), bothSides } : [];
  });
  return { draws, cells };
}

/** Joins draws of the same triangles whose instances follow each other. */
export function mergeInstances(list: DrawList): DrawList {
  const merged: Draw[] = [];
  for (const draw of list.draws) {
    const open = merged[merged.length - 1];
    const alike = (['batch', 'cullMode', 'lod', 'firstIndex', 'indexCount'] as const).every(
      (key) => open?.[key] === draw[key],
    );
    if (alike && open.firstInstance + open.instanceCount === draw.firstInstance)
      open.instanceCount += draw.instanceCount;
    else merged.push({ ...draw, occludee: undefined });
  }
  return { ...list, draws: merged };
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
