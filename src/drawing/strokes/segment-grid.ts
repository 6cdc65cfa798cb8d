/** A search looks at no more of one cell than this. A cell with more is solid ink, and the time stays linear. */
const MOST_IN_CELL = 400;

/** A hashed grid of numbered segments or points in the picture. */
export class SegmentGrid {
  readonly #cell: number;
  readonly #heads: Int32Array;
  /** For each entry: its number, and the entry after it in its cell. */
  readonly #entries: number[] = [];
  /** For each number: the last search that found it. */
  readonly #seen: number[] = [];
  readonly #slots: number[] = [];
  readonly #found: number[] = [];
  #searches = 0;

  /** For about `count` items in a picture of `area` pixels. */
  constructor(count: number, area: number) {
    this.#cell = Math.min(Math.max(Math.sqrt(area / (count || 1)), 1.5), 64);
    this.#heads = new Int32Array(2 ** Math.ceil(Math.log2(count * 4 + 256))).fill(-1);
  }

  /** Puts in `#slots` the cells within `reach` of a segment, and returns how many. */
  #cover(x0: number, y0: number, x1: number, y1: number, reach: number): number {
    const cell = this.#cell;
    const left = Math.min(x0, x1);
    const right = Math.max(x0, x1);
    const slope = (y1 - y0) / (x1 - x0);
    const narrow = right - left < 1e-6;
    let count = 0;
    for (let column = Math.floor((left - reach) / cell); column * cell <= right + reach; column++) {
      const a = narrow ? y0 : y0 + slope * (Math.max(column * cell - reach, left) - x0);
      const b = narrow ? y1 : y0 + slope * (Math.min((column + 1) * cell + reach, right) - x0);
      for (let row = Math.floor((Math.min(a, b) - reach) / cell); row * cell <= Math.max(a, b) + reach; row++) {
        this.#slots[count++] = (Math.imul(column, 73856093) ^ Math.imul(row, 19349663)) & (this.#heads.length - 1);
      }
    }
    return count;
  }

  /** Items are numbered from 0, in the order that they are added. */
  add(x0: number, y0: number, x1 = x0, y1 = y0): void {
    const item = this.#seen.push(0) - 1;
    for (let i = 0, count = this.#cover(x0, y0, x1, y1, 0); i < count; i++) {
      this.#heads[this.#slots[i]] = this.#entries.push(item, this.#heads[this.#slots[i]]) - 2;
    }
  }

  /** The items that may lie within `reach` of a segment. The list is good until the next search. */
  near(x0: number, y0: number, x1: number, y1: number, reach: number): readonly number[] {
    const entries = this.#entries;
    const seen = this.#seen;
    const found = this.#found;
    const search = ++this.#searches;
    while (found.length) found.pop();
    for (let i = 0, count = this.#cover(x0, y0, x1, y1, reach); i < count; i++) {
      let left = MOST_IN_CELL;
      for (let entry = this.#heads[this.#slots[i]]; entry >= 0 && left--; entry = entries[entry + 1]) {
        if (seen[entries[entry]] === search) continue;
        seen[entries[entry]] = search;
        found.push(entries[entry]);
      }
    }
    return found;
  }
}
