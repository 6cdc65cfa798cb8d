// Which parts of the screen anything can reach. Screen-space passes run on those tiles alone.
import { TILE } from '../../../passes/common/kernel.ts';
import type { Footprint } from './frustum.ts';

/** The screen in squares of `side` pixels. */
export class Grid {
  readonly across: number;
  readonly down: number;
  readonly #width: number;
  readonly #height: number;
  readonly #side: number;

  constructor(width: number, height: number, side: number) {
    this.across = Math.ceil(width / side);
    this.down = Math.ceil(height / side);
    this.#width = width;
    this.#height = height;
    this.#side = side;
  }

  /** Calls `visit` for each row of the squares within `margin` pixels of the footprint. `end` is past the last. */
  cover({ left, right, bottom, top }: Footprint, margin: number, visit: (start: number, end: number) => void): void {
    const side = this.#side;
    const x0 = Math.max(0, Math.floor((((left + 1) / 2) * this.#width - margin) / side));
    const x1 = Math.min(this.across, Math.floor((((right + 1) / 2) * this.#width + margin) / side) + 1);
    const y0 = Math.max(0, Math.floor((((1 - top) / 2) * this.#height - margin) / side));
    const y1 = Math.min(this.down, Math.floor((((1 - bottom) / 2) * this.#height + margin) / side) + 1);
    if (x0 < x1) for (let y = y0; y < y1; y++) visit(y * this.across + x0, y * this.across + x1);
  }
}

export class TileSet {
  readonly #grid: Grid;
  readonly #marks: Uint8Array;
  readonly #margin: number;
  readonly #fill = (start: number, end: number) => {
    for (let i = start; i < end; i++) this.#marks[i] = 1;
  };

  /** `margin` is how many pixels past a surface its ink may reach. */
  constructor(width: number, height: number, margin: number) {
    this.#grid = new Grid(width, height, TILE);
    this.#marks = new Uint8Array(this.#grid.across * this.#grid.down);
    this.#margin = margin;
  }

  mark(footprint: Footprint): void {
    this.#grid.cover(footprint, this.#margin, this.#fill);
  }

  /** As wgsl/common/kernels/tiles.wgsl reads them. */
  list(): Uint32Array {
    const { across, down } = this.#grid;
    const tiles = new Uint32Array(this.#marks.length);
    let count = 0;
    for (let y = 0; y < down; y++) {
      for (let x = 0, runStart = count; x < across; x++) {
        if (!this.#marks[y * across + x]) {
          runStart = count;
          continue;
        }
        tiles[count++] = x | (y << 10);
        tiles[runStart] += 1 << 20;
      }
    }
    return tiles.subarray(0, count);
  }
}
