// Joins lines end to end in the picture, where the mesh's topology could not: across a T-junction, a crack or a corner.
import type { Task } from '../task.ts';
import type { Line } from './line-styles.ts';
import { hypot, lengthOf, type Polyline } from './polyline.ts';
import { SegmentGrid } from './segment-grid.ts';

/** Pixels. A line's direction at an end is taken over this length, which a facet's zigzag does not span. */
const BASELINE = 1.5;
/** The cosine of the sharpest turn that a pen makes. */
const SHARPEST = -0.95;
/** Pixels. Ends this near are one point. */
const SAME = 0.05;
/** An end is offered to no more others than this. */
const MOST_OFFERS = 8;

export interface JoinRule {
  /** The widest gap, in pixels. */
  reachOf(line: Line): number;
  /** Whether lines that differ in their slack may join. */
  mixesSlack: boolean;
}

/** Writes where an end is, and the unit vector along which the line leaves through it. */
function describeEnd(line: Polyline, last: boolean, out: Float64Array, at: number): void {
  const tip = last ? line.length - 3 : 0;
  let [dx, dy] = [0, 0];
  for (let i = tip; i >= 0 && i < line.length && hypot(dx, dy) < BASELINE; i += last ? -3 : 3) {
    dx = line[tip] - line[i];
    dy = line[tip + 1] - line[i + 1];
  }
  out[at] = line[tip];
  out[at + 1] = line[tip + 1];
  out[at + 2] = dx / (hypot(dx, dy) || 1);
  out[at + 3] = dy / (hypot(dx, dy) || 1);
}

/** For each end, the end that it joins, or −1. The nearest and straightest pairs go first. */
async function pairEnds(lines: Line[], ends: Float64Array, rule: JoinRule, area: number, task: Task) {
  const grid = new SegmentGrid(lines.length * 2, area);
  const offers: { a: number; b: number; cost: number }[] = [];
  await task.each('strokes', lines.length * 2, (a) => {
    const line = lines[a >> 1];
    const reach = rule.reachOf(line);
    const x = ends[a * 4];
    const y = ends[a * 4 + 1];
    let left = MOST_OFFERS;
    for (const b of grid.near(x, y, x, y, reach)) {
      const other = lines[b >> 1];
      if (other.style !== line.style || (other.slack !== line.slack && !rule.mixesSlack)) continue;
      const gap = hypot(ends[b * 4] - x, ends[b * 4 + 1] - y);
      if (gap > reach || (a >> 1 === b >> 1 && lengthOf(line.points) < 4 * Math.max(gap, 0.2))) continue;
      const straightness = -ends[a * 4 + 2] * ends[b * 4 + 2] - ends[a * 4 + 3] * ends[b * 4 + 3];
      if (straightness < SHARPEST && a >> 1 !== b >> 1) continue;
      offers.push({ a, b, cost: gap - straightness + (line.slack || other.slack ? 1 : 0) });
      if (!--left) break;
    }
    grid.add(x, y);
  });
  const partners = new Int32Array(lines.length * 2).fill(-1);
  for (const { a, b } of offers.sort((p, q) => p.cost - q.cost)) {
    if (partners[a] >= 0 || partners[b] >= 0) continue;
    partners[a] = b;
    partners[b] = a;
  }
  return partners;
}

/** Only lines of one style join. A closed line ends with its first point. */
export async function joinLines(lines: Line[], rule: JoinRule, area: number, task: Task) {
  const ends = new Float64Array(lines.length * 8);
  for (let end = 0; end < lines.length * 2; end++) describeEnd(lines[end >> 1].points, (end & 1) === 1, ends, end * 4);
  const partners = await pairEnds(lines, ends, rule, area, task);
  /** Whether the gap from one end to the next leads on. If not, the two lines overlap a little, or meet exactly. */
  const leadsOn = (exit: number, entry: number) => {
    const dx = ends[entry * 4] - ends[exit * 4];
    const dy = ends[entry * 4 + 1] - ends[exit * 4 + 1];
    return dx * (ends[exit * 4 + 2] - ends[entry * 4 + 2]) + dy * (ends[exit * 4 + 3] - ends[entry * 4 + 3]) > SAME;
  };

  const joined: Line[] = [];
  const used = new Uint8Array(lines.length);
  for (const closed of [false, true]) {
    for (let start = 0; start < partners.length; start++) {
      if (used[start >> 1] || (!closed && partners[start] >= 0)) continue;
      const points: Polyline = [];
      let smooth = true;
      let slack = Infinity;
      for (let entry = start; entry >= 0 && !used[entry >> 1]; entry = partners[entry ^ 1]) {
        const line = lines[entry >> 1];
        used[entry >> 1] = 1;
        smooth &&= line.smooth;
        slack = Math.min(slack, line.slack);
        const count = line.points.length / 3;
        for (let i = entry === start || leadsOn(partners[entry], entry) ? 0 : 1; i < count; i++) {
          const at = (entry & 1 ? count - 1 - i : i) * 3;
          points.push(line.points[at], line.points[at + 1], line.points[at + 2]);
        }
      }
      if (closed && !leadsOn(partners[start], start)) points.length -= 3;
      if (closed) points.push(points[0], points[1], points[2]);
      joined.push({ points, style: lines[start >> 1].style, smooth, slack });
    }
  }
  return joined;
}
