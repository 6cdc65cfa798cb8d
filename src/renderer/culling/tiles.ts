// Which parts of the screen anything can reach. Presenter-space passes run on those tiles alone.
import { TILE } from '../../../passes/common/kernel.ts';
import type { Bounds } from '../../math/bounds.ts';

/** In clip space divided by w. */
export interface Footprint {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** Sets `out` to a rectangle that holds the box on screen. False if none of it is within `slack` of the frustum. */
export function project(m: Float64Array, { min, max }: Bounds, slack: number, out: Footprint): boolean {
  let left = Infinity;
  let right = -Infinity;
  let bottom = Infinity;
  let top = -Infinity;
  let outside = 31;
  let behind = false;
  for (let corner = 0; corner < 8; corner++) {
    const x = (corner & 1 ? max : min)[0];
    const y = (corner & 2 ? max : min)[1];
    const z = (corner & 4 ? max : min)[2];
    const cx = m[0] * x + m[4] * y + m[8] * z + m[12];
    const cy = m[1] * x + m[5] * y + m[9] * z + m[13];
    const w = m[3] * x + m[7] * y + m[11] * z + m[15];
    const edge = w * (1 + slack);
    outside &=
      (cx < -edge ? 1 : 0) | (cx > edge ? 2 : 0) | (cy < -edge ? 4 : 0) | (cy > edge ? 8 : 0) | (w <= 0 ? 16 : 0);
    if (w <= 0) behind = true;
    const u = cx / w;
    const v = cy / w;
    if (u < left) left = u;
    if (u > right) right = u;
    if (v < bottom) bottom = v;
    if (v > top) top = v;
  }
  out.left = behind ? -1 : left;
  out.right = behind ? 1 : right;
  out.bottom = behind ? -1 : bottom;
  out.top = behind ? 1 : top;
  return outside === 0;
}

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
      for (let x = 0; x < across; x++) if (this.#marks[y * across + x]) tiles[count++] = x | (y << 16);
    }
    return tiles.subarray(0, count);
  }
}
