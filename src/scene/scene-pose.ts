import type { Animation } from '../animation/clip.ts';
import { type Pose, poseModel } from '../animation/pose.ts';
import { multiply } from '../math/matrix.ts';
import { memo } from '../util/cache.ts';
import type { Placement, Primitive } from './flatten.ts';

/** A flat scene at one pose. With no time, at rest. */
export class ScenePose {
  readonly #poses = new Map<object, Map<Animation | undefined, Pose>>();
  readonly time: number | undefined;

  constructor(time: number | undefined) {
    this.time = time;
  }

  #pose({ model, clip }: Placement): Pose {
    const byClip = memo(this.#poses, model, () => new Map<Animation | undefined, Pose>());
    return memo(byClip, clip, () => poseModel(model, this.time === undefined ? undefined : clip, this.time ?? 0));
  }

  /** From a node's space to the world. */
  nodeMatrix(placement: Placement, node: number): Float64Array {
    return multiply(placement.matrix, this.#pose(placement).world[node]);
  }

  /** The joint matrices and the morph weights that bend a primitive. */
  deformation({ placement, node, mesh }: Primitive): [Float32Array | undefined, number[] | undefined] {
    const { jointMatrices, morphWeights } = this.#pose(placement);
    const { skin } = placement.model.nodes[node];
    return [mesh.joints && skin !== undefined ? jointMatrices[skin] : undefined, mesh.morphs && morphWeights[node]];
  }

  /** From the bent mesh's space to the world, for each instance. The caller may change them. */
  matrices(primitive: Primitive): Float64Array[] {
    const { placement, node, count } = primitive;
    const matrix = this.deformation(primitive)[0] ? placement.matrix.slice() : this.nodeMatrix(placement, node);
    const { instances } = placement.model.nodes[node];
    if (!instances) return [matrix];
    return Array.from({ length: count }, (_, i) => multiply(matrix, instances.subarray(i * 16, i * 16 + 16)));
  }
}
