import type {
  BufferAttribute,
  BufferGeometry,
  InterleavedBufferAttribute,
  SkinnedMesh,
  Mesh as ThreeMesh,
} from 'three';
import type { MeshData } from '../mesh/mesh-data.ts';

type Attribute = BufferAttribute | InterleavedBufferAttribute;

/** A copy, as a program may go on editing its arrays. The getters undo interleaving and quantisation. */
function floatsOf(attribute: Attribute, width: number): Float32Array {
  const { array, count, itemSize } = attribute;
  if (array instanceof Float32Array && itemSize === width && array.length === count * width) return array.slice();
  const getters = (['getX', 'getY', 'getZ', 'getW'] as const).slice(0, Math.min(width, itemSize));
  const floats = new Float32Array(count * width);
  for (const [axis, getter] of getters.entries()) {
    for (let i = 0; i < count; i++) floats[i * width + axis] = attribute[getter](i);
  }
  return floats;
}

/** Whether a skeleton or a morph target moves the vertices from where the geometry has them. */
export const isPosed = (mesh: ThreeMesh): boolean =>
  Boolean((mesh as SkinnedMesh).skeleton || mesh.morphTargetInfluences?.some(Boolean));

/** The vertices as they are posed now. Posing loses the normals, which the renderer then makes. */
export function verticesOf(mesh: ThreeMesh): MeshData {
  const { position, normal, uv, uv1, color } = mesh.geometry.attributes;
  const positions = floatsOf(position, 3);
  if (isPosed(mesh)) {
    const point = mesh.position.clone();
    for (let i = 0; i < position.count; i++) mesh.getVertexPosition(i, point).toArray(positions, 3 * i);
  }
  const read = (attribute: Attribute | undefined, width: number) =>
    attribute?.count === position.count ? floatsOf(attribute, width) : undefined;
  return {
    positions,
    normals: isPosed(mesh) ? undefined : read(normal, 3),
    uvs: read(uv, 2),
    uvs1: read(uv1, 2),
    colors: read(color, color?.itemSize === 4 ? 4 : 3),
  };
}

/** The triangles of a group, within the geometry's draw range. */
export function indicesOf(geometry: BufferGeometry, { start, count }: { start: number; count: number }): Uint32Array {
  const { index, drawRange, attributes } = geometry;
  const from = Math.max(start, drawRange.start);
  const to = Math.min(start + count, drawRange.start + drawRange.count, (index ?? attributes.position).count);
  const indices = new Uint32Array(Math.max(0, to - from - ((to - from) % 3)));
  return indices.map((_, i) => (index ? index.getX(from + i) : from + i));
}

/** The same triangles, seen from behind. */
export function insideOut(mesh: MeshData & { indices: Uint32Array }): MeshData {
  const indices = mesh.indices.map((_, i, all) => all[i + [0, 1, -1][i % 3]]);
  return { ...mesh, indices, normals: mesh.normals && Float32Array.from(mesh.normals, (x) => -x) };
}
