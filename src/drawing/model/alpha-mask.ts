// Where a colour map's alpha leaves a surface solid. Places are in texels, before wrapping.
import { alphaReader, wrapsOf } from '../../scene/alpha-parts.ts';
import type { Image } from '../../scene/model.ts';
import type { Texture } from '../../scene/schema/material.ts';

type Wrap = (i: number, size: number) => number;

/** The runs of texels, first and last, that a stretch of one axis reads. NaN stands for a border. */
function runsOf(wrap: Wrap, size: number, from: number, to: number): number[][] {
  const [first, last] = [Math.floor(from), Math.floor(to)];
  const edge = size * Math.floor(last / size);
  if (edge - first > size)
    return [
      [0, size - 1],
      [wrap(-1, size), wrap(-1, size)],
    ];
  const runs =
    first < edge
      ? [
          [first, edge - 1],
          [edge, last],
        ]
      : [[first, last]];
  return runs.map((run) => run.map((i) => wrap(i, size)).sort((a, b) => a - b));
}

export class AlphaMask {
  /** How many texels filtering reaches past a place's own. Over less than that, an outline is as good as straight. */
  readonly reach: number;
  readonly #image: Image;
  readonly #wraps: Wrap[];
  readonly #alphaAt: (x: number, y: number) => number;
  readonly #cutoff: number;
  /** A summed-area table of the texels that are holes. */
  readonly #holes: Uint32Array;

  constructor(image: Image, texture: Required<Texture>, cutoff: number) {
    const { width, height } = image;
    this.#image = image;
    this.#wraps = wrapsOf(texture);
    this.#alphaAt = alphaReader(image, texture);
    this.#cutoff = cutoff;
    this.reach = texture.filter === 'nearest' ? 0 : 0.5;
    const holes = new Uint32Array((width + 1) * (height + 1));
    for (let y = 0; y < height; y++) {
      for (let x = 0, inRow = 0, at = (y + 1) * (width + 1) + 1; x < width; x++, at++) {
        if (this.#alphaAt(x, y) < cutoff) inRow++;
        holes[at] = holes[at - width - 1] + inRow;
      }
    }
    this.#holes = holes;
  }

  isSolid(x: number, y: number): boolean {
    const [left, top] = [Math.floor(x - this.reach), Math.floor(y - this.reach)];
    const [across, down] = this.reach ? [x - 0.5 - left, y - 0.5 - top] : [0, 0];
    const inRow = (row: number) => this.#alphaAt(left, row) * (1 - across) + this.#alphaAt(left + 1, row) * across;
    return !(inRow(top) * (1 - down) + inRow(top + 1) * down < this.#cutoff - 1e-9);
  }

  /** Whether the square that reaches `radius` from a place may hold both solid and hole. */
  isMixed(x: number, y: number, radius: number): boolean {
    const { width, height } = this.#image;
    const reach = radius + this.reach;
    const before = (column: number, row: number) => this.#holes[row * (width + 1) + column];
    let [anyHole, anySolid] = [false, false];
    for (const [top, bottom] of runsOf(this.#wraps[1], height, y - reach, y + reach)) {
      for (const [left, right] of runsOf(this.#wraps[0], width, x - reach, x + reach)) {
        const holes =
          before(right + 1, bottom + 1) - before(left, bottom + 1) - before(right + 1, top) + before(left, top);
        anyHole ||= holes > 0;
        anySolid ||= holes !== (right - left + 1) * (bottom - top + 1);
      }
    }
    return anyHole && anySolid;
  }
}
