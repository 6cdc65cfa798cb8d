import { mat4d } from 'wgpu-matrix';
import { compose, multiply } from '../math/matrix.ts';
import { radians } from '../math/vector.ts';
import type { Model } from './model.ts';
import type { PartSettings, SceneObject } from './schema/scene.ts';

const Z_UP = [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1];

/** Of an object or a part: scale, then turns about x, y and z, then position; or else its `matrix`. */
export function transformMatrix({ matrix, position, rotation, scale }: PartSettings): Float64Array {
  if (matrix) return Float64Array.from(matrix);
  const out = mat4d.identity(new Float64Array(16));
  if (position) mat4d.setTranslation(out, position, out);
  if (rotation?.[2]) mat4d.rotateZ(out, radians(rotation[2]), out);
  if (rotation?.[1]) mat4d.rotateY(out, radians(rotation[1]), out);
  if (rotation?.[0]) mat4d.rotateX(out, radians(rotation[0]), out);
  if (scale !== undefined) mat4d.scale(out, typeof scale === 'number' ? [scale, scale, scale] : scale, out);
  return out;
}

/** From the model's space to the world. */
export function objectMatrix(object: SceneObject, { orientation }: Model): Float64Array {
  const matrix = transformMatrix(object);
  if (!object.up && orientation) return multiply(matrix, compose(undefined, orientation), matrix);
  return object.up === 'z' ? multiply(matrix, Z_UP, matrix) : matrix;
}
