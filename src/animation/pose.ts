import { compose, multiply } from '../math/matrix.ts';
import { memo } from '../util/cache.ts';
import type { Animation } from './clip.ts';
import { type Hierarchy, subtreesOf } from './hierarchy.ts';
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
  /** The nodes that may differ from the rest pose. */
  moved: number[];
}

type Animated = Partial<Record<Animation['channels'][number]['path'], number[]>>;

function jointMatricesOf({ skins = [] }: Hierarchy, world: Float64Array[]): Float32Array[] {
  const product = new Float64Array(16);
  return skins.map(({ joints, inverseBind }) => {
    const matrices = new Float32Array(joints.length * 16);
    joints.forEach((node, j) => {
      matrices.set(multiply(world[node], inverseBind.subarray(j * 16, j * 16 + 16), product), j * 16);
    });
    return matrices;
  });
}

const restPoses = new WeakMap<Hierarchy, Pose>();

function restPose(model: Hierarchy): Pose {
  return memo(restPoses, model, () => {
    const world: Float64Array[] = [];
    for (const { parent, translation, rotation, scale } of model.nodes) {
      const local = compose(translation, rotation, scale);
      world.push(parent === undefined ? local : multiply(world[parent], local, local));
    }
    const morphWeights = model.nodes.map((node) => node.morphWeights);
    return { world, morphWeights, jointMatrices: jointMatricesOf(model, world), moved: [] };
  });
}

/**
 * With no clip, the model is at rest. Before its first key and after its last, a channel holds still. `offsets` are
 * further transforms, by node, in each node's own frame. Only the nodes that these move are worked out again.
 */
export function poseModel(
  model: Hierarchy,
  clip: Animation | undefined,
  time: number,
  offsets?: ReadonlyMap<number, Float64Array>,
): Pose {
  const rest = restPose(model);
  if (!clip && !offsets?.size) return rest;
  const animated = new Map<number, Animated>();
  for (const channel of clip?.channels ?? []) {
    memo(animated, channel.node, (): Animated => ({}))[channel.path] = sampleChannel(channel, time);
  }

  const moved = subtreesOf(model, [...animated.keys(), ...(offsets?.keys() ?? [])]);
  const world = rest.world.slice();
  const morphWeights = rest.morphWeights.slice();
  for (const index of moved) {
    const { parent, translation, rotation, scale } = model.nodes[index];
    const now = animated.get(index);
    const local = compose(now?.translation ?? translation, now?.rotation ?? rotation, now?.scale ?? scale);
    const offset = offsets?.get(index);
    if (offset) multiply(local, offset, local);
    world[index] = parent === undefined ? local : multiply(world[parent], local, local);
    if (now?.weights) morphWeights[index] = now.weights;
  }
  return { world, morphWeights, jointMatrices: jointMatricesOf(model, world), moved };
}
