// No stretch of the picture is inked twice: a line gives way to those of higher rank, and to its own earlier turns.
import type { Task } from '../task.ts';
import type { Line } from './line-styles.ts';
import { arcLengths, hypot, lengthOf, placeAt, slice } from './polyline.ts';
import { SegmentGrid } from './segment-grid.ts';

/** A stretch goes if it stays within `reach` pixels of other ink, at an angle of less than this `sine`, for `length`. */
interface Rule {
  reach: number;
  sine: number;
  length: number;
}

/** Lines that coincide. */
const SAME: Rule = { reach: 0.02, sine: 0.02, length: 0.5 };
/** Lines that no pen could tell apart. The length spares two that merely meet at a tangent. */
const VISIBLE: Rule = { reach: 0.25, sine: 0.26, length: 12 };
/** Where a contour passes from one row of facets to the next, the two overlap. */
const SMOOTH: Rule = { reach: 0.35, sine: 0.5, length: 0.7 };
const HIDDEN: Rule = { reach: 0.4, sine: 0.26, length: 12 };

function ruleOf({ style, smooth, slack }: Line): Rule {
  if (slack) return { reach: slack, sine: smooth ? 1 : 0.35, length: 3 };
  return style.hidden ? HIDDEN : smooth ? SMOOTH : VISIBLE;
}

/** Stretches are pairs of lengths along a line. This sorts them, and joins those less than `gap` apart. */
function merge(stretches: [number, number][], gap: number): [number, number][] {
  const merged: [number, number][] = [];
  for (const [from, to] of stretches.sort((a, b) => a[0] - b[0])) {
    const last = merged[merged.length - 1];
    if (last && from <= last[1] + gap) last[1] = Math.max(last[1], to);
    else merged.push([from, to]);
  }
  return merged;
}

/** What is left between `from` and `to`, of the merged stretches `taken`. */
function between(taken: [number, number][], from: number, to: number): [number, number][] {
  const left: [number, number][] = [];
  for (let i = 0; i <= taken.length; i++) {
    const start = i ? taken[i - 1][1] : from;
    const end = i < taken.length ? taken[i][0] : to;
    if (end - start > 1e-3) left.push([start, end]);
  }
  return left;
}

/** The ink so far. */
class Ink {
  readonly #grid: SegmentGrid;
  /** For each segment: its start, its unit direction, its length, its line, and the length of that up to its end. */
  readonly #segments: number[] = [];

  constructor(count: number, area: number) {
    this.#grid = new SegmentGrid(count, area);
  }

  add(x: number, y: number, dx: number, dy: number, length: number, line: number, along: number): void {
    this.#grid.add(x, y, x + dx * length, y + dy * length);
    this.#segments.push(x, y, dx, dy, length, line, along);
  }

  /** Adds to each of `found` the stretches of a segment that its rule finds covered. It starts `along` its `line`. */
  cover(segment: Parameters<Ink['add']>, rules: Rule[], found: [number, number][][]): void {
    const [x, y, dx, dy, length, line, along] = segment;
    const s = this.#segments;
    for (const item of this.#grid.near(x, y, x + dx * length, y + dy * length, rules[1].reach)) {
      const at = item * 7;
      const cosine = dx * s[at + 2] + dy * s[at + 3];
      const sine = dy * s[at + 2] - dx * s[at + 3];
      if (Math.abs(sine) > rules[1].sine) continue;
      // A line is not covered by what it has just drawn, unless it turns back.
      if (s[at + 5] === line && cosine > -0.7 && along - s[at + 6] < 3 * rules[1].reach) continue;
      const ahead = (x - s[at]) * s[at + 2] + (y - s[at + 1]) * s[at + 3];
      const aside = (y - s[at + 1]) * s[at + 2] - (x - s[at]) * s[at + 3];
      for (let i = 0; i < 2; i++) {
        const { reach } = rules[i];
        if (Math.abs(sine) > rules[i].sine) continue;
        // A division by zero gives the infinities that a parallel segment needs.
        const a = (-reach - aside) / sine;
        const b = (reach - aside) / sine;
        const c = (-SAME.reach - ahead) / cosine;
        const d = (s[at + 4] + SAME.reach - ahead) / cosine;
        const from = Math.max(Math.min(a, b), Math.min(c, d), 0);
        const to = Math.min(Math.max(a, b), Math.max(c, d), length);
        if (from < to) found[i].push([along + from, along + to]);
      }
    }
  }
}

export async function removeOverlaps(lines: Line[], area: number, task: Task): Promise<Line[]> {
  // Visible lines rank above 0, and hidden ones at −1. Those with slack come last of each.
  const rankOf = ({ style, slack }: Line) => (slack ? Math.min(style.rank, 0) - 0.5 : style.rank);
  const ranked = lines
    .map((line) => ({ line, rank: rankOf(line), total: lengthOf(line.points) }))
    .sort((a, b) => b.rank - a.rank || b.total - a.total);
  const ink = new Ink(
    lines.reduce((sum, { points }) => sum + points.length / 3, 0),
    area,
  );
  const kept: Line[] = [];
  await task.each('strokes', ranked.length, (index) => {
    const { line, total } = ranked[index];
    const { points } = line;
    const rules = [SAME, ruleOf(line)];
    const lengths = arcLengths(points);
    const covered: [number, number][][] = [[], []];
    for (let i = 0; i + 1 < lengths.length; i++) {
      const x = points[i * 3];
      const y = points[i * 3 + 1];
      const along = lengths[i];
      const length = hypot(points[i * 3 + 3] - x, points[i * 3 + 4] - y);
      if (!length) continue;
      const dx = (points[i * 3 + 3] - x) / length;
      const dy = (points[i * 3 + 4] - y) / length;
      const before = covered[1].length;
      ink.cover([x, y, dx, dy, length, index, along], rules, covered);
      const own = covered[1].length > before ? merge(covered[1].slice(before), 0) : [];
      for (const [from, to] of between(own, along, along + length)) {
        ink.add(x + dx * (from - along), y + dy * (from - along), dx, dy, to - from, index, to);
      }
    }
    const taken = rules.flatMap((rule, i) =>
      merge(covered[i], 2 * rule.reach).filter(([from, to]) => to - from > Math.min(rule.length, 0.8 * total)),
    );
    if (!taken.length) kept.push(line);
    else {
      for (const [from, to] of between(merge(taken, 0), 0, total)) {
        if (to - from < 2 * Math.min(rules[1].reach, 1)) continue;
        kept.push({ ...line, points: slice(points, placeAt(lengths, from), placeAt(lengths, to)) });
      }
    }
  });
  return kept;
}
