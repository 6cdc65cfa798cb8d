import { type Bounds, emptyBounds, middleOf, mortonCode } from '../math/bounds.ts';
import { add, unit, type Vec3 } from '../math/vector.ts';
import type { Mesh } from './mesh.ts';

/** A run of a mesh's indices, in the mesh's space. */
export interface Cluster {
  first: number;
  count: number;
  bounds: Bounds;
  /** Every triangle faces away from an eye whose ray to `apex` has a cosine of `cutoff` or more with `axis`. */
  apex: Vec3;
  axis: Vec3;
  cutoff: number;
}

const DIRECTIONS: Bounds = { min: [-1, -1, -1], max: [1, 1, 1] };

/** Orders clusters by the way they face, so that those facing any one eye form a few long runs, and need few draws. */
export const facingOrder = ({ axis }: Cluster): number => mortonCode(axis, DIRECTIONS);

/** A cone of normals that is wider than this cosine is not worth testing. */
const WIDEST_CONE = 0.1;

let normals = new Float64Array(0);

/** The box and the cone of normals of the indices from `first` on. */
export function describeCluster(p: Float32Array, indices: Uint32Array, first: number, count: number): Cluster {
  if (normals.length < count) normals = new Float64Array(count);
  const bounds = emptyBounds();
  const { min, max } = bounds;
  const sum: Vec3 = [0, 0, 0];
  for (let i = 0; i < count; i += 3) {
    const a = indices[first + i] * 3;
    const b = indices[first + i + 1] * 3;
    const c = indices[first + i + 2] * 3;
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], p[a + axis], p[b + axis], p[c + axis]);
      max[axis] = Math.max(max[axis], p[a + axis], p[b + axis], p[c + axis]);
    }
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const scale = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
    sum[0] += normals[i] = x * scale;
    sum[1] += normals[i + 1] = y * scale;
    sum[2] += normals[i + 2] = z * scale;
  }

  // The apex lies behind the plane of every triangle.
  const axis = unit(sum);
  const middle = middleOf(bounds);
  let least = 1;
  let back = 0;
  for (let i = 0; i < count && least > WIDEST_CONE; i += 3) {
    const x = normals[i];
    const y = normals[i + 1];
    const z = normals[i + 2];
    if (!(x || y || z)) continue;
    const a = indices[first + i] * 3;
    const cosine = x * axis[0] + y * axis[1] + z * axis[2];
    least = Math.min(least, cosine);
    back = Math.max(back, (x * (middle[0] - p[a]) + y * (middle[1] - p[a + 1]) + z * (middle[2] - p[a + 2])) / cosine);
  }
  if (least <= WIDEST_CONE) return { first, count, bounds, apex: middle, axis, cutoff: 1 };
  return {
    first,
    count,
    bounds,
    apex: add(middle, axis, -back),
    axis,
    cutoff: Math.sqrt(Math.max(1 - least * least, 0)),
  };
}

/**
 * Clusters of `triangles` each, in the mesh's own order. They take one pass to find, and are compact wherever that
 * order is, as in most scans.
 */
export function* clustersInOrder({ positions, indices }: Mesh, triangles: number): Generator<void, Cluster[]> {
  const clusters: Cluster[] = [];
  for (let first = 0; first < indices.length; first += 3 * triangles) {
    clusters.push(describeCluster(positions, indices, first, Math.min(3 * triangles, indices.length - first)));
    if (clusters.length % 256 === 0) yield;
  }
  return clusters;
}
