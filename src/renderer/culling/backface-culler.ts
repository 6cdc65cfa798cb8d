// Drops back faces one by one, before the driver shades their vertices. A GPU does that faster itself; a CPU driver
// does not.
import type { Mesh } from '../../mesh/mesh.ts';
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
/** A mesh of no more triangles keeps their planes, at 32 bytes each. */
const MOST_PLANES = 500_000;

const knownPlanes = new WeakMap<Mesh, Float64Array>();

/** For each triangle, a, b, c and d such that ax + by + cz + d is positive before its front. */
function planesOf({ positions: p, indices }: Mesh): Float64Array {
  const planes = new Float64Array((indices.length / 3) * 4);
  for (let i = 0, at = 0; i < indices.length; i += 3, at += 4) {
    const a = indices[i] * 3;
    const b = indices[i + 1] * 3;
    const c = indices[i + 2] * 3;
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      planes[at + axis] = (p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]);
      planes[at + 3] -= planes[at + axis] * p[a + axis];
    }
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

/** Simplifying leaves slivers that lie folded over. One that is thinner than `sliver` on screen stays, or a pinhole would show. */
function keepFrontDirectly(
  out: Uint32Array,
  start: number,
  p: Float32Array,
  indices: Uint32Array,
  run: Draw,
  sliver: number,
): number {
  const [ex, ey, ez, w] = eye;
  const slack = sliver * sliver;
  let end = start;
  for (let i = run.firstIndex, last = i + run.indexCount; i < last; i += 3) {
    const a = indices[i] * 3;
    const b = indices[i + 1] * 3;
    const c = indices[i + 2] * 3;
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    const tx = ex - w * p[a];
    const ty = ey - w * p[a + 1];
    const tz = ez - w * p[a + 2];
    const facing = (uy * vz - uz * vy) * tx + (uz * vx - ux * vz) * ty + (ux * vy - uy * vx) * tz;
    if (facing < 0) {
      const reach = tx * tx + ty * ty + tz * tz;
      const sides = ux * ux + uy * uy + uz * uz + vx * vx + vy * vy + vz * vz;
      if (facing * facing > slack * sides * reach * reach) continue;
    }
    out[end++] = indices[i];
    out[end++] = indices[i + 1];
    out[end++] = indices[i + 2];
  }
  return end;
}

/** Appends the triangles of a run that face `eye`. Gives the new end. */
function keepFront(out: Uint32Array, start: number, run: Draw, { pixelSize }: View): number {
  const { mesh } = run.batch.prepared;
  const { indices } = mesh;
  if (run.lod || indices.length > 3 * MOST_PLANES)
    return keepFrontDirectly(out, start, mesh.positions, run.lod?.indices ?? indices, run, SLIVER * pixelSize);
  const planes = memo(knownPlanes, mesh, () => planesOf(mesh));
  const last = run.firstIndex + run.indexCount;
  let end = start;
  for (let i = run.firstIndex, at = (i / 3) * 4; i < last; i += 3, at += 4) {
    if (planes[at] * eye[0] + planes[at + 1] * eye[1] + planes[at + 2] * eye[2] + planes[at + 3] * eye[3] < 0) continue;
    out[end++] = indices[i];
    out[end++] = indices[i + 1];
    out[end++] = indices[i + 2];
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
