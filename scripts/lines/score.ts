// Measures of a square picture in the `lines` view.
import type { Image } from '../../src/scene/model.ts';
import type { Truth } from './truth.ts';

/** The pixels darker than `level`, as indices. */
export function inkOf({ data }: Image<Uint8Array>, level = 128): Set<number> {
  const ink = new Set<number>();
  for (let i = 0; i < data.length; i += 4) if (data[i] < level) ink.add(i / 4);
  return ink;
}

/** The pixels whose centres are within `reach` of a point. */
function disc([x, y]: number[], reach: number, side: number): number[] {
  const pixels: number[] = [];
  for (let row = Math.ceil(y - 0.5 - reach); row <= y - 0.5 + reach; row++) {
    const half = Math.sqrt(Math.max(reach ** 2 - (row + 0.5 - y) ** 2, 0));
    for (let at = Math.ceil(x - 0.5 - half); at <= x - 0.5 + half; at++) pixels.push(row * side + at);
  }
  return pixels;
}

const shareOf = <Item>(items: Item[], holds: (item: Item) => boolean) =>
  items.filter(holds).length / (items.length || 1);

/** Precision is the share of ink within `reach` pixels of an allowed line; recall, of required lines as near to ink. */
export function accuracy(image: Image<Uint8Array>, { required, allowed }: Truth, reach: number) {
  const ink = inkOf(image);
  const fair = new Set(allowed.flatMap((point) => disc(point, reach, image.width)));
  return {
    precision: shareOf([...ink], (pixel) => fair.has(pixel)),
    recall: shareOf(required, (point) => disc(point, reach, image.width).some((pixel) => ink.has(pixel))),
  };
}

/** Marks of a quarter of the ink's darkness or more that touch no other, and span under 1.2% of the picture. */
export function specks(image: Image<Uint8Array>): number {
  const side = image.width;
  const unseen = inkOf(image, 192);
  let count = 0;
  for (const start of unseen) {
    const mark = new Set([start]);
    for (const pixel of mark) {
      unseen.delete(pixel);
      for (const other of disc([(pixel % side) + 0.5, Math.floor(pixel / side) + 0.5], 1.5, side)) {
        if (unseen.has(other)) mark.add(other);
      }
    }
    const far = (pixel: number) =>
      Math.max(Math.abs((pixel % side) - (start % side)), Math.floor(pixel / side) - Math.floor(start / side)) >=
      0.012 * side;
    if (![...mark].some(far)) count++;
  }
  return count;
}

/** The share of ink that has none, not even faint, within 2 pixels in the next frame or the one before. */
export function flicker(frames: Image<Uint8Array>[]): number {
  const side = frames[0].width;
  const faint = frames.map((frame) => inkOf(frame, 208));
  const lost = frames.flatMap((frame, i) =>
    [faint[i - 1], faint[i + 1]]
      .filter(Boolean)
      .map((other) =>
        shareOf(
          [...inkOf(frame)],
          (pixel) =>
            !disc([(pixel % side) + 0.5, Math.floor(pixel / side) + 0.5], 2, side).some((near) => other.has(near)),
        ),
      ),
  );
  return lost.reduce((sum, share) => sum + share, 0) / lost.length;
}
