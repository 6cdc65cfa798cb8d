import type { Mesh, WireMesh } from './mesh.ts';

export const isWire = (mesh: Mesh): mesh is WireMesh => 'topology' in mesh;

/** How many of a mesh's indices make one point, line or triangle. */
export const cornersEach = (mesh: Mesh): number => (!isWire(mesh) ? 3 : mesh.topology === 'lines' ? 2 : 1);

/** A dot's least radius in pixels: of one that stands alone, whose outline must leave room for its colour, and of others. */
export const [LONE_PIXELS, DENSE_PIXELS] = [3, 2];
