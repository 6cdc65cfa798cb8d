/**
 * x and y in pixels, and a depth that is linear across the picture, for each point. A place on one is the index of a
 * point plus the share of the way to the next.
 */
export type Polyline = number[];

/** Math.hypot is several times slower. */
export const hypot = (x: number, y: number): number => Math.sqrt(x * x + y * y);

export function lengthOf(line: Polyline): number {
  let sum = 0;
  for (let at = 3; at < line.length; at += 3) sum += hypot(line[at] - line[at - 3], line[at + 1] - line[at - 2]);
  return sum;
}

/** For each point: the length up to it. */
export function arcLengths(line: Polyline): number[] {
  const lengths = [0];
  for (let at = 3, sum = 0; at < line.length; at += 3) {
    sum += hypot(line[at] - line[at - 3], line[at + 1] - line[at - 2]);
    lengths.push(sum);
  }
  return lengths;
}

/** The place at a length from the start, given the `arcLengths`. */
export function placeAt(lengths: number[], length: number): number {
  let low = 0;
  let high = lengths.length - 1;
  if (length <= 0) return 0;
  if (length >= lengths[high]) return high;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (lengths[middle] <= length) low = middle;
    else high = middle;
  }
  return low + (length - lengths[low]) / (lengths[high] - lengths[low]);
}

/** One coordinate at a place. */
export function valueAt(line: Polyline, place: number, axis: number): number {
  const index = Math.floor(place);
  const at = index * 3 + axis;
  return place === index ? line[at] : line[at] + (line[at + 3] - line[at]) * (place - index);
}

/** The part between two places. */
export function slice(line: Polyline, from: number, to: number): Polyline {
  const part = [valueAt(line, from, 0), valueAt(line, from, 1), valueAt(line, from, 2)];
  for (let at = (Math.floor(from) + 1) * 3; at < Math.ceil(to) * 3; at++) part.push(line[at]);
  part.push(valueAt(line, to, 0), valueAt(line, to, 1), valueAt(line, to, 2));
  return part;
}

/** The share of the way along the segment that starts at offset `at`, of its nearest point to (x, y). */
export function nearestShare(line: Polyline, at: number, end: number, x: number, y: number): number {
  const dx = line[end] - line[at];
  const dy = line[end + 1] - line[at + 1];
  const share = ((x - line[at]) * dx + (y - line[at + 1]) * dy) / (dx * dx + dy * dy);
  return share > 0 ? Math.min(share, 1) : 0;
}

/** The square of the distance from (x, y) to the segment between two offsets. */
export function squareDistance(line: Polyline, at: number, end: number, x: number, y: number): number {
  const share = nearestShare(line, at, end, x, y);
  const dx = line[at] + (line[end] - line[at]) * share - x;
  const dy = line[at + 1] + (line[end + 1] - line[at + 1]) * share - y;
  return dx * dx + dy * dy;
}

/** Douglas and Peucker's method: drops the points that lie within `tolerance` of what is left. */
export function simplify(line: Polyline, tolerance: number): Polyline {
  if (line.length <= 6) return line;
  const kept = [line[0], line[1], line[2]];
  const pending = [line.length - 3];
  for (let from = 0; pending.length; ) {
    const to = pending[pending.length - 1];
    let farthest = -1;
    let most = tolerance * tolerance;
    for (let at = from + 3; at < to; at += 3) {
      const square = squareDistance(line, from, to, line[at], line[at + 1]);
      if (square <= most) continue;
      most = square;
      farthest = at;
    }
    if (farthest >= 0) pending.push(farthest);
    else {
      kept.push(line[to], line[to + 1], line[to + 2]);
      from = pending.pop() as number;
    }
  }
  return kept;
}
