// Decides whether a frame culls by occlusion, and which of its draws are tested. passes/geometry/occlusion.ts tests them.
import { MOST_OCCLUDEES } from '../../../passes/geometry/occlusion.ts';
import type { Draw, DrawList } from './draw-list.ts';
import type { Footprint } from './frustum.ts';
import type { View } from './view.ts';

/** Cells a side of the grid on which the gain is estimated. */
const GRID = 32;
/** The tests cost about as much as a triangle for this many pixels, and never less than these triangles. */
const PIXELS_A_TRIANGLE = 12;
export const LEAST_GAIN = 50_000;
/** A smaller draw costs less than its test. */
const LEAST_TRIANGLES = 32;

export const trianglesIn = ({ indexCount, instanceCount }: Draw): number => (indexCount * instanceCount) / 3;

/** The cells whose middles the footprint covers, or else the one that holds its own. */
function* cellsOf({ left, right, bottom, top }: Footprint, atLeastOne: boolean): Generator<number> {
  const span = (low: number, high: number) => {
    const [from, to] = [low, high].map((at) => Math.min(Math.max(Math.round(((at + 1) / 2) * GRID), 0), GRID));
    const middle = Math.min(Math.max(Math.floor(((low + high + 2) / 4) * GRID), 0), GRID - 1);
    return from === to && atLeastOne ? [middle, middle + 1] : [from, to];
  };
  const [[x0, x1], [y0, y1]] = [span(left, right), span(bottom, top)];
  for (let y = y0; y < y1; y++) for (let x = x0; x < x1; x++) yield y * GRID + x;
}

/**
 * Whether enough triangles may be hidden: those of draws whose boxes lie wholly behind the middles of other boxes.
 * `others` are the footprints of what is drawn besides.
 */
export function worthOccluding(draws: Draw[], others: Footprint[], { width, height }: View): boolean {
  const wanted = Math.max(LEAST_GAIN, (width * height) / PIXELS_A_TRIANGLE);
  if (draws.reduce((sum, draw) => sum + trianglesIn(draw), 0) < wanted) return false;
  const loads = new Map<Footprint, number>();
  for (const draw of draws) {
    const footprint = draw.occludee?.footprint;
    if (footprint) loads.set(footprint, (loads.get(footprint) ?? 0) + trianglesIn(draw));
  }
  const nearest = new Float32Array(GRID * GRID);
  for (const footprint of [...loads.keys(), ...others]) {
    const middle = (Math.min(footprint.nearest, 1) + footprint.farthest) / 2;
    for (const cell of cellsOf(footprint, false)) nearest[cell] = Math.max(nearest[cell], middle);
  }
  let gain = 0;
  for (const [footprint, triangles] of loads) {
    if ([...cellsOf(footprint, true)].every((cell) => nearest[cell] > footprint.nearest)) gain += triangles;
  }
  return gain >= wanted;
}

/** Parts the draws into those that are tested, and those that are always made. */
export function splitOccludees(list: DrawList): DrawList {
  const [tested, untested]: Draw[][] = [[], []];
  for (const draw of list.draws) {
    const tests = draw.occludee && trianglesIn(draw) >= LEAST_TRIANGLES && tested.length < MOST_OCCLUDEES;
    (tests ? tested : untested).push(draw);
  }
  return { ...list, draws: untested, tested };
}
