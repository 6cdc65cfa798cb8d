// Where every instance stands at one pose, in spans that are culled as one.
import { vertexLayouts } from '../../../passes/geometry/geometry-pass.ts';
import type { Bounds } from '../../math/bounds.ts';
import { boundsOf, emptyBounds, include, isEmpty, middleOf, mortonCode, transformBounds } from '../../math/bounds.ts';
import { determinant } from '../../math/matrix.ts';
import type { Vec3 } from '../../math/vector.ts';
import { subtract } from '../../math/vector.ts';
import type { ScenePose } from '../../scene/scene-pose.ts';
import { memo } from '../../util/cache.ts';
import type { Batch } from './batches.ts';

/** Instances that lie near each other, and next to each other in the instance buffer. In scene space. */
export interface InstanceRange {
  batch: Batch;
  mirrored: boolean;
  first: number;
  count: number;
  bounds: Bounds;
  /** Of a lone instance. */
  matrix?: Float64Array;
}

export interface InstanceTable {
  /** The world point that is scene space's origin. */
  centre: Vec3;
  bounds: Bounds;
  instances: Float32Array;
  opaque: InstanceRange[];
  /** One instance each, to be sorted. */
  blended: InstanceRange[];
}

interface Instance {
  matrix: Float64Array;
  bounds: Bounds;
  material: number;
  id: number;
}

/** Past this many instances, they are culled in about `SPANS` groups, which bounds the work of a frame. */
const CULLED_SINGLY = 400;
const SPANS = 48;
const WORDS = vertexLayouts[1].arrayStride / 4;

function instancesOf({ parts, piece, deformer, materials }: Batch, pose: ScenePose): Instance[] {
  const own = deformer ? deformer.pose(...pose.deformation(parts[0])) : piece.bounds;
  return parts
    .flatMap((part) =>
      pose.matrices(part).map((matrix, i) => ({
        matrix,
        bounds: transformBounds(matrix, own),
        material: materials.get(part.material) as number,
        id: part.firstId + i,
      })),
    )
    .filter(({ bounds: { min, max } }) =>
      Number.isFinite(
        Math.fround(min[0] + min[1] + min[2] + (max[0] - min[0]) + (max[1] - min[1]) + (max[2] - min[2])),
      ),
    );
}

export function sortByPlace<Item extends { bounds: Bounds }>(items: Item[], whole: Bounds): Item[] {
  const keyed = items.map((item) => ({ item, key: mortonCode(middleOf(item.bounds), whole) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

export const unionOf = (items: { bounds: Bounds }[]): Bounds =>
  items.reduce((all, { bounds }) => include(all, bounds), emptyBounds());

export function arrange(batches: Batch[], pose: ScenePose): InstanceTable {
  const placed = batches.map((batch) => instancesOf(batch, pose));
  const all = placed.flat();
  const found = unionOf(all);
  const world = isEmpty(found) ? boundsOf([0, 0, 0]) : found;
  const centre = middleOf(world);
  const centred = ({ min, max }: Bounds): Bounds => ({ min: subtract(min, centre), max: subtract(max, centre) });

  const floats = new Float32Array(all.length * WORDS);
  const words = new Uint32Array(floats.buffer);
  const result: InstanceTable = { centre, bounds: centred(world), instances: floats, opaque: [], blended: [] };
  let next = 0;
  batches.forEach((batch, index) => {
    const blended = batch.alphaMode === 'blend';
    const size = blended || all.length <= CULLED_SINGLY ? 1 : Math.ceil(all.length / SPANS);
    const byHand = new Map<boolean, Instance[]>();
    for (const instance of size > 1 ? sortByPlace(placed[index], world) : placed[index]) {
      memo(byHand, determinant(instance.matrix) < 0, () => []).push(instance);
    }
    for (const [mirrored, instances] of byHand) {
      for (let start = 0; start < instances.length; start += size) {
        const members = instances.slice(start, start + size);
        const matrix = members.length === 1 ? members[0].matrix : undefined;
        (blended ? result.blended : result.opaque).push({
          batch,
          mirrored,
          first: next,
          count: members.length,
          bounds: centred(unionOf(members)),
          matrix,
        });
        for (const { matrix: m, material, id } of members) {
          const at = next++ * WORDS;
          for (let row = 0; row < 3; row++) {
            m[12 + row] -= centre[row];
            for (let column = 0; column < 4; column++) floats[at + row * 4 + column] = m[column * 4 + row];
          }
          words[at + 12] = material;
          words[at + 13] = id & 0xffff;
          words[at + 14] = (id >> 16) | batch.flags;
        }
      }
    }
  });
  return result;
}
