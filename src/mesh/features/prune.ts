// Which lines are worth drawing: hysteresis as in Canny's detector, and then no spurs and no specks.
import { DisjointSets } from '../adjacency.ts';
import { chainSegments, endsByPoint, type LineGraph, type Segment } from './line-graph.ts';

export interface Pruning {
  /** A branch that fades out within this length of a fork is a spur. */
  spur: number;
  /** Connected lines stay if this much of their length is strong. */
  strong: number;
  /** And if that is this share of it. */
  share?: number;
  /** And if they have this much length for each loose end, should they fray into more than three. */
  strand?: number;
  /** The share of its length that a strong segment counts toward `strong`. */
  worth?(segment: Segment): number;
  /** Whether a point lies on a line of another kind. What runs between two such points stays, however short. */
  anchored(point: number): boolean;
}

function withoutSpurs(graph: LineGraph, segments: Segment[], { spur, anchored }: Pruning): Segment[] {
  const meeting = endsByPoint(segments);
  return chainSegments(segments, meeting).flatMap(({ points, segments: run }) => {
    const ends = [points[0], points[points.length - 1]];
    const degrees = ends.map((point) => (anchored(point) ? 2 : (meeting.get(point) as number[]).length));
    const loose = ends[0] === ends[1] || (Math.min(...degrees) === 1 && Math.max(...degrees) > 2);
    return loose && graph.lengthOf(run) < spur ? [] : run;
  });
}

export function prune(graph: LineGraph, candidates: Segment[], pruning: Pruning): Segment[] {
  const segments = pruning.spur ? withoutSpurs(graph, candidates, pruning) : candidates;
  const groups = new DisjointSets(segments.length);
  const meeting = endsByPoint(segments);
  for (const ends of meeting.values()) for (const end of ends) groups.join(ends[0] >> 1, end >> 1);

  const [lengths, strong, worth, anchors, loose] = Array.from({ length: 5 }, () => new Float64Array(segments.length));
  segments.forEach((segment, i) => {
    const [group, length] = [groups.find(i), graph.distance(segment.a, segment.b)];
    lengths[group] += length;
    if (segment.strength < 1) return;
    strong[group] += length;
    worth[group] += length * (pruning.worth?.(segment) ?? 1);
  });
  for (const [point, ends] of meeting) {
    if (ends.length === 1) (pruning.anchored(point) ? anchors : loose)[groups.find(ends[0] >> 1)]++;
  }
  return segments.filter((_, i) => {
    const group = groups.find(i);
    if (strong[group] < (pruning.share ?? 0) * lengths[group]) return false;
    if (loose[group] > 3 && lengths[group] < loose[group] * (pruning.strand ?? 0)) return false;
    return (
      worth[group] >= pruning.strong || (anchors[group] >= 2 && !loose[group] && strong[group] >= 0.9 * lengths[group])
    );
  });
}
