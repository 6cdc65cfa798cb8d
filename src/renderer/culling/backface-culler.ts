// Drops back faces one by one, before the driver shades their vertices. A GPU does that faster itself; a CPU driver
// does not.
import { vertexLayouts } from '../../../passes/geometry/geometry-pass.ts';
import type { GrowingBuffer } from '../../gpu/buffers.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { memo } from '../../util/cache.ts';
import type { Draw } from './draw-list.ts';
import type { View } from './view.ts';

/** A scene with more than these is left alone, and so is a mesh with fewer triangles than the last. */
const MOST_INSTANCES = 2048;
const MOST_TRIANGLES = 1_000_000;
const FEWEST_TRIANGLES = 64;
const WORDS = vertexLayouts[1].arrayStride / 4;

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

/** Appends the triangles of a run that face `eye`. Gives the new end. */
function keepFront(out: Uint32Array, start: number, planes: Float64Array, run: Draw): number {
  const { indices } = run.batch.piece.mesh;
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

export class BackfaceCuller {
  readonly #buffer: GrowingBuffer;
  readonly #triangles: number;
  #indices?: Uint32Array;

  /** `triangles` counts every instance in the scene. */
  constructor(buffer: GrowingBuffer, triangles: number) {
    this.#buffer = buffer;
    this.#triangles = triangles;
  }

  /** The same picture from fewer triangles. The draws are valid until the next call. */
  sift(draws: Draw[], view: View, instances: Float32Array): Draw[] {
    if (this.#triangles > MOST_TRIANGLES || instances.length > MOST_INSTANCES * WORDS) return draws;
    const suits = ({ batch, cullMode }: Draw) =>
      cullMode !== 'none' && !batch.deformer && batch.piece.mesh.indices.length >= 3 * FEWEST_TRIANGLES;
    if (!draws.some(suits)) return draws;
    this.#indices ??= new Uint32Array(this.#triangles * 3);
    const indices = this.#buffer.reserve(this.#indices.byteLength);
    const sifted: Draw[] = [];
    let end = 0;
    for (const draw of draws) {
      const { batch, cullMode, firstInstance, instanceCount } = draw;
      if (!suits(draw)) {
        sifted.push(draw);
        continue;
      }
      const planes = memo(knownPlanes, batch.piece.mesh, () => planesOf(batch.piece.mesh));
      for (let i = firstInstance; i < firstInstance + instanceCount; i++) {
        let open = sifted[sifted.length - 1];
        if (!open?.indices || open.firstInstance !== i) {
          placeEye(view, instances, i * WORDS);
          open = { batch, cullMode, indices, firstIndex: end, indexCount: 0, firstInstance: i, instanceCount: 1 };
          sifted.push(open);
        }
        end = keepFront(this.#indices, end, planes, draw);
        open.indexCount = end - open.firstIndex;
      }
    }
    this.#buffer.write(this.#indices.subarray(0, end));
    return sifted.filter(({ indexCount }) => indexCount > 0);
  }
}
