// Boxes against a view's frustum.
import { type Bounds, transformBounds } from '../../math/bounds.ts';
import type { View } from './view.ts';

/** In clip space divided by w. */
export interface Footprint {
  left: number;
  right: number;
  bottom: number;
  top: number;
  /** Reversed depth, so the nearest is the larger. */
  nearest: number;
  farthest: number;
}

export const createFootprint = (): Footprint => ({ left: -1, right: 1, bottom: -1, top: 1, nearest: 1, farthest: 0 });

/** Sets `out` to a rectangle that holds the box on screen. False if none of it is within `slack` of the frustum. */
export function inFrustum(m: Float64Array, { min, max }: Bounds, slack: number, out: Footprint): boolean {
  let left = Infinity;
  let right = -Infinity;
  let bottom = Infinity;
  let top = -Infinity;
  let nearest = -Infinity;
  let farthest = Infinity;
  let outside = 31;
  let behind = false;
  for (let corner = 0; corner < 8; corner++) {
    const x = (corner & 1 ? max : min)[0];
    const y = (corner & 2 ? max : min)[1];
    const z = (corner & 4 ? max : min)[2];
    const cx = m[0] * x + m[4] * y + m[8] * z + m[12];
    const cy = m[1] * x + m[5] * y + m[9] * z + m[13];
    const w = m[3] * x + m[7] * y + m[11] * z + m[15];
    const edge = w * (1 + slack);
    outside &=
      (cx < -edge ? 1 : 0) | (cx > edge ? 2 : 0) | (cy < -edge ? 4 : 0) | (cy > edge ? 8 : 0) | (w <= 0 ? 16 : 0);
    if (w <= 0) behind = true;
    const u = cx / w;
    const v = cy / w;
    const depth = (m[2] * x + m[6] * y + m[10] * z + m[14]) / w;
    if (depth > nearest) nearest = depth;
    if (depth < farthest) farthest = depth;
    if (u < left) left = u;
    if (u > right) right = u;
    if (v < bottom) bottom = v;
    if (v > top) top = v;
  }
  out.left = behind ? -1 : left;
  out.right = behind ? 1 : right;
  out.bottom = behind ? -1 : bottom;
  out.top = behind ? 1 : top;
  out.nearest = behind ? 1 : nearest;
  out.farthest = behind ? 0 : farthest;
  return outside === 0;
}

/** Whether neither the eye nor the near plane is within the box, so that nothing in it is seen from inside. */
export function isOutside({ perspective, eye, nearReach, near, toView }: View, bounds: Bounds): boolean {
  if (!perspective) return -transformBounds(toView, bounds).max[2] > near;
  const { min, max } = bounds;
  let square = 0;
  for (let axis = 0; axis < 3; axis++) square += Math.max(min[axis] - eye[axis], eye[axis] - max[axis], 0) ** 2;
  // The fitted near plane may be far from the eye, but then it lies before the whole scene.
  return square > nearReach ** 2 || -transformBounds(toView, bounds).max[2] > near;
}
