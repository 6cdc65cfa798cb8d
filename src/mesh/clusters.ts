// Loaded only for meshes that are worth it.
import { MeshoptClusterizer } from 'meshoptimizer/clusterizer';
import type { Bounds } from '../math/bounds.ts';
import { boundsOf, mortonCode } from '../math/bounds.ts';
import type { Vec3 } from '../math/vector.ts';
import { unit } from '../math/vector.ts';
import { selectTriangles } from './clean.ts';
import type { Cluster } from './cluster-bounds.ts';
import type { Mesh } from './mesh.ts';
import { gather } from './vertices.ts';

const MOST_VERTICES = 96;
/** A mesh is cut into about this many patches, of 32 to 128 triangles. Smaller ones follow its outline more closely. */
const PATCHES = 256;
const DIRECTIONS: Bounds = { min: [-1, -1, -1], max: [1, 1, 1] };

/**
 * The same triangles in compact patches, which also suits the vertex cache. Patches are ordered by the way they face,
 * so that those facing any one eye form a few long runs, and need few draws.
 */
export async function clusterMesh(mesh: Mesh): Promise<{ mesh: Mesh; clusters: Cluster[] }> {
  await MeshoptClusterizer.ready;
  const { positions } = mesh;
  const size = Math.min(Math.max(4 * Math.round(mesh.indices.length / 3 / PATCHES / 4), 32), 128);
  const built = MeshoptClusterizer.buildMeshlets(mesh.indices, positions, 3, MOST_VERTICES, size, 0.5);
  const patches = MeshoptClusterizer.computeMeshletBounds(built, positions, 3).map((cone, index) => {
    const axis: Vec3 = [cone.coneAxisX, cone.coneAxisY, cone.coneAxisZ];
    const apex: Vec3 = [cone.coneApexX, cone.coneApexY, cone.coneApexZ];
    return { index, axis, apex, cutoff: cone.coneCutoff, order: mortonCode(unit(axis), DIRECTIONS) };
  });
  patches.sort((a, b) => a.order - b.order);

  const indices = new Uint32Array(mesh.indices.length);
  let end = 0;
  const clusters = patches.map(({ index, apex, axis, cutoff }): Cluster => {
    const { vertices, triangles } = MeshoptClusterizer.extractMeshlet(built, index);
    const first = end;
    for (const corner of triangles) indices[end++] = vertices[corner];
    const bounds = boundsOf(gather(positions, positions.length / 3, vertices));
    return { first, count: end - first, bounds, apex, axis, cutoff };
  });
  return { mesh: selectTriangles(mesh, indices.subarray(0, end)), clusters };
}
