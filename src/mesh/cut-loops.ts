// The segments in which a plane meets one part, linked into loops.

/** Whole numbers within ±2²⁵, so that equal points compare equal. */
export type Point = { x: number; y: number };

export interface CutLoops {
  loops: Point[][];
  /** What an open surface leaves. */
  lines: Point[][];
  /** Whether every loop runs one way with its triangles' winding, which then says what is inside. */
  oriented: boolean;
}

/** A gap shorter than this share of the line that it would close is a hole in a solid, and not an open side. */
const HOLE = 0.15;
/** The search for holes takes the square of their number. */
const MOST_HOLES = 500;

const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);
const lengthOf = (line: Point[]) => line.reduce((sum, point, i) => sum + distance(point, line[Math.max(i - 1, 0)]), 0);

/** Bridges the shortest gaps first. A line that meets itself becomes a loop. */
function bridgeHoles(open: Point[][], loops: Point[][]): Point[][] {
  const lines = open.map((points) => ({ points, length: lengthOf(points) }));
  const total = lines.reduce((sum, { length }) => sum + length, 0);
  const gaps = lines
    .flatMap((a, from) =>
      lines.map((b, to) => ({ from, to, gap: distance(a.points[a.points.length - 1], b.points[0]) })),
    )
    .filter(({ gap }) => gap < HOLE * total)
    .sort((a, b) => a.gap - b.gap);
  const onward = new Map<number, (typeof gaps)[number]>();
  const entered = new Set<number>();
  for (const bridge of gaps) {
    if (onward.has(bridge.from) || entered.has(bridge.to)) continue;
    onward.set(bridge.from, bridge);
    entered.add(bridge.to);
  }
  const closed = new Set<number>();
  for (let first = 0; first < lines.length; first++) {
    const ring: typeof gaps = [];
    let bridge = closed.has(first) ? undefined : onward.get(first);
    for (; bridge && (!ring.length || bridge.from !== first); bridge = onward.get(bridge.to)) ring.push(bridge);
    const spare = ring.reduce((sum, { from, gap }) => sum + HOLE * lines[from].length - gap, 0);
    if (!bridge || spare < 0) continue;
    loops.push(ring.flatMap(({ from }) => lines[from].points));
    for (const { from } of ring) closed.add(from);
  }
  return open.filter((_, i) => !closed.has(i));
}

/** `ends` has two points for each segment. */
export function linkLoops(ends: Point[]): CutLoops {
  const keyOf = (end: number) => ends[end].x * 2 ** 26 + ends[end].y;
  const meeting = new Map<number, number[]>();
  for (let end = 0; end < ends.length; end++) if (!meeting.get(keyOf(end))?.push(end)) meeting.set(keyOf(end), [end]);

  const used = new Uint8Array(ends.length / 2);
  let oriented = true;
  /** The points that follow an end. A segment that runs the same way comes first. */
  function follow(from: number): Point[] {
    const points: Point[] = [];
    for (let end = from; ; ) {
      const free = (meeting.get(keyOf(end)) as number[]).filter((other) => !used[other >> 1]);
      const entry = free.find((other) => (other & 1) !== (from & 1)) ?? free[0];
      if (entry === undefined) return points;
      if ((entry & 1) === (from & 1)) oriented = false;
      used[entry >> 1] = 1;
      end = entry ^ 1;
      points.push(ends[end]);
    }
  }

  const [loops, open]: Point[][][] = [[], []];
  for (let segment = 0; segment < used.length; segment++) {
    if (used[segment]) continue;
    used[segment] = 1;
    const ahead = follow(segment * 2 + 1);
    const line = [...follow(segment * 2).reverse(), ends[segment * 2], ends[segment * 2 + 1], ...ahead];
    if (distance(line[0], line[line.length - 1])) open.push(line);
    else loops.push(line.slice(1));
  }
  return { loops, lines: open.length > MOST_HOLES ? open : bridgeHoles(open, loops), oriented };
}
