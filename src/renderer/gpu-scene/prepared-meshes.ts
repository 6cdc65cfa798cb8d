import type { Mesh } from '../../mesh/mesh.ts';
import { isWire } from '../../mesh/wires.ts';
import { alphaPartsOf } from '../../scene/alpha-parts.ts';
import type { FlatScene, UsedMaterial } from '../../scene/flatten.ts';
import type { FullLines } from '../../scene/resolve.ts';
import { memo } from '../../util/cache.ts';
import { sameData } from '../../util/plain-data.ts';
import { type MeshOptions, type PreparedMesh, prepareMesh, prepareMeshNow } from './prepared-mesh.ts';

const isFaceted = ({ values }: UsedMaterial) => values.interpolation === 'flat';

/** A scene's meshes, ready to upload. It is one object for as long as the options that shape them hold. */
export class PreparedMeshes {
  readonly #options: MeshOptions;
  /** Smooth, and faceted. */
  readonly #ready = [new WeakMap<Mesh, PreparedMesh[]>(), new WeakMap<Mesh, PreparedMesh[]>()];

  /** `drawn` is whether the lines are. If not, those that were found for an earlier scene do no harm. */
  static for(
    lines: FullLines,
    drawn: boolean,
    { materials }: FlatScene,
    limits: GPUSupportedLimits,
    previous?: PreparedMeshes,
  ): PreparedMeshes {
    const { creaseAngle, bevel, tangentEdges } = lines;
    const valleys =
      Boolean(lines.valleys) ||
      materials.some(({ values }) => typeof values.lines === 'object' && values.lines.valleys);
    const found = previous ? previous.#options.features : undefined;
    const options: MeshOptions = {
      creaseAngle,
      features: drawn ? { creaseAngle, bevel, tangentEdges, valleys } : found,
      bufferBytes: limits.maxBufferSize,
      storageBytes: Math.min(limits.maxBufferSize, limits.maxStorageBufferBindingSize),
    };
    return previous && sameData(previous.#options, options) ? previous : new PreparedMeshes(options);
  }

  private constructor(options: MeshOptions) {
    this.#options = options;
  }

  /** Hidden meshes too, so that they can be shown at once. With large ones, this is the slow step of `setScene`. */
  async prepare({ placements }: FlatScene): Promise<void> {
    for (const { layout, materials } of placements) {
      for (let i = 0; i < materials.length; i++) {
        const whole = layout.primitives[i].mesh;
        if (isWire(whole) && !this.#ready[0].has(whole)) {
          const { prepareSprites } = await import('./prepared-sprites.ts');
          this.#ready[0].set(whole, prepareSprites(whole, this.#options.storageBytes));
        }
        const faceted = isFaceted(materials[i]);
        const ready = this.#ready[Number(faceted)];
        for (const { mesh } of alphaPartsOf(whole, materials[i])) {
          if (!isWire(mesh) && !ready.has(mesh)) ready.set(mesh, await prepareMesh(mesh, faceted, this.#options));
        }
      }
    }
  }

  /** More than one where a buffer cannot hold the mesh. */
  get(mesh: Mesh, material: UsedMaterial): PreparedMesh[] {
    const faceted = !isWire(mesh) && isFaceted(material);
    return memo(this.#ready[Number(faceted)], mesh, () => prepareMeshNow(mesh, faceted, this.#options));
  }
}
