// A line that ends inside a patch parts no patches. Instead it takes one of four channels, and the triangles near it
// get that channel's left or right bit. The line is drawn where a left bit meets the same channel's right bit.
import { next, previous } from '../adjacency.ts';
import { chainSegments, endsByPoint, type FeatureKind, type LineGraph, type Segment } from './line-graph.ts';
import type { CutMesh } from './split-edges.ts';

// Lengths are shares of the mesh's diagonal.
/** How far the sides reach. Where that is under a pixel, the line fades. */
const REACH = 0.012;
/** Over what length a free end tapers, and to what share of its width. */
const TAPERS: Partial<Record<FeatureKind, number>> = { crease: 0.008, bevel: 0.015, valley: 0.03 };
const THINNEST = 0.34;
/** A triangle is beside this many lines at most, which keeps the time linear. */
const MOST_VISITS = 6;

const [LEFT, RIGHT, NEITHER] = [0, 1, 2];
const CHANNELS = 4;

export interface Sides {
  /** For each triangle: the channels' left bits, and then their right bits. */
  bits: Uint8Array;
  /** For each triangle: 1 if its nearest line is a valley. */
  valleys: Uint8Array;
  /** For the points that lie on such lines or near them: the share of the line's width. */
  weights: Map<number, number>;
}

/** A triangle by a line, and the segment of the line that it was reached from. */
interface Beside {
  triangle: number;
  side: number;
  segment: number;
}

/** The share of its width that a line has at each point. */
function weigh(graph: LineGraph, points: number[], segments: Segment[], free: boolean[], taper: number): number[] {
  const lengths = segments.map(({ a, b }) => graph.distance(a, b));
  const total = lengths.reduce((sum, length) => sum + length, 0);
  let before = 0;
  return points.map((_, i) => {
    before += lengths[i - 1] ?? 0;
    // Width is interpolated along an edge, so one that is longer than the taper must not thin at all.
    const room = Math.min(
      free[0] ? Math.max(before, lengths[0] / 2) : Infinity,
      free[1] ? Math.max(total - before, lengths[lengths.length - 1] / 2) : Infinity,
    );
    const near = segments.slice(Math.max(i - 4, 0), i + 4);
    const depth = near.reduce((sum, { strength }) => sum + strength, 0) / near.length;
    const pressure = segments[0].kind === 'valley' ? Math.min(0.35 + 0.5 * depth, 1) : 1;
    return Math.max(Math.min(room / taper, pressure), THINNEST);
  });
}

