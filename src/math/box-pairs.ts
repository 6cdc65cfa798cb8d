import type { Bounds } from './bounds.ts';

/** A cell with no more boxes than this is not split. */
const LEAF = 12;
const DEEPEST = 24;

/**
 * Visits each pair of boxes that overlap or touch, once, the lower index first. It stops when `budget` pairs have been
 * compared, so that a heap of boxes in one place takes bounded time.
 */
export function overlappingPairs(list: Bounds[], visit: (a: number, b: number) => void, budget = 2e7): void {
  const boxes = new Float64Array(list.length * 6);
  list.forEach(({ min, max }, i) => {
    for (let axis = 0; axis < 3; axis++) [boxes[6 * i + axis], boxes[6 * i + 3 + axis]] = [min[axis], max[axis]];
  });
  /** The lower corner of the cell. A pair belongs to the cell that holds the lower corner of its overlap. */
  const floor = [-Infinity, -Infinity, -Infinity];
  let left = budget;

  function compare(members: number[]): void {
    for (let j = 1; j < members.length && left > 0; left -= j++) {
      const b = 6 * members[j];
      for (let i = 0; i < j; i++) {
        const a = 6 * members[i];
        let axis = 0;
        while (axis < 3) {
          const low = Math.max(boxes[a + axis], boxes[b + axis]);
          if (!(low >= floor[axis] && low <= boxes[a + 3 + axis] && low <= boxes[b + 3 + axis])) break;
          axis++;
        }
        if (axis === 3) visit(members[i], members[j]);
      }
    }
  }

  /** Splits at the boxes' mean middle, across the axis that leaves fewest pairs. */
  function divide(members: number[], depth: number): void {
    let best = { axis: -1, at: 0, pairs: 0.9 * members.length ** 2 };
    for (let axis = 0; axis < 3 && members.length > LEAF && depth < DEEPEST; axis++) {
      let [at, below, above] = [0, 0, 0];
      for (const i of members) at += boxes[6 * i + axis] + boxes[6 * i + 3 + axis];
      at /= 2 * members.length;
      for (const i of members) {
        if (boxes[6 * i + axis] < at) below++;
        if (boxes[6 * i + 3 + axis] >= at) above++;
      }
      if (below ** 2 + above ** 2 < best.pairs) best = { axis, at, pairs: below ** 2 + above ** 2 };
    }
    const { axis, at } = best;
    if (axis < 0 || left <= 0) {
      compare(members);
      return;
    }
    divide(
      members.filter((i) => boxes[6 * i + axis] < at),
      depth + 1,
    );
    const outer = floor[axis];
    floor[axis] = Math.max(outer, at);
    divide(
      members.filter((i) => boxes[6 * i + 3 + axis] >= at),
      depth + 1,
    );
    floor[axis] = outer;
  }

  divide([...list.keys()], 0);
}
