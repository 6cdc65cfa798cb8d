import { hypot, nearestShare, type Polyline, slice, squareDistance } from './polyline.ts';
import { SegmentGrid } from './segment-grid.ts';

/** Pixels. An end this near a line is on it. */
const TOUCHING = 0.03;

/**
 * Returns a function that splits a line wherever one of `lines` ends on it. Between two such T-junctions, the same
 * surfaces lie on its two sides.
 */
export function createSplitter(lines: Polyline[], area: number): (line: Polyline) => Polyline[] {
  const grid = new SegmentGrid(lines.length * 2, area);
  const ends: number[] = [];
  for (const line of lines) {
    for (const at of [0, line.length - 3]) {
      grid.add(line[at], line[at + 1]);
      ends.push(line[at], line[at + 1]);
    }
  }
  return (line) => {
    const last = line.length - 3;
    const cuts: [place: number, x: number, y: number][] = [];
    for (let at = 0; at < last; at += 3) {
      for (const end of grid.near(line[at], line[at + 1], line[at + 3], line[at + 4], TOUCHING)) {
        const x = ends[end * 2];
        const y = ends[end * 2 + 1];
        if (squareDistance(line, at, at + 3, x, y) > TOUCHING ** 2) continue;
        if (hypot(x - line[last], y - line[last + 1]) < 3 * TOUCHING) continue;
        cuts.push([at / 3 + nearestShare(line, at, at + 3, x, y), x, y]);
      }
    }
    const parts: Polyline[] = [];
    let previous = [0, line[0], line[1]];
    for (const cut of cuts.sort((a, b) => a[0] - b[0])) {
      if (hypot(cut[1] - previous[1], cut[2] - previous[2]) < 3 * TOUCHING) continue;
      parts.push(slice(line, previous[0], cut[0]));
      previous = cut;
    }
    parts.push(parts.length ? slice(line, previous[0], last / 3) : line);
    return parts;
  };
}
