// Vectors as plain triples of 64-bit numbers, which is how scenes hold them.
import { utils, vec3n } from 'wgpu-matrix';

export type Vec3 = [number, number, number];

export const add = (a: Vec3, b: Vec3, scale = 1): Vec3 => vec3n.addScaled<Vec3>(a, b, scale, [0, 0, 0]);
export const subtract = (a: Vec3, b: Vec3): Vec3 => vec3n.subtract<Vec3>(a, b, [0, 0, 0]);
export const cross = (a: Vec3, b: Vec3): Vec3 => vec3n.cross<Vec3>(a, b, [0, 0, 0]);
export const dot: (a: Vec3, b: Vec3) => number = vec3n.dot;
export const length: (a: Vec3) => number = vec3n.length;
/** Zero stays zero. wgpu-matrix's `normalize` would also zero a vector under 1e-5 long, as a tiny model has. */
export const unit = (a: Vec3): Vec3 => vec3n.mulScalar<Vec3>(a, 1 / (length(a) || 1), [0, 0, 0]);
export const radians: (degrees: number) => number = utils.degToRad;
