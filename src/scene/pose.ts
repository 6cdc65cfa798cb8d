import { sampleChannel } from './keyframes.ts';
import type { Animation, Model, ModelNode } from './model.ts';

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

/** a × b, for column-major 4×4 matrices. */
export function multiply(a: ArrayLike<number>, b: ArrayLike<number>): Float64Array {
  const out = new Float64Array(16);
  for (let column = 0; column < 16; column += 4) {
    for (let row = 0; row < 4; row++) {
      out[column + row] =
        a[row] * b[column] + a[row + 4] * b[column + 1] + a[row + 8] * b[column + 2] + a[row + 12] * b[column + 3];
    }
  }
  return out;
}

/** Translation × rotation × scale. */
export function compose(
  translation: ArrayLike<number> = [0, 0, 0],
  rotation: ArrayLike<number> = [0, 0, 0, 1],
  scale: ArrayLike<number> = [1, 1, 1],
): Float64Array {
  const [x, y, z, w] = [rotation[0], rotation[1], rotation[2], rotation[3]];
  // Dividing here also normalises the quaternion, which cubic interpolation and quantised files need.
  const k = 2 / (x * x + y * y + z * z + w * w || 1);
  const [sx, sy, sz] = [scale[0], scale[1], scale[2]];
  // biome-ignore format: one column a line
  return Float64Array.of(
    sx * (1 - k * (y * y + z * z)), sx * k * (x * y + z * w), sx * k * (x * z - y * w), 0,
    sy * k * (x * y - z * w), sy * (1 - k * (x * x + z * z)), sy * k * (y * z + x * w), 0,
    sz * k * (x * z + y * w), sz * k * (y * z - x * w), sz * (1 - k * (x * x + y * y)), 0,
    translation[0], translation[1], translation[2], 1,
  );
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
