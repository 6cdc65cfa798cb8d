import type { Mesh, WireMesh } from './mesh.ts';

export const isWire = (mesh: Mesh): mesh is WireMesh => 'topology' in mesh;

/** How many of a mesh's indices make one point, line or triangle. */
export const cornersEach = (mesh: Mesh): number => (!isWire(mesh) ? 3 : mesh.topology === 'lines' ? 2 : 1);
