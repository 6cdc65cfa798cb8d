// A scene's primitives on the device, grouped so that all the instances of a batch can go in one draw.
import type { Upload } from '../../gpu/uploads.ts';
import type { Placement } from '../../scene/flatten.ts';
import { memo } from '../../util/cache.ts';
import { type SurfaceKind, surfacePartsOf } from '../materials/surface-kind.ts';
import { uploadTextures } from '../materials/textures.ts';
import { createDeformer, type Deformer } from './deformer.ts';
import { type MeshBuffers, uploadMeshes } from './mesh-buffers.ts';
import type { PreparedMesh } from './prepared-mesh.ts';
import type { ResolvedScene } from './resolve-scene.ts';

export interface Batch {
  prepared: PreparedMesh;
  buffers: MeshBuffers;
  kind: SurfaceKind;
  deformer?: Deformer;
  /** Group 2, for textured geometry. */
  textures?: GPUBindGroup;
  /** Each is an index into the scene's objects, and one into that object's primitives. */
  members: { object: number; primitive: number }[];
}

/** Hidden primitives are batched too. */
export function createBatches(device: GPUDevice, upload: Upload, { flat, meshes }: ResolvedScene): Batch[] {
  const groups = new Map<SurfaceKind, GPUBindGroup>();
  const byKind = new Map<SurfaceKind, Map<object, Omit<Batch, 'buffers'>>>();
  const batches: Omit<Batch, 'buffers'>[] = [];
  for (const { index: object, model, layout, materials } of flat.placements) {
    layout.primitives.forEach(({ mesh, node }, primitive) => {
      const material = materials[primitive];
      const { skin } = model.nodes[node];
      const jointCount = mesh.joints && skin !== undefined ? (model.skins?.[skin].joints.length ?? 0) : 0;
      const pieces = surfacePartsOf(mesh, material).flatMap(({ mesh: part, kind }) =>
        meshes.get(part, material).map((prepared) => ({ prepared, kind })),
      );
      for (const { prepared, kind } of pieces) {
        const textures = kind.textured ? memo(groups, kind, () => uploadTextures(device, upload, material)) : undefined;
        const bends = jointCount || mesh.morphs;
        const deformer = bends ? createDeformer(device, upload, prepared, jointCount, `${object} ${node}`) : undefined;
        const batch = memo(
          memo(byKind, kind, () => new Map()),
          deformer ?? prepared,
          () => batches[batches.push({ prepared, kind, deformer, textures, members: [] }) - 1],
        );
        batch.members.push({ object, primitive });
      }
    });
  }
  const [plain, textured] = [false, true].map((details) => {
    const used = batches.filter(({ kind }) => kind.textured === details).map(({ prepared }) => prepared);
    return uploadMeshes(device, upload, new Set(used), details);
  });
  // By pipeline, and otherwise in the file's order.
  const rank = ({ kind }: Batch) => Number(kind.textured) + Number(kind.alphaMode === 'mask');
  return batches
    .map((batch) => ({ ...batch, buffers: (batch.textures ? textured : plain).get(batch.prepared) as MeshBuffers }))
    .sort((a, b) => rank(a) - rank(b));
}

/** Whether an object's batches hold after a change to it. */
export function batchesAlike(before: Placement, after: Placement): boolean {
  if (before.layout !== after.layout) return false;
  if (before.materials === after.materials) return true;
  return after.layout.primitives.every(({ mesh }, i) => {
    if (before.materials[i] === after.materials[i]) return true;
    const [old, now] = [before, after].map(({ materials }) => surfacePartsOf(mesh, materials[i]));
    return old.length === now.length && old.every((part, k) => part.kind === now[k].kind && part.mesh === now[k].mesh);
  });
}
