import { quatd, vec3d } from 'wgpu-matrix';
import type { Vec3 } from '../../math/vector.ts';
import type { ModelNode } from '../../scene/model.ts';

export type Transform = Pick<ModelNode, 'translation' | 'rotation' | 'scale'>;
export type Quaternion = NonNullable<ModelNode['rotation']>;

/** Turns z up to y up. */
export const Z_UP: Quaternion = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];

const columnsOf = (m: ArrayLike<number>) => [0, 4, 8].map((at) => vec3d.create(m[at], m[at + 1], m[at + 2]));

/** Whether translation, rotation and scale cannot express the matrix. */
export const hasShear = (matrix: ArrayLike<number>): boolean =>
  columnsOf(matrix).some((a, i, all) => {
    const b = all[(i + 1) % 3];
    return Math.abs(vec3d.dot(a, b)) > 1e-3 * vec3d.length(a) * vec3d.length(b);
  });

/** A shear is lost. */
export function decompose(matrix: ArrayLike<number>): Required<Transform> {
  const columns = columnsOf(matrix);
  const scale = columns.map((column) => vec3d.length(column)) as Vec3;
  const axes = columns.map((column, i) => vec3d.divScalar(column, scale[i] || 1));
  // An axis that is scaled to nothing still needs a direction.
  for (const i of [0, 1, 2]) if (!scale[i]) axes[i] = vec3d.cross(axes[(i + 1) % 3], axes[(i + 2) % 3]);
  if (vec3d.dot(vec3d.cross(axes[0], axes[1]), axes[2]) < 0) {
    scale[0] = -scale[0];
    vec3d.negate(axes[0], axes[0]);
  }
  const rotation = quatd.normalize(quatd.fromMat(axes.flatMap((axis) => [...axis, 0])));
  return { translation: [matrix[12], matrix[13], matrix[14]], rotation: [...rotation] as Quaternion, scale };
}
