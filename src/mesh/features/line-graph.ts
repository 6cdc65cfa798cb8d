// Lines on a surface while they are being found: segments between points that lie at vertices or on edges.
import { next } from '../adjacency.ts';
import type { HalfEdgeMesh } from '../half-edge-mesh.ts';

/**
 * A `bevel` runs along the middle of a rounded edge, and a `valley` along the floor of a soft fold. A `tangent` parts
 * two faces of a CAD solid that meet smoothly.
 */
export type FeatureKind = 'crease' | 'bevel' | 'valley' | 'border' | 'tangent';

export interface Segment {
  kind: FeatureKind;
  /** Points of a `LineGraph`. */
  a: number;
  b: number;
  /** The triangles on its two sides. They are the same if it crosses a triangle or is a border. */
  left: number;
  right: number;
  /** How plain a feature it is, where 1 is enough to start a line. */
  strength: number;
}

/** It has one point more than it has segments. */
export interface Polyline {
  points: number[];
  segments: Segment[];
}

/** A line that crosses an edge within this share of its end passes through the vertex. */
const SNAP = 0.06;

/** A point is a welded vertex, or the number of vertices plus a half-edge. An edge has one point at most. */
export class LineGraph {
  readonly surface: HalfEdgeMesh;
  readonly vertexCount: number;
  segments: Segment[] = [];
  /** For each point on an edge: its share of the way along. */
  readonly along = new Map<number, number>();

  constructor(surface: HalfEdgeMesh) {
    this.surface = surface;
    this.vertexCount = surface.positions.length / 3;
  }

  /** The point at `along` of the way down a half-edge, or the one that the edge has already. */
  pointOn(edge: number, along: number, snap = SNAP): number {
    const { corners, twins } = this.surface;
    if (along <= snap) return corners[edge];
    if (along >= 1 - snap) return corners[next(edge)];
    const own = twins[edge] >= 0 ? Math.min(edge, twins[edge]) : edge;
    const point = this.vertexCount + own;
    if (!this.along.has(point)) this.along.set(point, corners[own] === corners[edge] ? along : 1 - along);
    return point;
  }

  /** The vertex that a point's edge starts from. */
  from(point: number): number {
    return point < this.vertexCount ? point : this.surface.corners[point - this.vertexCount];
  }

  to(point: number): number {
    return point < this.vertexCount ? point : this.surface.corners[next(point - this.vertexCount)];
  }

  coordinate(point: number, axis: number): number {
    const { positions } = this.surface;
    if (point < this.vertexCount) return positions[point * 3 + axis];
    const start = positions[this.from(point) * 3 + axis];
    return start + (this.along.get(point) as number) * (positions[this.to(point) * 3 + axis] - start);
  }

  distance(a: number, b: number): number {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) sum += (this.coordinate(a, axis) - this.coordinate(b, axis)) ** 2;
    return Math.sqrt(sum);
  }

  lengthOf(segments: Segment[]): number {
    return segments.reduce((sum, { a, b }) => sum + this.distance(a, b), 0);
  }

  /** A segment along a half-edge. */
  alongEdge(edge: number, kind: FeatureKind, strength = 1): Segment {
    const { corners, twins } = this.surface;
    const right = ((twins[edge] < 0 ? edge : twins[edge]) / 3) | 0;
    return { kind, a: corners[edge], b: corners[next(edge)], left: (edge / 3) | 0, right, strength };
  }

  /**
   * The segments of a line that crosses some of a triangle's edges. `crossings` has a point for each edge, or −1.
   * Three meet at the lowest that is on an edge, since that is where `splitEdges` joins the triangle's pieces.
   */
  acrossTriangle(triangle: number, crossings: number[], kind: FeatureKind, strength: number): Segment[] {
    const { corners } = this.surface;
    const points = [...new Set(crossings)].filter((point) => point >= 0).sort((a, b) => a - b);
    const hub = points.find((point) => point >= this.vertexCount) ?? points[0];
    return points
      .filter((point) => point !== hub)
      .map((point) => {
        if (hub >= this.vertexCount) return { kind, a: hub, b: point, left: triangle, right: triangle, strength };
        let edge = triangle * 3;
        while (corners[edge] + corners[next(edge)] !== hub + point) edge++;
        return this.alongEdge(edge, kind, strength);
      });
  }
}

/** For each point, the ends that meet there: twice a segment's index, plus 1 for its `b`. */
export function endsByPoint(segments: Segment[]): Map<number, number[]> {
  const meeting = new Map<number, number[]>();
  for (let end = 0; end < segments.length * 2; end++) {
    const point = end & 1 ? segments[end >> 1].b : segments[end >> 1].a;
    if (!meeting.get(point)?.push(end)) meeting.set(point, [end]);
  }
  return meeting;
}

/** Joins segments of one kind wherever exactly two meet. A closed line repeats its first point. */
export function chainSegments(segments: Segment[], meeting = endsByPoint(segments)): Polyline[] {
  const pointAt = (end: number) => (end & 1 ? segments[end >> 1].b : segments[end >> 1].a);
  const onward = new Int32Array(segments.length * 2).fill(-1);
  for (const ends of meeting.values()) {
    if (ends.length !== 2 || segments[ends[0] >> 1].kind !== segments[ends[1] >> 1].kind) continue;
    onward[ends[0]] = ends[1];
    onward[ends[1]] = ends[0];
  }
  const used = new Uint8Array(segments.length);
  const lines: Polyline[] = [];
  for (const closed of [false, true]) {
    for (let start = 0; start < onward.length; start++) {
      if (used[start >> 1] || (!closed && onward[start] >= 0)) continue;
      const line: Polyline = { points: [pointAt(start)], segments: [] };
      for (let end = start; end >= 0 && !used[end >> 1]; end = onward[end ^ 1]) {
        used[end >> 1] = 1;
        line.points.push(pointAt(end ^ 1));
        line.segments.push(segments[end >> 1]);
      }
      lines.push(line);
    }
  }
  return lines;
}
