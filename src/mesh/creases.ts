// Which edges are hard. The angle alone is right for machined parts, but peppers a scan or a sculpture with specks.
import { DisjointSets, next, previous } from './adjacency.ts';
import { SHORTEST, traceCreaseChains } from './crease-chains.ts';
import { cosine, type HalfEdgeMesh } from './half-edge-mesh.ts';

export const SMOOTH = 0;
/** A fold in an organic surface: where it ends, it fades. */
export const FOLD = 1;
/** A designed edge: it is sharp to its very end. */
export const SHARP = 2;

/** Within one smoothing group, only a fold of more degrees than this is hard. It keeps a box's edges. */
const GROUP_ANGLE = 80;
/** The cosine of 0.1°. Neighbours this level are one plane, which scans and sculptures almost never have. */
export const LEVEL = 0.9999985;

/** Returns, for a vertex, the diagonal of the box around all that is connected to it. */
function shellSizes({ positions, corners }: HalfEdgeMesh): (vertex: number) => number {
  const count = positions.length / 3;
  const shells = new DisjointSets(count);
  for (let at = 0; at < corners.length; at += 3) {
    shells.join(corners[at], corners[at + 1]);
    shells.join(corners[at], corners[at + 2]);
  }
  // Offsets from each shell's first vertex: three lows, then three highs.
  const boxes = new Float32Array(count * 6);
  for (let vertex = 0; vertex < count; vertex++) {
    const shell = shells.find(vertex);
    for (let axis = 0, at = shell * 6; axis < 3; axis++, at++) {
      const offset = positions[vertex * 3 + axis] - positions[shell * 3 + axis];
      if (offset < boxes[at]) boxes[at] = offset;
      if (offset > boxes[at + 3]) boxes[at + 3] = offset;
    }
  }
  return (vertex) => {
    const at = shells.find(vertex) * 6;
    return Math.hypot(boxes[at + 3] - boxes[at], boxes[at + 4] - boxes[at + 1], boxes[at + 5] - boxes[at + 2]);
  };
}

/**
 * Gives each edge `SMOOTH`, `FOLD` or `SHARP`. `groups` has a smoothing group for each triangle, with 0 for none.
 */
export function findCreases(surface: HalfEdgeMesh, creaseAngle: number, groups?: Uint32Array): Uint8Array {
  const { positions, corners, twins, folds } = surface;
  const kinds = new Uint8Array(corners.length);
  const mark = (edge: number, kind: number) => {
    kinds[edge] = kinds[twins[edge]] = kind;
  };

  // The margin makes a fold of exactly the angle smooth everywhere, and not hard wherever rounding says.
  const limit = cosine(creaseAngle + 0.01) - 2e-7;
  const groupLimit = cosine(GROUP_ANGLE);
  const steep: number[] = [];
  for (let edge = 0; edge < corners.length; edge++) {
    if (twins[edge] < edge) continue;
    const group = groups ? groups[(edge / 3) | 0] : 0;
    if (groups && group !== groups[(twins[edge] / 3) | 0]) mark(edge, SHARP);
    else if (folds[edge] < (group ? groupLimit : limit)) steep.push(edge);
  }
  if (!steep.length) return kinds;

  const chains = new DisjointSets(positions.length / 3);
  for (const edge of steep) chains.join(corners[edge], corners[next(edge)]);

  const level = (edge: number) => folds[next(edge)] > LEVEL || folds[previous(edge)] > LEVEL;
  const totals = new Map<number, { edges: number; length: number; designed: number }>();
  for (const edge of steep) {
    const a = corners[edge] * 3;
    const b = corners[next(edge)] * 3;
    const length = Math.hypot(
      positions[a] - positions[b],
      positions[a + 1] - positions[b + 1],
      positions[a + 2] - positions[b + 2],
    );
    const chain = chains.find(corners[edge]);
    const total = totals.get(chain) ?? { edges: 0, length: 0, designed: 0 };
    total.edges++;
    total.length += length;
    if (level(edge) || level(twins[edge])) total.designed += length;
    totals.set(chain, total);
  }

  const shellSize = shellSizes(surface);
  const designed = new Set<number>();
  for (const [chain, total] of totals) {
    // A scan has a level pair of triangles here and there by chance, so a short chain needs more proof.
    const proven =
      total.length >= SHORTEST * shellSize(chain)
        ? total.designed > total.length / 2
        : total.edges > 2 && total.designed === total.length;
    if (proven) designed.add(chain);
  }
  const organic: number[] = [];
  for (const edge of steep) {
    if (designed.has(chains.find(corners[edge]))) mark(edge, SHARP);
    else organic.push(edge);
  }
  if (organic.length) {
    const angle = groups?.[(organic[0] / 3) | 0] ? GROUP_ANGLE : creaseAngle;
    for (const edge of traceCreaseChains(surface, organic, angle, shellSize)) mark(edge, kinds[edge] || FOLD);
  }
  return kinds;
}
