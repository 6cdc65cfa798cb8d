// A mesh far from the origin keeps its detail if that distance goes into its node's 64-bit translation.

import type { Vec3 } from '../../math/vector.ts';
import type { Positions } from '../../mesh/adjacency.ts';
import type { Attribute } from './face-varying-mesh.ts';

/** A mesh is far when it is this many times its own size from the origin: floats would lose 6 of their 24 bits. */
const FAR = 64;

/** The middle of the triangles, if they are far from the origin. */
export function farCentre(meshes: Attribute<Positions>[]): Vec3 | undefined {
  const box = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
  for (const { values, indices } of meshes) {
    for (let i = 0; i < indices.length; i++) {
      for (let axis = 0, at = indices[i] * 3; axis < 3; axis++, at++) {
        if (values[at] < box[axis]) box[axis] = values[at];
        if (values[at] > box[axis + 3]) box[axis + 3] = values[at];
      }
    }
  }
  const centre = [0, 1, 2].map((axis) => (box[axis] + box[axis + 3]) / 2) as Vec3;
  const size = Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
  return Math.hypot(...centre) > FAR * size ? centre : undefined;
}

/** The positions as seen from `origin`. */
export function moved(positions: Positions, origin: Vec3 | undefined): Float32Array {
  if (!origin) return positions instanceof Float32Array ? positions : new Float32Array(positions);
  const near = new Float32Array(positions.length);
  for (let i = 0; i < near.length; i++) near[i] = positions[i] - origin[i % 3];
  return near;
}
