// Small meshes share buffers, so that thousands of them cost the driver no more to track than a few.
import { BufferUsage } from '../../gpu/bindings.ts';
import { createBuffer } from '../../gpu/buffers.ts';
import type { Upload } from '../../gpu/uploads.ts';
import { idOf, memo } from '../../util/cache.ts';
import { type PreparedMesh, VERTEX_FLOATS } from './prepared-mesh.ts';

/** Where a mesh lies on the device. */
export interface MeshBuffers {
  vertices: GPUBuffer;
  /** Texture coordinates and colours, for textured geometry. */
  details?: GPUBuffer;
  indices: GPUBuffer;
  baseVertex: number;
  firstIndex: number;
}

/** A pack is closed at this many indices. */
const PACK = 1 << 17;

/** Lays attributes side by side in one array of `stride` floats a vertex. An absent one gets `fill`. */
export function interleave(
  out: Float32Array,
  count: number,
  attributes: [data: Float32Array | Uint32Array | undefined, width: number, fill?: number][],
): void {
  const stride = attributes.reduce((sum, [, width]) => sum + width, 0);
  let offset = 0;
  for (const [data, width, fill = 0] of attributes) {
    for (let vertex = 0, from = 0; vertex < count; vertex++) {
      for (let i = 0; i < width; i++) out[vertex * stride + offset + i] = data ? data[from++] : fill;
    }
    offset += width;
  }
}

function uploadPack(device: GPUDevice, upload: Upload, meshes: PreparedMesh[], textured: boolean): MeshBuffers[] {
  return upload(`pack ${textured} ${meshes.map(idOf)}`, (own) => {
    let [vertexCount, indexCount] = [0, 0];
    const places = meshes.map(({ mesh }) => {
      const place = { baseVertex: vertexCount, firstIndex: indexCount };
      vertexCount += mesh.positions.length / 3;
      indexCount += mesh.indices.length;
      return place;
    });
    const vertices = new Float32Array(vertexCount * VERTEX_FLOATS);
    const details = textured ? new Float32Array(vertexCount * 8) : undefined;
    const indices = new Uint32Array(indexCount);
    meshes.forEach(({ mesh }, i) => {
      const { baseVertex, firstIndex } = places[i];
      const count = mesh.positions.length / 3;
      indices.set(mesh.indices, firstIndex);
      interleave(vertices.subarray(baseVertex * VERTEX_FLOATS), count, [
        [mesh.positions, 3],
        [mesh.normals, 3],
        [mesh.lineCodes, 1],
      ]);
      if (details)
        interleave(details.subarray(baseVertex * 8), count, [
          [mesh.uvs, 2],
          [mesh.uvs1 ?? mesh.uvs, 2],
          [mesh.colors, 4, 1],
        ]);
    });
    const buffers = {
      vertices: own(createBuffer(device, 'vertices', BufferUsage.vertex, vertices)),
      details: details && own(createBuffer(device, 'vertex details', BufferUsage.vertex, details)),
      indices: own(createBuffer(device, 'indices', BufferUsage.index, indices)),
    };
    return places.map((place) => ({ ...buffers, ...place }));
  });
}

const sizeOf = (meshes: PreparedMesh[]) => meshes.reduce((sum, { mesh }) => sum + mesh.indices.length, 0);

/** The full pack that each mesh was last put in: without details, and with them. */
const lastPacks = [new WeakMap<PreparedMesh, PreparedMesh[]>(), new WeakMap<PreparedMesh, PreparedMesh[]>()];

/**
 * A large mesh, or one that deforms, gets buffers of its own. A full pack stays while half of it is in use, so adding
 * or removing a mesh uploads one pack at most.
 */
export function uploadMeshes(
  device: GPUDevice,
  upload: Upload,
  meshes: ReadonlySet<PreparedMesh>,
  textured: boolean,
): Map<PreparedMesh, MeshBuffers> {
  const last = lastPacks[Number(textured)];
  const stays = new Map<PreparedMesh[], boolean>();
  const packs = new Set<PreparedMesh[]>();
  let [open, size]: [PreparedMesh[], number] = [[], 0];
  for (const prepared of meshes) {
    const { indices, joints, morphs } = prepared.mesh;
    const full = last.get(prepared);
    if (indices.length > PACK / 2 || joints || morphs) packs.add([prepared]);
    else if (full && memo(stays, full, () => 2 * sizeOf(full.filter((other) => meshes.has(other))) >= sizeOf(full))) {
      packs.add(full);
    } else {
      packs.add(open);
      open.push(prepared);
      size += indices.length;
      if (size < PACK) continue;
      for (const member of open) last.set(member, open);
      [open, size] = [[], 0];
    }
  }
  return new Map(
    [...packs].flatMap((pack) =>
      uploadPack(device, upload, pack, textured).map((buffers, i) => [pack[i], buffers] as const),
    ),
  );
}
