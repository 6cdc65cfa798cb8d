import { compose, multiply } from '../math/matrix.ts';
import type { Model, ModelNode } from '../scene/model.ts';
import type { Animation } from './clip.ts';
import { sampleChannel } from './keyframes.ts';

/** A model at one moment. Matrices are column-major, from each node's space to the model's. */
export interface Pose {
  /** For each node. 64-bit, so that coordinates far from the origin keep their detail. */
  world: Float64Array[];
  /** For each node. */
  morphWeights: (number[] | undefined)[];
  /**
   * For each skin, 16 numbers a joint: its world matrix × its inverse bind matrix. These take a skinned mesh
   * straight to model space: as glTF says, the transform of the node that holds the mesh is ignored.
   */
  jointMatrices: Float32Array[];
}

type Animated = Partial<Record<Animation['channels'][number]['path'], number[]>>;

/** With no clip, the model is at rest. Before its first key and after its last, a channel holds still. */
export function poseModel(model: Model, clip: Animation | undefined, time: number): Pose {
  const animated = new Map<number, Animated>();
  for (const channel of clip?.channels ?? []) {
    animated.set(channel.node, { ...animated.get(channel.node), [channel.path]: sampleChannel(channel, time) });
  }

  const world: Float64Array[] = [];
  const morphWeights = model.nodes.map((node: ModelNode, i) => {
    const now = animated.get(i);
    const local = compose(
      now?.translation ?? node.translation,
      now?.rotation ?? node.rotation,
      now?.scale ?? node.scale,
    );
    world.push(node.parent === undefined ? local : multiply(world[node.parent], local));
    return now?.weights ?? node.morphWeights;
  });

  const jointMatrices = (model.skins ?? []).map(({ joints, inverseBind }) => {
    const matrices = new Float32Array(joints.length * 16);
    joints.forEach((node, j) => {
      matrices.set(multiply(world[node], inverseBind.subarray(j * 16, j * 16 + 16)), j * 16);
    });
    return matrices;
  });
  return { world, morphWeights, jointMatrices };
}
