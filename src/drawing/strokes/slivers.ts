import type { Line } from './line-styles.ts';
import { lengthOf, squareDistance } from './polyline.ts';
import { SegmentGrid } from './segment-grid.ts';

/** Pixels. A shorter line is a dot. */
const SLIVER = 1;
/** A shorter contour is a speck or a spur, unless it joins two other lines. Hidden, it must hold a dash or two. */
const [SPECK, HIDDEN_SPECK] = [5, 14];
/** Pixels. An end this near another line meets it. */
const MEETS = 0.75;

export function removeSlivers(lines: Line[], area: number): Line[] {
  const measured = lines
    .map((line) => ({ line, length: lengthOf(line.points) }))
    .filter(({ length }) => length >= SLIVER);
  const short = measured.filter(
    ({ line, length }) => line.smooth && length < (line.style.hidden ? HIDDEN_SPECK : SPECK),
  );
  const specks = new Set(short.map(({ line }) => line));
  const long = measured.map(({ line }) => line).filter((line) => !specks.has(line));
  if (!short.length) return long;

  const ends = short.flatMap(({ line: { points } }) => [points[0], points[1], ...points.slice(-3, -1)]);
  const grid = new SegmentGrid(short.length * 2, area);
  for (let at = 0; at < ends.length; at += 2) grid.add(ends[at], ends[at + 1]);
  // For each end: a line that it meets, counted from 1.
  const met = new Uint32Array(short.length * 2);
  long.forEach(({ points, style }, index) => {
    for (let at = 0; at + 3 < points.length; at += 3) {
      for (const end of grid.near(points[at], points[at + 1], points[at + 3], points[at + 4], MEETS)) {
        if (style.hidden && !short[end >> 1].line.style.hidden) continue;
        if (squareDistance(points, at, at + 3, ends[end * 2], ends[end * 2 + 1]) < MEETS ** 2) met[end] = index + 1;
      }
    }
  });
  return long.concat(short.filter((_, i) => met[i * 2] && met[i * 2 + 1]).map(({ line }) => line));
}
