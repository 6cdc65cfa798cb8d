// A scene's parts on the device, grouped so that all the instances of a batch can go in one draw.
import type { Upload } from '../../gpu/uploads.ts';
import type { Primitive } from '../../scene/flatten.ts';
import { idOf, memo } from '../../util/cache.ts';
import { isLitAtVertices } from '../materials/models.ts';
import { hasTextures, uploadTextures } from '../materials/textures.ts';
import { createDeformer, type Deformer } from './deformer.ts';
import { type Stored, uploadPieces } from './mesh-buffers.ts';
import type { PreparedMesh } from './prepared-mesh.ts';

// As in wgsl/gbuffer/packing.wgsl.
const SAMPLE_TEXTURED = 0x100;
const SAMPLE_LIT = 0x200;
const SAMPLE_BLENDED = 0x400;

export interface Batch {
  piece: PreparedMesh;
  stored: Stored;
  deformer?: Deformer;
  /** Group 2, for textured geometry. */
  textures?: GPUBindGroup;
  alphaMode: 'opaque' | 'mask' | 'blend';
  doubleSided: boolean;
  /** Whether it would be textured even if it were opaque. */
  varies: boolean;
  /** The G-buffer's flags for its pixels. */
  flags: number;
  parts: Primitive[];
  materials: Map<object, number>;
}

/** Whether a part's pixels differ from its material's own values, and so need the surface target. */
export function varies({ mesh, material: { values } }: Primitive): boolean {
  return hasTextures(values) || isLitAtVertices(values) || Boolean(mesh.colors && values.vertexColors);
}

/** `pieces[i]` are those of `parts[i]`. */
export function createBatches(
  device: GPUDevice,
  upload: Upload,
  parts: Primitive[],
  pieces: PreparedMesh[][],
  used: object[],
): Batch[] {
  const isTextured = (part: Primitive) => varies(part) || part.material.values.alphaMode !== 'opaque';
  const [plain, textured] = [false, true].map((kind) =>
    uploadPieces(device, upload, new Set(pieces.filter((_, i) => isTextured(parts[i]) === kind).flat()), kind),
  );
  const groups = new Map<object, GPUBindGroup>();
  const materials = new Map(used.map((material, i) => [material, i]));
  const batches = new Map<string, Batch>();

  parts.forEach((part, index) => {
    const { material, mesh, placement, node } = part;
    const { alphaMode, doubleSided } = material.values;
    const textures = isTextured(part)
      ? memo(groups, material, () => uploadTextures(device, upload, material))
      : undefined;
    const flags =
      (varies(part) ? SAMPLE_TEXTURED : 0) |
      (isLitAtVertices(material.values) ? SAMPLE_LIT : 0) |
      (alphaMode === 'blend' ? SAMPLE_BLENDED : 0);
    const { skin } = placement.model.nodes[node];
    const jointCount = mesh.joints && skin !== undefined ? (placement.model.skins?.[skin].joints.length ?? 0) : 0;
    for (const piece of pieces[index] ?? []) {
      const deformer =
        jointCount || mesh.morphs
          ? createDeformer(device, upload, piece, jointCount, `${placement.index} ${node}`)
          : undefined;
      const key = `${idOf(deformer ?? piece)} ${textures && idOf(textures)} ${alphaMode} ${doubleSided} ${flags}`;
      const stored = (textures ? textured : plain).get(piece) as Stored;
      memo(
        batches,
        key,
        (): Batch => ({
          piece,
          stored,
          deformer,
          textures,
          alphaMode,
          doubleSided,
          varies: varies(part),
          flags,
          parts: [],
          materials,
        }),
      ).parts.push(part);
    }
  });
  // By pipeline, and otherwise in the file's order.
  const rank = ({ textures, alphaMode }: Batch) => Number(Boolean(textures)) + Number(alphaMode === 'mask');
  return [...batches.values()].sort((a, b) => rank(a) - rank(b));
}
