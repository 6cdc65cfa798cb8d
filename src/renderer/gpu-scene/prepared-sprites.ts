import { grown } from '../../math/bounds.ts';
import { visibleBounds } from '../../mesh/clumps.ts';
import type { WireMesh } from '../../mesh/mesh.ts';
import { dotsOf, ribbonsOf } from '../../mesh/sprites.ts';
import { type PreparedMesh, split } from './prepared-mesh.ts';

/** Points or lines, as the triangles that draw them. */
export function prepareSprites(wire: WireMesh, bufferBytes: number): PreparedMesh[] {
  const {
    mesh: sprites,
    radius,
    levels,
  } = wire.topology === 'points' ? dotsOf(wire) : { mesh: ribbonsOf(wire), radius: 0, levels: [] };
  const bounds = grown(visibleBounds(wire), radius);
  let before = 0;
  return split(sprites, bufferBytes).map((mesh) => {
    const own = mesh.indices.length / 3;
    const pointLevels = levels.map(({ cell, count }) => ({ cell, count: Math.min(Math.max(count - before, 0), own) }));
    before += own;
    return { mesh, bounds, closed: false, ...(levels.length && { pointLevels }) };
  });
}
