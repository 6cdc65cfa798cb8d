// An order of strokes in which a plotter's pen travels little: always on to the nearest free end.
import { memo } from '../../util/cache.ts';
import type { Stroke, StrokeKind } from '../types.ts';

/** From the first drawn to the last, so that heavy lines lie over light ones. */
const KINDS: StrokeKind[] = [
  'hatch',
  'material',
  'wire',
  'valley',
  'crease',
  'object',
  'border',
  'silhouette',
  'section',
  'dimension',
  'frame',
];

function reversed(stroke: Stroke): Stroke {
  const { points, path } = stroke;
  const back = path
    .slice(1)
    .map((step, i) => [...step.slice(2, 4), ...step.slice(0, step.length > 2 ? 2 : 0), ...path[i].slice(-2)]);
  return {
    ...stroke,
    points: points.map((_, i) => points[points.length - 2 - i + 2 * (i % 2)]),
    path: [path[path.length - 1].slice(-2), ...back.reverse()],
  };
}

function tour(strokes: Stroke[], pen: number[]): Stroke[] {
  // End 2i is the start of stroke i, and 2i + 1 its finish.
  const coordinate = (end: number, axis: number) => strokes[end >> 1].points.at(end & 1 ? axis - 2 : axis) as number;
  const [xs, ys] = [0, 1].map((axis) =>
    Float64Array.from({ length: strokes.length * 2 }, (_, end) => coordinate(end, axis)),
  );
  const [left, top] = [xs, ys].map((values) => values.reduce((least, value) => Math.min(least, value)));
  const extent = xs.reduce((most, x, i) => Math.max(most, x - left, ys[i] - top), 1);
  const side = Math.ceil(Math.sqrt(strokes.length));
  const cell = extent / side;
  const cellOf = (offset: number) => Math.min(Math.max(Math.floor(offset / cell), 0), side - 1);
  const cells: number[][] = Array.from({ length: side * side }, () => []);
  for (let end = 0; end < xs.length; end++) cells[cellOf(ys[end] - top) * side + cellOf(xs[end] - left)].push(end);

  const used = new Uint8Array(strokes.length);
  return strokes.map(() => {
    const [column, row] = [cellOf(pen[0] - left), cellOf(pen[1] - top)];
    let [best, least] = [-1, Infinity];
    for (let ring = 0; ring < side && (best < 0 || least > ((ring - 1) * cell) ** 2); ring++) {
      for (let y = Math.max(row - ring, 0); y <= Math.min(row + ring, side - 1); y++) {
        for (let x = column - ring; x <= column + ring; x += Math.abs(y - row) === ring ? 1 : 2 * ring) {
          if (x < 0 || x >= side) continue;
          const ends = cells[y * side + x];
          for (let i = ends.length - 1; i >= 0; i--) {
            const end = ends[i];
            const square = (xs[end] - pen[0]) ** 2 + (ys[end] - pen[1]) ** 2;
            if (used[end >> 1]) {
              ends[i] = ends[ends.length - 1];
              ends.pop();
            } else if (square < least) [best, least] = [end, square];
          }
        }
      }
    }
    used[best >> 1] = 1;
    [pen[0], pen[1]] = [xs[best ^ 1], ys[best ^ 1]];
    return best & 1 && !strokes[best >> 1].closed ? reversed(strokes[best >> 1]) : strokes[best >> 1];
  });
}

/** Strokes of one visibility and kind come together, hidden ones first. */
export function orderForPen(strokes: Stroke[]): Stroke[] {
  const layers = new Map<number, Stroke[]>();
  for (const stroke of strokes) {
    const layer = stroke.kind === 'hatch' ? 0 : KINDS.indexOf(stroke.kind) + (stroke.hidden ? 0 : KINDS.length);
    memo(layers, layer, () => [] as Stroke[]).push(stroke);
  }
  const pen = [0, 0];
  return [...layers].sort(([a], [b]) => a - b).flatMap(([, layer]) => tour(layer, pen));
}