/** `open` has a half-edge for each piece of line that needs sides, and `segments` is what `cut.lines` counts. */
export function* markSides(
  graph: LineGraph,
  cut: CutMesh,
  segments: Segment[],
  open: number[],
  size: number,
): Generator<void, Sides> {
  const { points: at, twins, lines } = cut;
  const count = at.length / 3;
  const sides: Sides = { bits: new Uint8Array(count), valleys: new Uint8Array(count), weights: new Map() };
  if (!open.length) return sides;
  const { bits, valleys, weights } = sides;
  // Few edges have a point, and the untouched pages of an array cost nothing.
  const pointCount = graph.vertexCount + graph.surface.corners.length;
  const degrees = new Uint8ClampedArray(pointCount);
  for (let edge = 0; edge < at.length; edge++) {
    if (twins[edge] > edge ? !lines[edge] : twins[edge] >= 0) continue;
    degrees[at[edge]]++;
    degrees[at[next(edge)]]++;
  }
  /** The bits of the triangles round each point that is on no line. */
  const around = new Uint8Array(pointCount);
  const visits = new Uint8Array(count);
  const visitedBy = new Int32Array(count).fill(-1);

  /** The triangles round `point` from the half-edge `start` on, up to a line if it `stops`. */
  function fan(start: number, point: number, stops: boolean): number[] {
    const triangles: number[] = [];
    for (let edge = start; edge >= 0 && triangles.length < 64; ) {
      triangles.push((edge / 3) | 0);
      const other = at[edge] === point ? previous(edge) : next(edge);
      edge = (stops && lines[other]) || twins[other] === start ? -1 : twins[other];
    }
    return triangles;
  }

  /** Whether a triangle at the `tip` of a line lies wholly past it. */
  function isAhead(triangle: number, tip: number, behind: number): boolean {
    return [0, 1, 2].every((i) => {
      const point = at[triangle * 3 + i];
      return (
        graph.distance(point, behind) ** 2 >= graph.distance(point, tip) ** 2 + graph.distance(tip, behind) ** 2 * 0.999
      );
    });
  }

  function isNear(point: number, a: number, b: number): boolean {
    let [along, squared, away] = [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const start = graph.coordinate(a, axis);
      const step = graph.coordinate(b, axis) - start;
      const offset = graph.coordinate(point, axis) - start;
      along += step * offset;
      squared += step * step;
      away += offset * offset;
    }
    const share = Math.min(Math.max(along / squared, 0), 1);
    return away - share * (2 * along - share * squared) < (REACH * size) ** 2;
  }

  /** The bits that a triangle touches, other than across a line. */
  function touching(triangle: number): number {
    let found = bits[triangle];
    for (let edge = triangle * 3; edge < triangle * 3 + 3; edge++) {
      found |= around[at[edge]] | (lines[edge] || twins[edge] < 0 ? 0 : bits[(twins[edge] / 3) | 0]);
    }
    return found;
  }

  // Here `left` is a half-edge.
  const pieces = open.map((edge) => ({ ...segments[lines[edge] - 1], a: at[edge], b: at[next(edge)], left: edge }));
  for (const [index, { points, segments: run }] of chainSegments(pieces, endsByPoint(pieces)).entries()) {
    const region: Beside[] = [];
    const reach = (triangle: number, side: number, segment: number) => {
      if (visitedBy[triangle] === index) return;
      visitedBy[triangle] = index;
      region.push({ triangle, side, segment });
    };
    const edges = run.map(({ a, left }, i) => (a === points[i] ? [left, twins[left]] : [twins[left], left]));
    const free = [points[0], points[run.length]].map((point) => degrees[point] === 1);
    edges.forEach((pair, i) => {
      for (const side of [LEFT, RIGHT]) reach((pair[side] / 3) | 0, side, i);
    });
    const core = region.length;
    // Past an end lies a cap that is on neither side, which keeps the two apart.
    for (const [end, i] of points[0] === points[run.length] ? [] : [0, run.length - 1].entries()) {
      const [tip, behind] = end ? [points[i + 1], points[i]] : [points[i], points[i + 1]];
      for (const side of [LEFT, RIGHT]) {
        for (const triangle of fan(edges[i][side], tip, true)) {
          if (free[end] && isAhead(triangle, tip, behind)) break;
          reach(triangle, side, i);
        }
      }
      for (const side of [LEFT, RIGHT])
        for (const triangle of fan(edges[i][side], tip, false)) reach(triangle, NEITHER, i);
    }
    // The sides spread across other lines, so that a strip between two of them may be thinner than a pixel.
    for (let i = 0; i < region.length; i++) {
      const { triangle, side, segment } = region[i];
      for (let edge = triangle * 3; edge < triangle * 3 + 3; edge++) {
        const other = (twins[edge] / 3) | 0;
        if (twins[edge] < 0 || visitedBy[other] === index || visits[other] >= MOST_VISITS) continue;
        const [a, b] = [points[segment], points[segment + 1]];
        if (isNear(at[edge], a, b) || isNear(at[next(edge)], a, b)) reach(other, side, segment);
      }
    }

    // A line may take either of a channel's bits for its left.
    const bitOf = (choice: number, side: number) => 1 << (choice ^ (side * CHANNELS));
    const costs = new Array<number>(2 * CHANNELS).fill(0);
    region.forEach(({ triangle, side }, i) => {
      const near = side === NEITHER ? 0 : touching(triangle);
      for (let choice = 0; near && choice < costs.length; choice++) {
        if (near & bitOf(choice, 1 - side)) costs[choice] += i < core ? 1e6 : 4;
        else if (near & bitOf(choice, side)) costs[choice]++;
      }
    });
    // Among equals the choice goes round, since lines far apart on the surface may meet in the picture.
    const order = costs.map((_, i) => (i + index) % costs.length);
    const choice = order.reduce((best, other) => (costs[other] < costs[best] ? other : best));

    const { kind } = run[0];
    const widths = weigh(graph, points, run, free, (TAPERS[kind] ?? 0) * size);
    region.forEach(({ triangle, side, segment }, i) => {
      visits[triangle]++;
      if (side === NEITHER || (i >= core && touching(triangle) & bitOf(choice, 1 - side))) return;
      if (i < core || !bits[triangle]) valleys[triangle] = Number(kind === 'valley');
      bits[triangle] |= bitOf(choice, side);
      for (let corner = triangle * 3; corner < triangle * 3 + 3; corner++) {
        if (degrees[at[corner]]) continue;
        around[at[corner]] |= bitOf(choice, side);
        if (i < core || !weights.has(at[corner])) weights.set(at[corner], (widths[segment] + widths[segment + 1]) / 2);
      }
    });
    points.forEach((point, i) => {
      weights.set(point, degrees[point] > 2 ? Math.max(widths[i], weights.get(point) ?? 0) : widths[i]);
    });
    yield;
  }
  return sides;
}
