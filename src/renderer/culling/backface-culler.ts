// Drops back faces one by one, before the driver shades their vertices. A GPU does that faster itself; a CPU driver
// does not.
import { diagonalOf, middleOf } from '../../math/bounds.ts';
import { add, length } from '../../math/vector.ts';
import { memo } from '../../util/cache.ts';
import { type InstanceTable, ROW_WORDS } from '../gpu-scene/instance-table.ts';
import type { Draw, DrawList } from './draw-list.ts';
import type { View } from './view.ts';

/** A frame with more than these is left alone, and so is a mesh with fewer triangles than the last. */
const MOST_INSTANCES = 2048;
const MOST_TRIANGLES = 1_000_000;
const FEWEST_TRIANGLES = 64;
/** Pixels: as far as the rasteriser's snapping can turn a triangle over. */
const SLIVER = 1 / 16;
/** Planes are worked out for this many triangles at a time, as frames draw them, and take 32 bytes each. */
const BLOCK = 1024;
const MOST_BLOCKS = 2048;

/** By a mesh or its levels of detail, and then by block. */
const knownPlanes = new WeakMap<object, Map<number, Float64Array>>();

/**
 * For each triangle, a, b, c and d such that ax + by + cz + d is positive before its front. The length of (a, b, c)
 * is about the triangle's width.
 */
function planesOf(p: Float32Array, indices: Uint32Array): Float64Array {
  const planes = new Float64Array((indices.length / 3) * 4);
  for (let i = 0, at = 0; i < indices.length; i += 3, at += 4) {
    const a = indices[i] * 3;
    const b = indices[i + 1] * 3;
    const c = indices[i + 2] * 3;
    let sides = 0;
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      planes[at + axis] = (p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]);
      planes[at + 3] -= planes[at + axis] * p[a + axis];
      sides += (p[b + axis] - p[a + axis]) ** 2 + (p[c + axis] - p[a + axis]) ** 2;
    }
    for (let j = at; j < at + 4; j++) planes[j] /= Math.sqrt(sides);
  }
  return planes;
}

/** The eye in an instance's own space: a point with w = 1, or for an orthographic view a direction with w = 0. */
const eye = new Float64Array(4);

/** Solves by Cramer's rule. `m` holds the rows of the instance's matrix from `at`. */
function placeEye(view: View, m: Float32Array, at: number): void {
  let determinant = 0;
  eye.fill(0);
  for (let row = 0; row < 3; row++) {
    const value = view.perspective ? view.eye[row] - m[at + row * 4 + 3] : -view.forward[row];
    const a = at + ((row + 1) % 3) * 4;
    const b = at + ((row + 2) % 3) * 4;
    for (let axis = 0; axis < 3; axis++) {
      const cofactor =
        m[a + ((axis + 1) % 3)] * m[b + ((axis + 2) % 3)] - m[a + ((axis + 2) % 3)] * m[b + ((axis + 1) % 3)];
      eye[axis] += cofactor * value;
      if (row === 0) determinant += cofactor * m[at + axis];
    }
  }
  for (let axis = 0; axis < 3; axis++) eye[axis] /= determinant;
  eye[3] = view.perspective ? 1 : 0;
}

/** Appends the triangles of a run that face `eye`. Gives the new end. */
function keepFront(out: Uint32Array, start: number, run: Draw, { pixelSize }: View): number {
  const { mesh, bounds } = run.batch.prepared;
  const { indices } = run.lod ?? mesh;
  const [x, y, z, w] = eye;
  // Simplifying leaves slivers that lie folded over. One that is thin enough on screen stays, or a pinhole would show.
  const farthest = length(add([x, y, z], middleOf(bounds), -w)) + (w * diagonalOf(bounds)) / 2;
  const least = run.lod ? -SLIVER * pixelSize * farthest ** 2 : 0;
  const blocks = memo(knownPlanes, run.lod ?? mesh, () => new Map<number, Float64Array>());
  if (blocks.size > MOST_BLOCKS) blocks.clear();
  let end = start;
  for (let i = run.firstIndex, last = i + run.indexCount; i < last; ) {
    const first = i - (i % (3 * BLOCK));
    const planes = memo(blocks, first, () => planesOf(mesh.positions, indices.subarray(first, first + 3 * BLOCK)));
    for (let at = ((i - first) / 3) * 4; i < last && at < planes.length; i += 3, at += 4) {
      if (planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3] * w < least) continue;
      out[end++] = indices[i];
      out[end++] = indices[i + 1];
      out[end++] = indices[i + 2];
    }
  }
  return end;
}

const suits = ({ batch, cullMode }: Draw) =>
  cullMode !== 'none' && !batch.deformer && batch.prepared.mesh.indices.length >= 3 * FEWEST_TRIANGLES;

export class BackfaceCuller {
  #indices = new Uint32Array(0);

  /** The same picture from fewer triangles. The list's indices are valid until the next call. */
  cull(list: DrawList, view: View, { floats }: InstanceTable): DrawList {
    const suited = list.draws.filter(suits);
    const instances = suited.reduce((sum, { instanceCount }) => sum + instanceCount, 0);
    const most = suited.reduce((sum, { instanceCount, indexCount }) => sum + instanceCount * indexCount, 0);
    if (!most || most > 3 * MOST_TRIANGLES || instances - suited.length > MOST_INSTANCES) return list;
    // With room to spare, a moving camera grows no buffer.
    if (this.#indices.length < most) this.#indices = new Uint32Array(Math.min(3 * most, 3 * MOST_TRIANGLES));
    const draws: Draw[] = [];
    let end = 0;
    for (const draw of list.draws) {
      const { batch, cullMode, occludee, firstInstance, instanceCount } = draw;
      if (!suits(draw)) {
        draws.push(draw);
        continue;
      }
      for (let i = firstInstance; i < firstInstance + instanceCount; i++) {
        let open = draws[draws.length - 1];
        if (!open?.ownIndices || open.firstInstance !== i || open.occludee !== occludee) {
          placeEye(view, floats, i * ROW_WORDS);
          open = {
            batch,
            cullMode,
            occludee,
            ownIndices: true,
            firstIndex: end,
            indexCount: 0,
            firstInstance: i,
            instanceCount: 1,
          };
          draws.push(open);
        }
        end = keepFront(this.#indices, end, draw, view);
        open.indexCount = end - open.firstIndex;
      }
    }
    return {
      ...list,
      draws: draws.filter(({ indexCount }) => indexCount > 0),
      indices: this.#indices.subarray(0, end),
    };
  }
}
