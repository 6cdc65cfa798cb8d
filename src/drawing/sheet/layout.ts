// Where a sheet's four views stand, and at what scale. Lengths on paper are in millimetres, from its top left corner.
import { InkpassError } from '../../util/errors.ts';

export type Size = [width: number, height: number];

export const MARGIN = 10;
export const TITLE_BLOCK: Size = [180, 16];
/** The least room around a view. It holds a dimension. */
const GAP = 14;

export interface SheetViews<Value> {
  front: Value;
  top: Value;
  side: Value;
  isometric: Value;
}

export interface Arrangement {
  paper: readonly [number, number];
  /** Whether the top view is above the front view, and the side view on its right. */
  topAbove: boolean;
  sideRight: boolean;
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const tidy = (value: number) => String(Number(value.toPrecision(4)));
export const scaleText = (scale: number): string => (scale >= 1 ? `${tidy(scale)}:1` : `1:${tidy(1 / scale)}`);

/** The largest of ISO 5455's scales, which are 1, 2 and 5 times a power of ten, up to `most`. */
function standardScale(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((step) => step * power <= most) ?? 1);
}

/** The middles of tracks of these lengths, spread evenly over the room. */
function spread(lengths: number[], room: number): number[] {
  const gap = (room - sum(lengths)) / (lengths.length + 1);
  return lengths.map((length, i) => MARGIN + gap * (i + 1) + sum(lengths.slice(0, i)) + length / 2);
}

/** `sizes` are true ones, in millimetres. Returns the middle of each view. */
export function layOut(sizes: SheetViews<Size>, { paper, topAbove, sideRight }: Arrangement, wanted?: number) {
  const { front, top, side, isometric } = sizes;
  const room = [paper[0] - 2 * MARGIN, paper[1] - 2 * MARGIN - TITLE_BLOCK[1]];
  const fitting = (tracks: number[][]) =>
    Math.min(...tracks.map((lengths, axis) => (room[axis] - GAP * (lengths.length + 1)) / sum(lengths)));
  // Columns and then rows, from the front view's on. The isometric view takes the free corner, or a column of its own.
  const cornered = [
    [front[0], Math.max(side[0], isometric[0])],
    [front[1], Math.max(top[1], isometric[1])],
  ];
  const beside = [
    [front[0], side[0], isometric[0]],
    [front[1], top[1]],
  ];
  const limits = [fitting(cornered), Math.min(fitting(beside), fitting([[0], [isometric[1]]]))];
  const most = Number.isFinite(Math.max(...limits)) ? Math.max(...limits) : 1;
  if (wanted !== undefined && wanted > most) {
    throw new InkpassError(
      `the views do not fit the paper at a scale of ${scaleText(wanted)}; the limit is about ${scaleText(most)}`,
    );
  }
  const scale = wanted ?? standardScale(most);
  const inCorner = scale <= limits[0];
  const [columns, rows] = (inCorner ? cornered : beside).map((lengths, axis) => {
    const middles = spread(
      lengths.map((length) => length * scale),
      room[axis],
    );
    const mirrored = axis ? topAbove : !sideRight;
    return mirrored ? middles.map((middle) => 2 * MARGIN + room[axis] - middle) : middles;
  });
  const middles: SheetViews<[number, number]> = {
    front: [columns[0], rows[0]],
    top: [columns[0], rows[1]],
    side: [columns[1], rows[0]],
    isometric: inCorner ? [columns[1], rows[1]] : [columns[2], MARGIN + room[1] / 2],
  };
  return { scale, middles };
}
