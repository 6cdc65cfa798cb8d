// Levels of detail for a point cloud: an order of its points such that each of a few prefixes covers it evenly.

export interface PointLevel {
  /** The side of a grid's cells. */
  cell: number;
  /** This many of the first points have one in each cell that holds any. */
  count: number;
}

/** Each level's cells are √2 times as wide as the next's. */
const LEVELS = 7;

/** The coarsest level comes first. `finest` is the cell of the last. */
export function orderByLevel(
  p: Float32Array,
  points: Uint32Array,
  finest: number,
): { order: Uint32Array; levels: PointLevel[] } {
  const order = points.slice();
  const table = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * points.length)));
  const shift = 32 - Math.log2(table.length);
  const levels: PointLevel[] = [];
  let count = 0;
  for (let level = LEVELS - 1; level >= 0; level--) {
    const cell = finest * Math.SQRT2 ** level;
    table.fill(0);
    for (let i = 0; i < order.length; i++) {
      const vertex = order[i];
      let key = 0;
      for (let axis = 0; axis < 3; axis++)
        key = Math.imul(key ^ (key >>> 15) ^ Math.floor(p[3 * vertex + axis] / cell + 0.37), 0x9e3779b1) + 1;
      // A cell is known by its hash alone, which loses one in some thousands.
      key |= 1;
      let slot = key >>> shift;
      while (table[slot] && table[slot] !== key) slot = (slot + 1) & (table.length - 1);
      if (table[slot]) continue;
      table[slot] = key;
      if (i < count) continue;
      order[i] = order[count];
      order[count++] = vertex;
    }
    levels.push({ cell, count });
  }
  return { order, levels };
}
