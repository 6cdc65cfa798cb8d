import { boundsOf } from '../../math/bounds.ts';
import type { HalfEdgeMesh } from '../half-edge-mesh.ts';

/** Triangles. A mean over a large mesh is taken from about this many. */
const SAMPLES = 40_000;

/** Gives the mean by area of `valueAt` a corner, within about `cell` of a vertex. It is blurred on a grid of that size. */
export function localMean(
  { positions, corners, weights }: HalfEdgeMesh,
  valueAt: (corner: number) => number,
  cell: number,
): (vertex: number) => number {
  const { min, max } = boundsOf(positions);
  const [columns, rows, layers] = max.map((high, axis) => Math.floor((high - min[axis]) / cell) + 2);
  const [sums, totals] = [0, 1].map(() => new Float64Array(columns * rows * layers));
  /** Visits the eight nodes round a vertex, with their trilinear shares. */
  function around(vertex: number, visit: (node: number, share: number) => void): void {
    const x = (positions[vertex * 3] - min[0]) / cell;
    const y = (positions[vertex * 3 + 1] - min[1]) / cell;
    const z = (positions[vertex * 3 + 2] - min[2]) / cell;
    for (let i = 0; i < 8; i++) {
      const column = Math.floor(x) + (i & 1);
      const row = Math.floor(y) + ((i >> 1) & 1);
      const layer = Math.floor(z) + (i >> 2);
      const share = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row)) * (1 - Math.abs(z - layer));
      visit((layer * rows + row) * columns + column, share);
    }
  }
  const stride = 3 * Math.ceil(corners.length / 3 / SAMPLES);
  for (let face = 0; face < corners.length; face += stride) {
    const area = weights[face] + weights[face + 1] + weights[face + 2];
    const value = valueAt(face);
    around(corners[face], (node, share) => {
      sums[node] += share * area * value;
      totals[node] += share * area;
    });
  }
  return (vertex) => {
    let [sum, total] = [0, 0];
    around(vertex, (node, share) => {
      sum += share * sums[node];
      total += share * totals[node];
    });
    return sum / total || 0;
  };
}
