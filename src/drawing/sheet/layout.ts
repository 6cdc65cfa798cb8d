// Where a sheet's four views stand, and at what scale. Lengths on paper are in millimetres, from its top left corner.
import { InkpassError } from '../../util/errors.ts';

export type Size = [width: number, height: number];

export const MARGIN = 10;
export const TITLE_BLOCK: Size = [180, 16];
/** The least room around a view. It holds a dimension. */
const GAP = 15;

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

const tidy = (value: number) => String(Number(value.toPrecision(4)));
export const scaleText = (scale: number): string => (scale >= 1 ? `${tidy(scale)}:1` : `1:${tidy(1 / scale)}`);

/** The largest of ISO 5455's scales, which are 1, 2 and 5 times a power of ten, up to `most`. */
function standardScale(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((step) => step * power <= most) ?? 1);
}

/** `sizes` are true ones, in millimetres. Returns the middle of each view. */
export function layOut(sizes: SheetViews<Size>, { paper, topAbove, sideRight }: Arrangement, wanted?: number) {
  const { front, top, side, isometric } = sizes;
  // Along each axis, the front view's column or row, and then the other.
  const spans = [
    [front[0], Math.max(side[0], isometric[0])],
    [front[1], Math.max(top[1], isometric[1])],
  ];
  const room = [paper[0] - 2 * MARGIN, paper[1] - 2 * MARGIN - TITLE_BLOCK[1]];
  const fitting = Math.min(...spans.map(([a, b], axis) => (room[axis] - 3 * GAP) / (a + b)));
  const most = Number.isFinite(fitting) ? fitting : 1;
  if (wanted !== undefined && wanted > most) {
    throw new InkpassError(
      `the views do not fit the paper at a scale of ${scaleText(wanted)}; the largest that fits is ${scaleText(most)}`,
    );
  }
  const scale = wanted ?? standardScale(most);
  const [[frontX, otherX], [frontY, otherY]] = spans.map(([own, other], axis) => {
    const gap = (room[axis] - scale * (own + other)) / 3;
    const [first, last] = [MARGIN + gap, MARGIN + room[axis] - gap];
    const frontFirst = axis ? !topAbove : sideRight;
    return frontFirst
      ? [first + (scale * own) / 2, last - (scale * other) / 2]
      : [last - (scale * own) / 2, first + (scale * other) / 2];
  });
  const middles: SheetViews<[number, number]> = {
    front: [frontX, frontY],
    top: [frontX, otherY],
    side: [otherX, frontY],
    isometric: [otherX, otherY],
  };
  return { scale, middles };
}
