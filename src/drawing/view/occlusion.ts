// Which stretches of a segment lie behind a triangle. Each triangle's shadow is the meeting of four half-spaces: three
// through the eye and its edges, and one behind its plane.
import { MOST_DEPTH } from '../model/bvh.ts';
import { CLEAR, type ProjectedModel, WHOLE } from './projected-model.ts';

/** Pixels. A triangle hides nothing that stays this near its plane: its own edges, a seam, or a flush label's. */
export const FLUSH = 0.05;
/** Pixels. Each triangle grows by this, so that no line shows between two of them. */
const OVERLAP = 1e-5;

export class Occlusion {
  /** After `find`: the hidden stretches, as `count` pairs of shares of the segment, in order. */
  stretches = new Float64Array(64);
  count = 0;
  readonly #view: ProjectedModel;
  readonly #stack = new Uint32Array(MOST_DEPTH);
  /** The segment's two ends, the line through them on screen, and the least tolerance. */
  readonly #segment = new Float64Array(12);

  constructor(view: ProjectedModel) {
    this.#view = view;
  }

  /** `ends` holds X, Y, Z and W of two points in front of the eye. `slack` is the model's own error, in units of Z. */
  find(ends: Float64Array, slack: number): void {
    const { model, points, states, clipped, boxes } = this.#view;
    const { triangles, links, counts } = model.bvh;
    const { corners } = model.mesh;
    const x0 = ends[0] / ends[3];
    const y0 = ends[1] / ends[3];
    const x1 = ends[4] / ends[7];
    const y1 = ends[5] / ends[7];
    const left = Math.min(x0, x1) - OVERLAP;
    const right = Math.max(x0, x1) + OVERLAP;
    const top = Math.min(y0, y1) - OVERLAP;
    const bottom = Math.max(y0, y1) + OVERLAP;
    const back = Math.max(ends[2], ends[6]) - FLUSH * Math.min(ends[3], ends[7]);
    const length = Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2) || 1;
    const a = (y0 - y1) / length;
    const b = (x1 - x0) / length;
    const c = -a * x0 - b * y0;
    const segment = this.#segment;
    for (let i = 0; i < 8; i++) segment[i] = ends[i];
    segment[8] = a;
    segment[9] = b;
    segment[10] = c;
    segment[11] = slack;
    // The corners of a box that lie farthest to either side of the line.
    const highX = a > 0 ? 3 : 0;
    const highY = b > 0 ? 4 : 1;

    const stack = this.#stack;
    this.count = 0;
    stack[0] = 0;
    for (let depth = counts.length ? 1 : 0; depth > 0; ) {
      const node = stack[--depth];
      const at = node * 6;
      if (boxes[at] > right || boxes[at + 3] < left || boxes[at + 1] > bottom || boxes[at + 4] < top) continue;
      if (boxes[at + 2] > back || a * boxes[at + highX] + b * boxes[at + highY] + c < -OVERLAP) continue;
      if (a * boxes[at + 3 - highX] + b * boxes[at + 5 - highY] + c > OVERLAP) continue;
      if (!counts[node]) {
        // The nearer child first: it may hide all that is left.
        const second = links[node];
        const nearer = boxes[at + 8] < boxes[second * 6 + 2];
        stack[depth++] = nearer ? second : node + 1;
        stack[depth++] = nearer ? node + 1 : second;
        continue;
      }
      for (let i = links[node], end = i + counts[node]; i < end; i++) {
        const triangle = triangles[i];
        if (states[triangle] === WHOLE) {
          this.#shade(points, corners[triangle * 3] * 4, corners[triangle * 3 + 1] * 4, corners[triangle * 3 + 2] * 4);
        } else if (states[triangle] !== CLEAR) {
          const polygon = clipped.get(triangle) as Float64Array;
          for (let k = 8; k < polygon.length; k += 4) this.#shade(polygon, 0, k - 4, k);
        }
      }
      if (this.count === 1 && this.stretches[0] === 0 && this.stretches[1] === 1) return;
    }
  }

  /** Adds what the triangle at three offsets of `p` hides. */
  #shade(p: Float64Array, a: number, b: number, c: number): void {
    const s = this.#segment;
    const sideA = s[8] * p[a] + s[9] * p[a + 1] + s[10] * p[a + 3];
    const sideB = s[8] * p[b] + s[9] * p[b + 1] + s[10] * p[b + 3];
    const sideC = s[8] * p[c] + s[9] * p[c + 1] + s[10] * p[c + 3];
    const margin = OVERLAP * p[a + 3];
    if (sideA > margin ? sideB > margin && sideC > margin : sideA < -margin && sideB < -margin && sideC < -margin)
      return;

    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const away = this.#view.projection.perspective ? nx * p[a] + ny * p[a + 1] + nz * p[a + 2] : nz;
    if (away === 0) return;
    const sign = away > 0 ? 1 : -1;
    const scale = sign / Math.sqrt(nx * nx + ny * ny + nz * nz);
    const behindStart = (nx * (s[0] - p[a]) + ny * (s[1] - p[a + 1]) + nz * (s[2] - p[a + 2])) * scale;
    const behindEnd = (nx * (s[4] - p[a]) + ny * (s[5] - p[a + 1]) + nz * (s[6] - p[a + 2])) * scale;
    // How far each end is behind the plane, past the tolerance.
    const pastStart = behindStart - Math.max(FLUSH * s[3], s[11]);
    const pastEnd = behindEnd - Math.max(FLUSH * s[7], s[11]);
    if (!(pastStart > 0 || pastEnd > 0)) return;

    let from = behindStart < 0 ? behindStart / (behindStart - behindEnd) : 0;
    let to = behindEnd < 0 ? behindStart / (behindStart - behindEnd) : 1;
    for (let k = 0; k < 3; k++) {
      const i = k === 0 ? a : k === 1 ? b : c;
      const j = k === 0 ? b : k === 1 ? c : a;
      const ex = sign * (p[i + 1] * p[j + 3] - p[i + 3] * p[j + 1]);
      const ey = sign * (p[i + 3] * p[j] - p[i] * p[j + 3]);
      const ew = sign * (p[i] * p[j + 1] - p[i + 1] * p[j]) + OVERLAP * (Math.abs(ex) + Math.abs(ey));
      const start = ex * s[0] + ey * s[1] + ew * s[3];
      const end = ex * s[4] + ey * s[5] + ew * s[7];
      if (start < 0) {
        if (end <= 0) return;
        from = Math.max(from, start / (start - end));
      } else if (end < 0) to = Math.min(to, start / (start - end));
    }
    if (from < to) this.#add(from, to);
  }

  #add(from: number, to: number): void {
    let { stretches } = this;
    let first = 0;
    while (first < this.count && stretches[first * 2 + 1] < from) first++;
    let last = first;
    while (last < this.count && stretches[last * 2] <= to) last++;
    const start = last > first ? Math.min(from, stretches[first * 2]) : from;
    const end = last > first ? Math.max(to, stretches[last * 2 - 1]) : to;
    if (this.count * 2 === stretches.length) {
      this.stretches = new Float64Array(stretches.length * 2);
      this.stretches.set(stretches);
      stretches = this.stretches;
    }
    if (last !== first + 1 && last < this.count) stretches.copyWithin(first * 2 + 2, last * 2, this.count * 2);
    stretches[first * 2] = start;
    stretches[first * 2 + 1] = end;
    this.count += 1 - (last - first);
  }
}
