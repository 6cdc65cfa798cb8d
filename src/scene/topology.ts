import { edgeRings, next, Sets, weldCorners } from './adjacency.ts';
import type { Mesh } from './model.ts';

/**
 * Whether the mesh is watertight and wound outward, so that from outside it culling back faces cannot change the
 * picture: welded by position, every edge is used once in each direction, and every shell has positive volume.
 */
export function isClosedOutward({ positions, indices }: Mesh): boolean {
  const corners = weldCorners(positions, indices);
  const count = Math.floor(corners.length / 3);
  const collapsed = new Uint8Array(count);
  for (let edge = 0; edge < corners.length; edge++) {
    if (corners[edge] === corners[next(edge)]) collapsed[(edge / 3) | 0] = 1;
  }

  const ring = edgeRings(corners, positions.length / 3, collapsed);
  const shells = new Sets(count);
  for (let edge = 0; edge < corners.length; edge++) {
    if (collapsed[(edge / 3) | 0]) continue;
    const twin = ring[edge];
    if (ring[twin] !== edge || corners[twin] === corners[edge]) return false;
    if (twin < edge) shells.join((edge / 3) | 0, (twin / 3) | 0);
  }

  // Volumes are summed from a point on each shell, which keeps them exact far from the origin.
  const volumes = new Float64Array(count);
  const p = new Float64Array(9);
  for (let face = 0; face < count; face++) {
    if (collapsed[face]) continue;
    const shell = shells.find(face);
    for (let i = 0; i < 9; i++) {
      p[i] = positions[corners[face * 3 + ((i / 3) | 0)] * 3 + (i % 3)] - positions[corners[shell * 3] * 3 + (i % 3)];
    }
    volumes[shell] +=
      p[0] * (p[4] * p[8] - p[5] * p[7]) + p[1] * (p[5] * p[6] - p[3] * p[8]) + p[2] * (p[3] * p[7] - p[4] * p[6]);
  }
  return (
    collapsed.includes(0) &&
    volumes.every((volume, face) => volume > 0 || collapsed[face] === 1 || shells.find(face) !== face)
  );
}
