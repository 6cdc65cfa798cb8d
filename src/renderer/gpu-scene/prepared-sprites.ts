import { grown } from '../../math/bounds.ts';
import { visibleBounds } from '../../mesh/clumps.ts';
import type { WireMesh } from '../../mesh/mesh.ts';
import { spritesOf } from '../../mesh/sprites.ts';
import { type PreparedMesh, split } from './prepared-mesh.ts';

/** Points or lines, as the triangles that draw them. */
export function prepareSprites(wire: WireMesh, bufferBytes: number): PreparedMesh[] {
  const sprites = spritesOf(wire);
  const radius = wire.topology === 'points' ? (sprites.uvs1?.[0] ?? 0) : 0;
  const bounds = grown(visibleBounds(wire), radius);
  return split(sprites, bufferBytes).map((mesh) => ({ mesh, bounds, closed: false }));
}
