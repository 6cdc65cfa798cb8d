// The CPU's work on a mesh before it is uploaded. It is kept for as long as the mesh is.

import type { Bounds } from '../../math/bounds.ts';
import type { Vec3 } from '../../math/vector.ts';
import { cross, subtract, unit } from '../../math/vector.ts';
import { selectTriangles, selectVertices } from '../../mesh/clean.ts';
import { visibleBounds } from '../../mesh/clumps.ts';
import { type Cluster, clustersInOrder } from '../../mesh/cluster-bounds.ts';
import type { FeatureOptions } from '../../mesh/features/options.ts';
import { MOST_ANALYSED, withLineCodes } from '../../mesh/line-codes.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { withCreaseNormals } from '../../mesh/normals.ts';
import { findOpenings } from '../../mesh/openings.ts';
import type { PointLevel } from '../../mesh/point-levels.ts';
import { memo } from '../../util/cache.ts';
import { atOnce, inSlices } from '../../util/steps.ts';

/** A mesh, or as much of one as a buffer holds. It has normals. */
export interface PreparedMesh {
  mesh: Mesh;
  bounds: Bounds;
  /** From outside its bounds, its back faces cannot be seen. */
  closed: boolean;
  /** If it is not closed but has few holes: they are the only way to see its back faces. */
  openings?: Bounds[];
  clusters?: Cluster[];
  /** For the dots of a large cloud. */
  pointLevels?: PointLevel[];
}

/** A position, a normal and a line code. */
export const VERTEX_FLOATS = 7;

/** Triangles. Below the first, clusters save nothing. Above the second, sorting into them takes longer than a still does. */
export const CLUSTERED = [1024, 1_000_000];
/** Triangles in each cluster of such a mesh, which keeps its order. */
const IN_ORDER = 512;
/** Each cluster is tested against each of them. */
const MOST_OPENINGS = 48;

function faceted(mesh: Mesh): Mesh {
  const flat = selectVertices(
    mesh,
    mesh.indices,
    mesh.indices.map((_, i) => i),
  );
  const { positions } = flat;
  const corner = (at: number): Vec3 => [positions[at], positions[at + 1], positions[at + 2]];
  const normals = new Float32Array(positions.length);
  for (let at = 0; at < positions.length; at += 9) {
    const normal = unit(cross(subtract(corner(at + 3), corner(at)), subtract(corner(at + 6), corner(at))));
    for (let i = 0; i < 9; i++) normals[at + i] = normal[i % 3];
  }
  return { ...flat, normals, morphs: flat.morphs?.map((morph) => ({ positions: morph.positions })) };
}

/** Cuts a mesh so that no buffer of a piece passes `bytes`, with room for its levels of detail. */
export function split(mesh: Mesh, bytes: number): Mesh[] {
  const { positions, indices, joints, morphs = [] } = mesh;
  const vertices = positions.length / 3;
  const vertexBytes = Math.max(32, 4 * VERTEX_FLOATS * (1 + morphs.length), (8 * (joints?.length ?? 0)) / vertices);
  if (vertices * vertexBytes <= bytes && 1.5 * indices.byteLength <= bytes) return [mesh];
  const step = 3 * Math.floor(bytes / vertexBytes / 3);
  const count = Math.ceil(indices.length / step);
  return Array.from({ length: count }, (_, i) => selectTriangles(mesh, indices.subarray(i * step, (i + 1) * step)));
}

export interface MeshOptions {
  creaseAngle: number;
  /** What to look for, if any line is drawn. */
  features?: FeatureOptions;
  /** The most that one buffer holds, and one storage binding, which a mesh that deforms must fit. */
  bufferBytes: number;
  storageBytes: number;
}

/** Normals are made where there are none, or where they were smoothed across folds that `creaseAngle` would draw. */
const angleFor = (mesh: Mesh, flat: boolean, { creaseAngle }: MeshOptions) =>
  !flat && (!mesh.normals || creaseAngle < (mesh.creaseAngle ?? 0)) ? creaseAngle : undefined;

/** Without clusters, whose code may have to be loaded. */
function* prepareInSteps(source: Mesh, flat: boolean, options: MeshOptions): Generator<void, PreparedMesh[]> {
  const angle = angleFor(source, flat, options);
  const shaded = flat ? faceted(source) : angle === undefined ? source : withCreaseNormals(source, angle);
  yield;
  // Flat shading lights a triangle at its first vertex, so it must keep its triangles.
  const mesh = options.features ? yield* withLineCodes(flat ? shaded : source, shaded, options.features, flat) : shaded;
  const rigid = !mesh.joints && !mesh.morphs;
  const parts = split(mesh, rigid ? options.bufferBytes : options.storageBytes);
  yield;
  // A larger mesh's openings are found with its levels of detail, off this thread.
  const found =
    rigid && parts.length === 1 && source.indices.length <= 3 * MOST_ANALYSED ? findOpenings(source) : undefined;
  return parts.map((part) => ({ mesh: part, bounds: visibleBounds(part), ...backFacesBy(found) }));
}

export const backFacesBy = (openings: Bounds[] | undefined): Pick<PreparedMesh, 'closed' | 'openings'> => ({
  closed: openings?.length === 0,
  openings: openings && openings.length <= MOST_OPENINGS ? openings : undefined,
});

export const prepareMeshNow = (source: Mesh, flat: boolean, options: MeshOptions): PreparedMesh[] =>
  atOnce(prepareInSteps(source, flat, options));

async function withClusters(parts: PreparedMesh[]): Promise<PreparedMesh[]> {
  const [{ mesh }] = parts;
  const triangles = mesh.indices.length / 3;
  if (mesh.joints || mesh.morphs || triangles < CLUSTERED[0]) return parts;
  if (parts.length > 1 || triangles > CLUSTERED[1]) {
    for (const part of parts) part.clusters = await inSlices(clustersInOrder(part.mesh, IN_ORDER));
    return parts;
  }
  const { clusterMesh } = await import('../../mesh/clusters.ts');
  return [{ ...parts[0], ...(await clusterMesh(mesh)) }];
}

const made = new WeakMap<Mesh, Map<boolean, { key: string; parts: Promise<PreparedMesh[]> }>>();

/** Renderers share the latest result for a mesh. */
export function prepareMesh(mesh: Mesh, flat: boolean, options: MeshOptions): Promise<PreparedMesh[]> {
  const key = JSON.stringify([
    angleFor(mesh, flat, options),
    options.features,
    options.bufferBytes,
    options.storageBytes,
  ]);
  const latest = memo(made, mesh, () => new Map());
  if (latest.get(flat)?.key !== key)
    latest.set(flat, { key, parts: inSlices(prepareInSteps(mesh, flat, options)).then(withClusters) });
  return latest.get(flat).parts;
}
