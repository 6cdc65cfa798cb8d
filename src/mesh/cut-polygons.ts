// The polygons that a cut's loops enclose, and their triangles.
import { Clipper, ClipType, FillRule, type PolyPath64, PolyTree64 } from 'clipper2-ts';
import earcut from 'earcut';
import type { Point } from './cut-loops.ts';

/** Its outline, counter-clockwise, and then its holes, clockwise. */
export type Polygon = Point[][];

/** The steps across the grid that polygons are clipped on. Products of two stay exact. */
export const GRID = 2 ** 24;

const childrenOf = (node: PolyPath64) => Array.from({ length: node.count }, (_, i) => node.child(i));

const polygonsUnder = (node: PolyPath64): Polygon[] =>
  childrenOf(node).flatMap((outer) => [
    [outer, ...childrenOf(outer)].map(({ polygon }) => polygon ?? []),
    ...childrenOf(outer).flatMap(polygonsUnder),
  ]);

/** A clockwise ring counts against the rest. */
export const areaOf = (rings: Point[][]): number => Clipper.areaPaths(rings);

/** Whether a loop goes once round a convex polygon, counter-clockwise. Rounding may dent a straight side. */
function isConvex(loop: Point[]): boolean {
  let rounds = 0;
  for (let i = 0; i < loop.length; i++) {
    const [a, b, c] = [loop[i], loop[(i + 1) % loop.length], loop[(i + 2) % loop.length]];
    const slack = Math.abs(c.x - a.x) + Math.abs(c.y - a.y);
    if ((b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x) < -slack) return false;
    if (b.y <= a.y && c.y > b.y) rounds++;
  }
  return rounds === 1 && Clipper.area(loop) > 0;
}

/** What `loops` enclose and `removed` do not. Loops that are not `oriented` enclose by the even-odd rule. */
export function enclosedPolygons(loops: Point[][], oriented: boolean, removed: Point[][] = []): Polygon[] {
  if (loops.length === 1 && !removed.length && isConvex(loops[0])) return [loops];
  const tree = new PolyTree64();
  const rule = oriented ? FillRule.NonZero : FillRule.EvenOdd;
  Clipper.booleanOpWithPolyTree(ClipType.Difference, loops, removed, tree, rule);
  return polygonsUnder(tree);
}

/** Three for each triangle, counting through the polygon's rings. */
export function triangulatePolygon(polygon: Polygon): number[] {
  const [coordinates, holes]: number[][] = [[], []];
  for (const ring of polygon) {
    if (coordinates.length) holes.push(coordinates.length / 2);
    for (const { x, y } of ring) coordinates.push(x, y);
  }
  return earcut(coordinates, holes);
}
