import { determinant } from '../math/matrix.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { memo } from '../util/cache.ts';

/**
 * A mesh's positions after morphing and then skinning, for bounds and measurement. Drawing does this on the GPU.
 * Where nothing moves them, the result is `mesh.positions` itself.
 */
export function deformPositions(
  mesh: Mesh,
  jointMatrices: Float32Array | undefined,
  morphWeights: readonly number[] | undefined,
): Float32Array {
  const { positions, joints, weights, morphs = [] } = mesh;
  const skinned = jointMatrices && joints && weights;
  if (!skinned && !morphs.some((_, i) => morphWeights?.[i])) return positions;

  const moved = positions.slice();
  morphs.forEach(({ positions: offsets }, target) => {
    const weight = morphWeights?.[target];
    if (weight) for (let i = 0; i < moved.length; i++) moved[i] += weight * offsets[i];
  });
  if (!skinned) return moved;

  const m = jointMatrices;
  const influences = (joints.length * 3) / positions.length;
  for (let at = 0, i = 0; at < moved.length; at += 3) {
    const x = moved[at];
    const y = moved[at + 1];
    const z = moved[at + 2];
    let sumX = 0;
    let sumY = 0;
    let sumZ = 0;
    for (const end = i + influences; i < end; i++) {
      const weight = weights[i];
      if (!weight) continue;
      const j = joints[i] * 16;
      sumX += weight * (m[j] * x + m[j + 4] * y + m[j + 8] * z + m[j + 12]);
      sumY += weight * (m[j + 1] * x + m[j + 5] * y + m[j + 9] * z + m[j + 13]);
      sumZ += weight * (m[j + 2] * x + m[j + 6] * y + m[j + 10] * z + m[j + 14]);
    }
    moved[at] = sumX;
    moved[at + 1] = sumY;
    moved[at + 2] = sumZ;
  }
  return moved;
}

const mainJoints = new WeakMap<Mesh, number>();

/** Whether the joint that carries most of a skinned mesh mirrors it, which turns its triangles' winding over. */
export function isMirrored(mesh: Mesh, jointMatrices: Float32Array): boolean {
  const joint = memo(mainJoints, mesh, () => {
    const { joints = [], weights = [] } = mesh;
    const loads = new Float32Array(jointMatrices.length / 16);
    for (let i = 0; i < joints.length; i++) loads[joints[i]] += weights[i];
    return loads.reduce((best, load, i) => (load > loads[best] ? i : best), 0);
  });
  return determinant(jointMatrices.subarray(joint * 16, joint * 16 + 16)) < 0;
}
