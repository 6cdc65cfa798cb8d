// Small meshes share buffers, so that thousands of them cost the driver no more to track than a few.
import { BufferUsage } from '../../gpu/bindings.ts';
import { createBuffer } from '../../gpu/buffers.ts';
import type { Upload } from '../../gpu/uploads.ts';
import { idOf } from '../../util/cache.ts';
import type { PreparedMesh } from './prepared-mesh.ts';

/** Where a piece lies on the device. */
export interface Stored {
  vertices: GPUBuffer;
  /** Texture coordinates and colours, for textured geometry. */
  details?: GPUBuffer;
  indices: GPUBuffer;
  baseVertex: number;
  firstIndex: number;
}

/** A pack is closed at this many indices. */
const PACK = 1 << 19;

/** Weaves attributes into one array of `stride` floats a vertex. An absent one gets `fill`. */
export function interleave(
  out: Float32Array,
  count: number,
  attributes: [data: Float32Array | undefined, width: number, fill?: number][],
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

function uploadPack(device: GPUDevice, upload: Upload, pieces: PreparedMesh[], textured: boolean): Stored[] {
  return upload(`pack ${textured} ${pieces.map(idOf)}`, (own) => {
    let [vertexCount, indexCount] = [0, 0];
    const places = pieces.map(({ mesh }) => {
      const place = { baseVertex: vertexCount, firstIndex: indexCount };
      vertexCount += mesh.positions.length / 3;
      indexCount += mesh.indices.length;
      return place;
    });
    const vertices = new Float32Array(vertexCount * 6);
    const details = textured ? new Float32Array(vertexCount * 8) : undefined;
    const indices = new Uint32Array(indexCount);
    pieces.forEach(({ mesh }, i) => {
      const { baseVertex, firstIndex } = places[i];
      const count = mesh.positions.length / 3;
      indices.set(mesh.indices, firstIndex);
      interleave(vertices.subarray(baseVertex * 6), count, [
        [mesh.positions, 3],
        [mesh.normals, 3],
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

/** A large piece, or one that deforms, gets buffers of its own. */
export function uploadPieces(
  device: GPUDevice,
  upload: Upload,
  pieces: Iterable<PreparedMesh>,
  textured: boolean,
): Map<PreparedMesh, Stored> {
  const packs: PreparedMesh[][] = [];
  let [open, size]: [PreparedMesh[], number] = [[], Infinity];
  for (const piece of pieces) {
    const { indices, joints, morphs } = piece.mesh;
    if (indices.length > PACK / 8 || joints || morphs) {
      packs.push([piece]);
      continue;
    }
    if (size > PACK) {
      [open, size] = [[], 0];
      packs.push(open);
    }
    open.push(piece);
    size += indices.length;
  }
  return new Map(
    packs.flatMap((pack) => uploadPack(device, upload, pack, textured).map((stored, i) => [pack[i], stored] as const)),
  );
}
