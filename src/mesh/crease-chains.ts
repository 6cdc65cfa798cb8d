// The folds of an organic surface, as an artist would ink them: a few long strokes, with no spurs and no specks.

import { boundsOf, diagonalOf } from '../math/bounds.ts';
import { next, previous } from './adjacency.ts';
import { cosine, type HalfEdgeMesh } from './half-edge-mesh.ts';

/** A stroke turns by no more degrees than this from one edge to the next. */
const SHARPEST_TURN = 80;
/** It bridges a gap of this many edges, if they fold by this share of the crease angle. */
const [LONGEST_GAP, BRIDGE] = [2, 0.6];
/** It is a speck if it is shorter than this share of its shell's diagonal. */
export const SHORTEST = 0.02;

/**
 * A stroke that fades out may be just a facet of a curve, unless it somewhere folds this many degrees past the crease
 * angle. A coarse mesh has steeper facets: `edgeLength` is a share of the shell's diagonal.
 */
const margin = (edgeLength: number) => Math.min(Math.max(9, 1200 * edgeLength), 17);

/**
 * A mesh is coarse if it is mostly smooth, and its steep edges are longer than this share of its diagonal. There, an open
 * ridge is a rounded rim with too few facets, unless it folds this many degrees past the crease angle.
 */
const [COARSE, RIDGE_MARGIN] = [0.009, 25];

/**
 * Traces strokes along `steep` edges, from the steepest on, much as Canny's detector follows a ridge. A stroke ends
 * where it meets another. Returns the edges of those that are worth drawing.
 */
export function traceCreaseChains(
  { positions: p, corners, twins, folds, faceNormals }: HalfEdgeMesh,
  steep: number[],
  creaseAngle: number,
  shellSize: (vertex: number) => number,
): number[] {
  const [limit, bridge] = [creaseAngle, creaseAngle * BRIDGE].map(cosine);
  const [vertexCount, leastCosine] = [p.length / 3, cosine(SHARPEST_TURN)];
  // Each vertex has a linked list. An edge is in it under its own number at one end, and its twin's at the other.
  const heads = new Int32Array(vertexCount).fill(-1);
  const links = new Int32Array(corners.length);
  const listed = new Uint8ClampedArray(vertexCount);
  /** How many steep edges and borders meet at a vertex, up to 255. */
  const meeting = new Uint8ClampedArray(vertexCount);
  for (let edge = 0; edge < corners.length; edge++) {
    const twin = twins[edge];
    const vertex = corners[twin >= 0 && twin < edge ? next(twin) : edge];
    if (twin < 0 || folds[edge] < limit) meeting[vertex]++;
    if (twin < 0 || folds[edge] > bridge) continue;
    links[edge] = heads[vertex];
    heads[vertex] = edge;
    listed[vertex]++;
  }

  const farEnd = (edge: number, vertex: number) => corners[edge] + corners[next(edge)] - vertex;
  const distance = (a: number, b: number) =>
    Math.hypot(p[a * 3] - p[b * 3], p[a * 3 + 1] - p[b * 3 + 1], p[a * 3 + 2] - p[b * 3 + 2]);
  const lengthOf = (edges: number[]) =>
    edges.reduce((sum, edge) => sum + distance(corners[edge], corners[next(edge)]), 0);
  /** Past a hub of many edges no stroke goes on, which keeps the time linear. */
  const crowded = (vertex: number) => listed[vertex] > 16;
  function isRidge(edge: number): boolean {
    const [face, from, across] = [edge - (edge % 3), corners[edge] * 3, corners[previous(twins[edge])] * 3];
    return [0, 1, 2].reduce((sum, i) => sum + faceNormals[face + i] * (p[across + i] - p[from + i]), 0) < 0;
  }
  const coarse =
    steep.length < corners.length / 40 && lengthOf(steep) / steep.length > COARSE * diagonalOf(boundsOf(p));
  const used = new Uint8Array(corners.length);
  const inked = new Uint8Array(vertexCount);
  const kept: number[] = [];
  for (const seed of steep.sort((a, b) => folds[a] - folds[b])) {
    if (used[seed]) continue;
    used[seed] = used[twins[seed]] = 1;
    const stroke = [seed];
    const ends = [corners[seed], corners[next(seed)]].map((start) => {
      let [behind, at, end, solid] = [farEnd(seed, start), start, start, stroke.length];
      for (;;) {
        let [best, bestMerit] = [-1, 0];
        for (let edge = inked[at] || crowded(at) ? -1 : heads[at]; edge >= 0; edge = links[edge]) {
          if (used[edge]) continue;
          const ahead = farEnd(edge, at);
          const [a, b, c] = [distance(behind, at), distance(at, ahead), distance(behind, ahead)];
          const merit = ((c * c - a * a - b * b) / (2 * a * b) - leastCosine) * Math.acos(Math.max(-1, folds[edge]));
          if (merit > bestMerit) [best, bestMerit] = [edge, merit];
        }
        if (best < 0 || stroke.length - solid > LONGEST_GAP) break;
        used[best] = used[twins[best]] = 1;
        stroke.push(best);
        [behind, at] = [at, farEnd(best, at)];
        if (folds[best] < limit) [end, solid] = [at, stroke.length];
      }
      // A bridge that leads to nothing is left off.
      stroke.length = solid;
      return end;
    });
    const length = lengthOf(stroke) / shellSize(ends[0]);
    const fades = ends.some((end) => meeting[end] < 2);
    if (length < SHORTEST || (fades && folds[seed] > cosine(creaseAngle + margin(length / stroke.length)))) continue;
    const rim = coarse && ends[0] !== ends[1] && folds[seed] > cosine(creaseAngle + RIDGE_MARGIN) && isRidge(seed);
    if (rim) continue;
    for (const edge of stroke) {
      inked[corners[edge]] = inked[corners[next(edge)]] = 1;
      kept.push(edge);
    }
  }
  return kept;
}
