// Sorts a mesh's triangles into compact patches, which culling tests and the vertex cache likes.
import { selectTriangles } from './clean.ts';
import { type Cluster, describeCluster, facingOrder } from './cluster-bounds.ts';
import { splitTriangles } from './kd-split.ts';
import type { Mesh } from './mesh.ts';

/** A mesh is cut into about this many patches, of 32 to 128 triangles. Smaller ones follow its outline more closely. */
const PATCHES = 256;
const MOST_VERTICES = 96;
/** From this many triangles, meshoptimizer's meshlets are worth their download: they follow the surface, and so cull better. */
const MESHLETS = 4096;

async function meshletsOf({ positions, indices }: Mesh, size: number): Promise<Uint32Array[]> {
  const { MeshoptClusterizer } = await import('meshoptimizer/clusterizer');
  await MeshoptClusterizer.ready;
  const built = MeshoptClusterizer.buildMeshlets(indices, positions, 3, MOST_VERTICES, size, 0.5);
  return Array.from({ length: built.meshletCount }, (_, index) => {
    const { vertices, triangles } = MeshoptClusterizer.extractMeshlet(built, index);
    const patch = new Uint32Array(triangles.length);
    for (let i = 0; i < patch.length; i++) patch[i] = vertices[triangles[i]];
    return patch;
  });
}

/** The same triangles, in their clusters' order. */
export async function clusterMesh(mesh: Mesh): Promise<{ mesh: Mesh; clusters: Cluster[] }> {
  const { positions } = mesh;
  const triangles = mesh.indices.length / 3;
  const size = Math.min(Math.max(4 * Math.round(triangles / PATCHES / 4), 32), 128);
  const patches = (triangles < MESHLETS ? splitTriangles(positions, mesh.indices, size) : await meshletsOf(mesh, size))
    .map((patch) => ({ patch, cluster: describeCluster(positions, patch, 0, patch.length) }))
    .map((entry) => ({ ...entry, order: facingOrder(entry.cluster) }))
    .sort((a, b) => a.order - b.order);
  const indices = new Uint32Array(mesh.indices.length);
  let end = 0;
  for (const { patch, cluster } of patches) {
    cluster.first = end;
    indices.set(patch, end);
    end += patch.length;
  }
  return { mesh: selectTriangles(mesh, indices.subarray(0, end)), clusters: patches.map(({ cluster }) => cluster) };
}
