// 4×4 matrices in 64-bit floats, by columns.
import { mat4d, quatd, vec3n } from 'wgpu-matrix';
import { add, cross, length, unit, type Vec3 } from './vector.ts';

/** As wgpu-matrix takes them. Its own declarations do not compile in a project that resolves modules as Node does. */
type Numbers = { readonly length: number; [index: number]: number };

export type Matrix = Numbers;

export const column = (m: Matrix, index: number): Vec3 => vec3n.getAxis<Vec3>(m, index, [0, 0, 0]);
export const determinant: (m: Matrix) => number = mat4d.determinant;
/** a × b. */
export const multiply = (a: Matrix, b: Matrix, out: Float64Array = new Float64Array(16)): Float64Array =>
  mat4d.multiply(a, b, out);
/** A singular matrix gives numbers that are not finite. */
export const invert = (m: Matrix): Float64Array => mat4d.inverse(m, new Float64Array(16));

/** `w` is 1 for a point and 0 for a direction. */
export const transform = (m: Matrix, v: Vec3, w: 0 | 1 = 1): Vec3 =>
  (w ? vec3n.transformMat4 : vec3n.transformMat4Upper3x3)<Vec3>(v, m, [0, 0, 0]);

/** Translation × rotation × scale. The quaternion is normalised, which cubic keys and quantised files need. */
export function compose(
  translation: Numbers = [0, 0, 0],
  rotation: Numbers = [0, 0, 0, 1],
  scale: Numbers = [1, 1, 1],
  out: Float64Array = new Float64Array(16),
): Float64Array {
  const size = Math.hypot(rotation[0], rotation[1], rotation[2], rotation[3]) || 1;
  mat4d.fromQuat(size === 1 ? rotation : quatd.divScalar(rotation, size), out);
  return mat4d.setTranslation(mat4d.scale(out, scale, out), translation, out);
}

/** The matrix that takes x, y and z to three axes, and the origin to `at`. */
export const frameMatrix = ([x, y, z]: Vec3[], at: Vec3): number[] => [...x, 0, ...y, 0, ...z, 0, ...at, 1];

/** Right, up and back for an eye that looks along `forward`. Looking along `up` itself, −z or else y is up. */
export function viewAxes(forward: Vec3, up: Vec3): [Vec3, Vec3, Vec3] {
  const back = unit(add([0, 0, 0], forward, -1));
  let side = cross(unit(up), back);
  if (length(side) < 1e-9) side = cross([0, 0, back[1] < 0 ? 1 : -1], back);
  if (length(side) < 1e-9) side = cross([0, 1, 0], back);
  const right = unit(side);
  return [right, cross(back, right), back];
}

/** Of x, y, z triples, by an affine matrix. */
export function transformPoints(m: Matrix, points: ArrayLike<number>): Float64Array {
  const out = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 3) {
    for (let row = 0; row < 3; row++) {
      out[i + row] = m[row] * points[i] + m[4 + row] * points[i + 1] + m[8 + row] * points[i + 2] + m[12 + row];
    }
  }
  return out;
}
