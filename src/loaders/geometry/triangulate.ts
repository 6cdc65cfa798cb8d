import earcut from 'earcut';
import type { Positions } from '../../mesh/adjacency.ts';

/** Ear clipping takes quadratic time at worst, and cubic on a tangled outline. So a concave face has these limits. */
const [MOST_CONCAVE_CORNERS, MOST_CROSSINGS] = [20_000, 100];

/** The polygon's outline in the coordinate plane that it faces most, counter-clockwise, from its first corner. */
function flatten(positions: Positions, vertices: ArrayLike<number>, start: number, size: number, out: number[]): void {
  const origin = vertices[start] * 3;
  let [nx, ny, nz, px, py, pz] = [0, 0, 0, 0, 0, 0];
  for (let i = 1; i < size; i++) {
    const at = vertices[start + i] * 3;
    const x = positions[at] - positions[origin];
    const y = positions[at + 1] - positions[origin + 1];
    const z = positions[at + 2] - positions[origin + 2];
    nx += py * z - pz * y;
    ny += pz * x - px * z;
    nz += px * y - py * x;
    px = x;
    py = y;
    pz = z;
  }
  const axis = Math.abs(nx) > Math.max(Math.abs(ny), Math.abs(nz)) ? 0 : Math.abs(ny) > Math.abs(nz) ? 1 : 2;
  const sign = (axis === 0 ? nx : axis === 1 ? ny : nz) < 0 ? -1 : 1;
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  out.length = size * 2;
  for (let i = 0; i < size; i++) {
    const at = vertices[start + i] * 3;
    out[i * 2] = positions[at + u] - positions[origin + u];
    out[i * 2 + 1] = sign * (positions[at + v] - positions[origin + v]);
  }
}

const turn = (p: number[], a: number, b: number, c: number) =>
  (p[b * 2] - p[a * 2]) * (p[c * 2 + 1] - p[a * 2 + 1]) - (p[b * 2 + 1] - p[a * 2 + 1]) * (p[c * 2] - p[a * 2]);

/** Whether each triangle of the fan from the first corner has area, and faces the way that the polygon does. */
function fans(outline: number[], size: number): boolean {
  for (let i = 2; i < size; i++) if (turn(outline, 0, i - 1, i) <= 0) return false;
  return true;
}

/** Whether the outline crosses itself more than `MOST_CROSSINGS` times. */
function isTangled(p: number[], size: number): boolean {
  const after = (corner: number) => (corner + 1) % size;
  const left = (edge: number) => Math.min(p[edge * 2], p[after(edge) * 2]);
  const parts = (a: number, b: number) => turn(p, a, after(a), b) * turn(p, a, after(a), after(b)) < 0;
  const edges = Array.from({ length: size }, (_, edge) => edge).sort((a, b) => left(a) - left(b));
  let crossings = 0;
  for (const [i, a] of edges.entries()) {
    const right = Math.max(p[a * 2], p[after(a) * 2]);
    for (let k = i + 1; k < size && left(edges[k]) <= right; k++) {
      if (parts(a, edges[k]) && parts(edges[k], a) && ++crossings > MOST_CROSSINGS) return true;
    }
  }
  return false;
}

/**
 * Cuts polygons, concave ones too, into triangles that are wound as they are. `vertices` lists the corners of each in
 * turn, and `sizes` how many each has. A polygon of n corners always gives n − 2 triangles, if need be with no area.
 * Returns, for each corner of each triangle, its place in `vertices`.
 */
export function triangulate(
  positions: Positions,
  vertices: ArrayLike<number>,
  sizes: Uint32Array,
  fail: (cause: string) => never,
): Uint32Array {
  const out = new Uint32Array((vertices.length - 2 * sizes.length) * 3);
  const outline: number[] = [];
  for (let face = 0, start = 0, at = 0; face < sizes.length; start += sizes[face++]) {
    const size = sizes[face];
    if (size > 3) flatten(positions, vertices, start, size, outline);
    if (size === 3 || fans(outline, size) || !outline.every(Number.isFinite)) {
      for (let i = 2; i < size; i++) {
        out[at++] = start;
        out[at++] = start + i - 1;
        out[at++] = start + i;
      }
      continue;
    }
    if (size > MOST_CONCAVE_CORNERS) {
      fail(`face ${face + 1} is concave with ${size} corners, and the limit is ${MOST_CONCAVE_CORNERS}`);
    }
    if (size > MOST_CROSSINGS && isTangled(outline, size)) {
      fail(`face ${face + 1} crosses itself more than ${MOST_CROSSINGS} times`);
    }
    const ears = earcut(outline);
    for (let i = 0; i < (size - 2) * 3; i += 3) {
      const [a = 0, b = 0, c = 0] = [ears[i], ears[i + 1], ears[i + 2]];
      const backward = turn(outline, a, b, c) < 0;
      out[at++] = start + a;
      out[at++] = start + (backward ? c : b);
      out[at++] = start + (backward ? b : c);
    }
  }
  return out;
}
