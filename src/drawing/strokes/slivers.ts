import type { Line } from './line-styles.ts';
import { lengthOf, squareDistance } from './polyline.ts';
import { SegmentGrid } from './segment-grid.ts';

/** Pixels. A shorter line is a dot. */
const SLIVER = 1;
/** Pixels. A shorter contour is a speck, unless it joins two other lines. A faint or hidden one must be longer. */
const [SPECK, FAINT_SPECK] = [5, 12];
/** A faint contour that branches off another line is a facet's spur, if it is shorter than this share of the picture. */
const SPUR = 0.04;
/** Pixels. An end this near another line meets it. */
const MEETS = 2;

export function removeSlivers(lines: Line[], area: number): Line[] {
  const spur = Math.max(SPUR * Math.sqrt(area), FAINT_SPECK);
  const kept: Line[] = [];
  const doubtful: { line: Line; speck: boolean }[] = [];
  for (const line of lines) {
    const length = lengthOf(line.points);
    if (length < SLIVER) continue;
    const speck = length < (line.smooth && line.slack ? FAINT_SPECK : SPECK);
    const spurious = line.smooth && line.slack && !line.style.hidden && length < spur;
    if (spurious || (speck && (line.smooth || line.slack))) doubtful.push({ line, speck });
    else kept.push(line);
  }
  if (!doubtful.length) return kept;

  const ends = doubtful.flatMap(({ line: { points } }) => [points[0], points[1], ...points.slice(-3, -1)]);
  const grid = new SegmentGrid(doubtful.length * 2, area);
  for (let at = 0; at < ends.length; at += 2) grid.add(ends[at], ends[at + 1]);
  // For each end: a line that it meets, counted from 1.
  const met = new Uint32Array(doubtful.length * 2);
  kept.forEach(({ points, style }, index) => {
    for (let at = 0; at + 3 < points.length; at += 3) {
      for (const end of grid.near(points[at], points[at + 1], points[at + 3], points[at + 4], MEETS)) {
        if (style.hidden && !doubtful[end >> 1].line.style.hidden) continue;
        if (squareDistance(points, at, at + 3, ends[end * 2], ends[end * 2 + 1]) < MEETS ** 2) met[end] = index + 1;
      }
    }
  });
  doubtful.forEach(({ line, speck }, i) => {
    const [start, end] = [met[i * 2], met[i * 2 + 1]];
    if (start && end ? start !== end || !line.slack : !(start || end || speck)) kept.push(line);
  });
  return kept;
}
