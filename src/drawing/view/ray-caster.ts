import { MOST_DEPTH } from '../model/bvh.ts';
import { normalsDot } from '../model/world-mesh.ts';
import { FLUSH } from './occlusion.ts';
import { CLEAR, type ProjectedModel, WHOLE } from './projected-model.ts';

/** The cosine of about half a degree. */
export const PARALLEL = 0.99996;

/** Finds what a point of the picture shows. */
export class RayCaster {
  /** After `cast`: the Z of what it found. */
  z = Infinity;
  readonly #view: ProjectedModel;
  readonly #stack = new Uint32Array(MOST_DEPTH);

  constructor(view: ProjectedModel) {
    this.#view = view;
  }

  /** The nearest triangle, or −1. Among faces in one plane, that of the surface `favoured` wins. */
  cast(x: number, y: number, favoured: number): number {
    const { model, projection, points, states, clipped, boxes } = this.#view;
    const { triangles, links, counts } = model.bvh;
    const { corners, normals, surfaceOf } = model.mesh;
    const stack = this.#stack;
    let best = -1;
    let nearest = Infinity;
    let margin = 0;
    stack[0] = 0;
    for (let depth = counts.length ? 1 : 0; depth > 0; ) {
      const node = stack[--depth];
      const at = node * 6;
      if (boxes[at] > x || boxes[at + 3] < x || boxes[at + 1] > y || boxes[at + 4] < y) continue;
      if (boxes[at + 2] > nearest + margin) continue;
      if (!counts[node]) {
        const second = links[node];
        const nearer = boxes[at + 8] < boxes[second * 6 + 2];
        stack[depth++] = nearer ? second : node + 1;
        stack[depth++] = nearer ? node + 1 : second;
        continue;
      }
      for (let i = links[node], end = i + counts[node]; i < end; i++) {
        const triangle = triangles[i];
        let z = Infinity;
        if (states[triangle] === WHOLE) {
          z = depthAt(
            x,
            y,
            points,
            corners[triangle * 3] * 4,
            corners[triangle * 3 + 1] * 4,
            corners[triangle * 3 + 2] * 4,
          );
        } else if (states[triangle] !== CLEAR) {
          const polygon = clipped.get(triangle) as Float64Array;
          for (let k = 8; k < polygon.length; k += 4) z = Math.min(z, depthAt(x, y, polygon, 0, k - 4, k));
        }
        if (z === Infinity || z > nearest + margin) continue;
        const flush = z > nearest - margin && Math.abs(normalsDot(normals, triangle, best)) > PARALLEL;
        if (flush ? surfaceOf[best] === favoured || (surfaceOf[triangle] !== favoured && z > nearest) : z > nearest)
          continue;
        best = triangle;
        nearest = z;
        margin = 2 * FLUSH * projection.pixelAt(z);
      }
    }
    this.z = nearest;
    return best;
  }
}

/** The Z at a point of the picture of the triangle at three offsets of `p`, or Infinity outside it. */
function depthAt(x: number, y: number, p: Float64Array, a: number, b: number, c: number): number {
  const ax = p[a] - x * p[a + 3];
  const ay = p[a + 1] - y * p[a + 3];
  const bx = p[b] - x * p[b + 3];
  const by = p[b + 1] - y * p[b + 3];
  const cx = p[c] - x * p[c + 3];
  const cy = p[c + 1] - y * p[c + 3];
  const u = bx * cy - by * cx;
  const v = cx * ay - cy * ax;
  const w = ax * by - ay * bx;
  const inside = (u >= 0 && v >= 0 && w >= 0) || (u <= 0 && v <= 0 && w <= 0);
  return inside && u + v + w !== 0 ? (u * p[a + 2] + v * p[b + 2] + w * p[c + 2]) / (u + v + w) : Infinity;
}
