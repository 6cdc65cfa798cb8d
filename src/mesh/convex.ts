import { boundsOf, diagonalOf } from '../math/bounds.ts';
import { memo } from '../util/cache.ts';
import type { Mesh } from './mesh.ts';
import { crossOf } from './triangle-normal.ts';

/** Every triangle is tried against this many vertices, and every vertex against this many triangles. */
const SAMPLES = 32;
/** A share of the mesh's diagonal. */
const TOLERANCE = 2e-3;

const strideOf = (count: number) => Math.ceil(count / SAMPLES) | 1;

function test({ positions: p, indices }: Mesh): boolean {
  const diagonal = diagonalOf(boundsOf(p));
  const [vertices, triangles] = [p.length / 3, indices.length / 3];
  const normal = new Float64Array(3);
  for (let i = 0; i < triangles; i++) {
    const a = 3 * indices[3 * i];
    const size = crossOf(p, indices[3 * i], indices[3 * i + 1], indices[3 * i + 2], normal);
    // A sliver's plane is mostly rounding.
    if (size < 1e-9 * diagonal ** 2) continue;
    const limit = normal[0] * p[a] + normal[1] * p[a + 1] + normal[2] * p[a + 2] + TOLERANCE * diagonal * size;
    for (let at = 0, step = i % strideOf(triangles) ? 3 * strideOf(vertices) : 3; at < p.length; at += step) {
      if (normal[0] * p[at] + normal[1] * p[at + 1] + normal[2] * p[at + 2] > limit) return false;
    }
  }
  return true;
}

const known = new WeakMap<Mesh, boolean>();

/** Whether no vertex lies before any face, by a sample. Its back faces are then behind its front ones from anywhere. */
export const isConvex = (mesh: Mesh): boolean => !mesh.joints && !mesh.morphs && memo(known, mesh, () => test(mesh));
