// A sheet's own lines and text: the frame, the title block and the dimensions.
import { fitCurves } from '../strokes/fit-curves.ts';
import { straightStroke } from '../strokes/straight-stroke.ts';
import type { Label, Stroke } from '../types.ts';
import { MARGIN, TITLE_BLOCK } from './layout.ts';

/** Of a sheet's drawing. Strokes are cleaned and fitted to a fraction of a pixel, which makes that 0.05 mm. */
export const PIXELS_PER_MM = 5;

// Millimetres, after ISO 128 and ISO 129.
const [THIN, THICK] = [0.18, 0.5];
const TEXT = 3.5;
/** From a view to its dimension line. An extension line starts a little clear of the view, and runs past that line. */
const [OFFSET, CLEAR, PAST] = [8, 1.5, 2];
const [ARROW_LENGTH, ARROW_WIDTH] = [3, 0.8];

export interface TitleBlock {
  title: string;
  scale: string;
  unit: string;
  angle: 'first' | 'third';
}

/** Its methods take millimetres. */
export class Annotations {
  readonly strokes: Stroke[] = [];
  readonly labels: Label[] = [];

  #line(kind: Label['layer'], width: number, points: number[], dash?: [number, number]): Stroke {
    const pen = { kind, hidden: false, color: '#000000', width: width * PIXELS_PER_MM };
    const stroke = straightStroke(
      pen,
      points.map((value) => value * PIXELS_PER_MM),
    );
    if (dash) stroke.dash = [dash[0] * PIXELS_PER_MM, dash[1] * PIXELS_PER_MM];
    this.strokes.push(stroke);
    return stroke;
  }

  #text(layer: Label['layer'], text: string, [x, y]: number[], size: number, more?: Partial<Label>): void {
    const place = { x: x * PIXELS_PER_MM, y: y * PIXELS_PER_MM, size: size * PIXELS_PER_MM };
    this.labels.push({ text, ...place, anchor: 'start', upright: false, layer, ...more });
  }

  #circle(x: number, y: number, radius: number): void {
    const angles = Array.from({ length: 49 }, (_, i) => ((i % 48) * Math.PI) / 24);
    const points = angles.flatMap((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
    const stroke = this.#line('frame', 2 * THIN, points);
    stroke.path = fitCurves(
      stroke.path.flatMap((point) => [...point, 0]),
      true,
      0.1,
    );
  }

  /** Measures between two points along an axis. It stands off the view's edge at `edge`, on the `side` that is ±1. */
  dimension(axis: 0 | 1, points: number[][], edge: number, side: number, text: string): void {
    const [from, to] = points.map((point) => point[axis]);
    const at = (along: number, across: number) => (axis ? [edge + across, along] : [along, edge + across]);
    const level = side * OFFSET;
    // With no room between the extension lines, the arrows point in from outside.
    const inward = to - from < 3 * ARROW_LENGTH ? -1 : 1;
    const tail = inward < 0 ? 2 * ARROW_LENGTH : 0;
    this.#line('dimension', THIN, [...at(from - tail, level), ...at(to + tail, level)]);
    for (const [i, point] of points.entries()) {
      const [end, way] = [point[axis], i ? -inward : inward];
      this.#line('dimension', THIN, [
        ...at(end, point[1 - axis] - edge + side * CLEAR),
        ...at(end, level + side * PAST),
      ]);
      const [left, right] = [-1, 1].map((sign) => at(end + way * ARROW_LENGTH, level + (sign * ARROW_WIDTH) / 2));
      this.#line('dimension', 2 * THIN, [...at(end, level), ...left, ...right, ...at(end, level)]);
    }
    const room = 0.6 * TEXT * text.length + 2;
    const along = to - from < room ? to + room / 2 : (from + to) / 2;
    this.#text('dimension', text, at(along, level - 1.2), TEXT, { anchor: 'middle', upright: axis === 1 });
  }

  /** Where the plane of a section is seen edge-on. */
  cuttingPlane(from: number[], to: number[]): void {
    this.#line('dimension', THIN, [...from, ...to], [8, 1.5]);
  }

  frame([width, height]: readonly number[], { title, scale, unit, angle }: TitleBlock): void {
    const [right, bottom] = [width - MARGIN, height - MARGIN];
    const [left, top] = [right - TITLE_BLOCK[0], bottom - TITLE_BLOCK[1]];
    this.#line('frame', THICK, [MARGIN, MARGIN, right, MARGIN, right, bottom, MARGIN, bottom, MARGIN, MARGIN]);
    this.#line('frame', THICK, [left, bottom, left, top, right, top]);
    const cells: [caption: string, value: string, width: number][] = [
      ['Title', title, 100],
      ['Scale', scale, 28],
      ['Unit', unit, 18],
      [angle === 'first' ? 'First angle' : 'Third angle', '', 34],
    ];
    let x = left;
    for (const [caption, value, span] of cells) {
      if (x > left) this.#line('frame', THIN, [x, top, x, bottom]);
      this.#text('frame', caption, [x + 2, top + 3.8], 2.5);
      // A Latin letter is about 0.6 of the font's size wide, and one of East Asia all of it.
      const ems = [...value].reduce((sum, letter) => sum + (letter > '\u2e80' ? 1 : 0.62), 0);
      if (value) this.#text('frame', value, [x + 2, bottom - 3.5], Math.min(5, (span - 4) / ems));
      x += span;
    }

    // ISO 5456-2's symbol: a cone's frustum, and its view from the small end, placed as the sheet's views are.
    const [middle, y] = [right - 17, bottom - 6];
    const [cone, circles] = angle === 'first' ? [middle - 9, middle + 5.5] : [middle + 1.5, middle - 5.5];
    this.#line('frame', 2 * THIN, [
      cone,
      y - 1.8,
      cone + 7.5,
      y - 3.6,
      cone + 7.5,
      y + 3.6,
      cone,
      y + 1.8,
      cone,
      y - 1.8,
    ]);
    for (const radius of [1.8, 3.6]) this.#circle(circles, y, radius);
    this.#line('frame', THIN, [middle - 11, y, middle + 11, y], [3, 0.8]);
  }
}
