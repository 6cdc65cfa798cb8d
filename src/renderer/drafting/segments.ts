// Lines as segments in the whole image, each with its place in the pattern of dashes.
import layouts from '../../../wgsl/drafting/dashes.wgsl?layout';
import type { Matrix } from '../../math/matrix.ts';
import type { Plane } from '../../math/plane.ts';
import type { Eye } from '../../mesh/contours.ts';
import type { Pen } from '../../scene/pens.ts';
import { InkpassError } from '../../util/errors.ts';
import { limits } from '../../util/limits.ts';
import type { View } from '../culling/view.ts';
import type { DraftingGeometry } from './features.ts';
import type { Line } from './mesh-lines.ts';

/** A `Segment` is its two ends, of four numbers each, and then its width, its colour and its rank. */
const WORDS = layouts.Segment.size / 4;
/** Pixels. Points are left out where that moves a line by less than the first, or leaves a segment under the second. */
const TOLERANCE = 0.2;
const SHORTEST = 1.5;
/** Lines are clipped at this many times the image's size, which keeps their ends within 32-bit floats. */
const GUARD_BAND = 2;
/** The cosine of a turn past which a line runs back over itself, as a circle does that is seen edge-on. */
const CUSP = -0.5;
const GOLDEN = 0.618034;

/** Where lines lie, and what draws them. The section and the eye are in the lines' own space. */
export interface LineSpace {
  toClip: Matrix;
  section?: Plane;
  eye: Eye;
  pen: Pen;
}

/** A point is x, y, z and w in clip space, and its height above the section. */
type ClipPoint = Float64Array;

/** Positive on the side that is kept. */
const BOUNDS = [
  (p: ClipPoint) => -p[4],
  (p: ClipPoint) => p[3] - p[2],
  (p: ClipPoint) => GUARD_BAND * p[3] - p[0],
  (p: ClipPoint) => GUARD_BAND * p[3] + p[0],
  (p: ClipPoint) => GUARD_BAND * p[3] - p[1],
  (p: ClipPoint) => GUARD_BAND * p[3] + p[1],
];

const isKept = (p: ClipPoint) =>
  p[4] <= 0 && p[2] <= p[3] && Math.max(Math.abs(p[0]), Math.abs(p[1])) <= GUARD_BAND * p[3];

/** The shares of the way from `a` to `b` between which the segment is kept. */
function keptSpan(a: ClipPoint, b: ClipPoint): [number, number] {
  let [first, last] = [0, 1];
  for (const bound of BOUNDS) {
    const [from, to] = [bound(a), bound(b)];
    if (!(from >= 0 || to >= 0)) return [1, 0];
    if (from < 0) first = Math.max(first, from / (from - to));
    if (to < 0) last = Math.min(last, from / (from - to));
  }
  return [first, last];
}

function project({ toClip: m, section, eye }: LineSpace, points: number[], at: number, out: ClipPoint): void {
  let x = points[at];
  let y = points[at + 1];
  let z = points[at + 2];
  out[4] = section ? section[0] * x + section[1] * y + section[2] * z + section[3] : 0;
  // A contour comes toward the eye, so that its own facets do not hide it.
  if (points[at + 3]) {
    const dx = eye[0] - eye[3] * x;
    const dy = eye[1] - eye[3] * y;
    const dz = eye[2] - eye[3] * z;
    const share = Math.min(points[at + 3] / Math.sqrt(dx * dx + dy * dy + dz * dz), eye[3] ? 0.25 : Infinity);
    x += share * dx;
    y += share * dy;
    z += share * dz;
  }
  for (let row = 0; row < 4; row++) out[row] = m[row] * x + m[4 + row] * y + m[8 + row] * z + m[12 + row];
}

export class SegmentList {
  readonly #view: View;
  readonly #period: number;
  /** As in the `Frame` struct. */
  readonly #depthPerPixel: number[];
  #floats = new Float32Array(1024 * WORDS);
  #words = new Uint32Array(this.#floats.buffer);
  #count = 0;
  #strokes = 0;
  /** The unbroken run in hand: x and y in pixels, depth, and w, for each point. */
  readonly #run: number[] = [];
  readonly #ends = [new Float64Array(5), new Float64Array(5)];

  /** `period` is a dash and a gap, in pixels. */
  constructor(view: View, period: number) {
    this.#view = view;
    this.#period = period;
    this.#depthPerPixel = view.uniforms.depthPerPixel as number[];
  }

  add(line: Line, space: LineSpace): void {
    const { points } = line;
    let whole = true;
    project(space, points, 0, this.#ends[0]);
    for (let i = 1; i < points.length / 4; i++) {
      const a = this.#ends[(i + 1) & 1];
      const b = this.#ends[i & 1];
      project(space, points, i * 4, b);
      if (isKept(a) && isKept(b)) {
        if (!this.#run.length) this.#extend(a, b, 0);
        this.#extend(a, b, 1);
        continue;
      }
      whole = false;
      const [first, last] = keptSpan(a, b);
      if (first < last) {
        if (!this.#run.length) this.#extend(a, b, first);
        this.#extend(a, b, last);
      }
      if (!isKept(b)) this.#finish(space.pen, false, false);
    }
    this.#finish(space.pen, whole && line.closed, whole && Boolean(line.contour));
  }

  #extend(a: ClipPoint, b: ClipPoint, share: number): void {
    const { width, height } = this.#view;
    const w = a[3] + share * (b[3] - a[3]);
    const x = (a[0] + share * (b[0] - a[0])) / w;
    const y = (a[1] + share * (b[1] - a[1])) / w;
    this.#run.push(((1 + x) * width) / 2, ((1 - y) * height) / 2, (a[2] + share * (b[2] - a[2])) / w, w);
  }

  /** The square of the distance between two points of the run, in pixels, with their depth or without. */
  #square(a: number, b: number, deep: boolean): number {
    const run = this.#run;
    const flat = (run[b] - run[a]) ** 2 + (run[b + 1] - run[a + 1]) ** 2;
    if (!deep) return flat;
    return flat + ((run[b + 2] - run[a + 2]) / (this.#depthPerPixel[0] * run[a + 2] + this.#depthPerPixel[1])) ** 2;
  }

  /** Writes the run's segments, and empties it. */
  #finish(pen: Pen, closed: boolean, contour: boolean): void {
    const run = this.#run;
    const first = this.#count;
    let length = 0;
    this.#strokes++;
    for (let start = 0, end = 4; end < run.length; start = end, end += 4) {
      // No point of an arc is farther from its chord than √(arc² − chord²) / 2.
      let arc = Math.sqrt(this.#square(start, end, true));
      for (; end + 4 < run.length; end += 4) {
        arc += Math.sqrt(this.#square(end, end + 4, true));
        const straight = arc * arc - this.#square(start, end + 4, true) < 4 * TOLERANCE ** 2;
        if (!straight && Math.max(this.#square(start, end, false), this.#square(start, end + 4, false)) > SHORTEST ** 2)
          break;
      }
      const span = Math.sqrt(this.#square(start, end, false));
      if (span > 0.01) this.#write(start, end, length, span, pen, this.#count > first);
      length += span;
    }
    run.length = 0;
    // A rough surface has many specks of contour, which would read as dirt.
    if (contour && closed && length < 2 * this.#period) this.#count = first;
    // A loop has a whole number of dashes.
    const periods = closed ? Math.max(Math.round(length / this.#period), 1) / length : 1 / this.#period;
    for (let at = first * WORDS; at < this.#count * WORDS; at += WORDS) {
      this.#floats[at + 3] *= periods;
      this.#floats[at + 7] *= periods;
    }
  }

  #write(start: number, end: number, along: number, span: number, pen: Pen, continues: boolean): void {
    if (this.#count === limits.hiddenSegments) {
      throw new InkpassError(
        `hidden lines: the picture has more than the limit of ${limits.hiddenSegments.toLocaleString('en')} segments; hide some parts, or draw it smaller`,
      );
    }
    const at = this.#count++ * WORDS;
    if (at === this.#floats.length) {
      const words = new Uint32Array(2 * at);
      words.set(this.#words);
      [this.#words, this.#floats] = [words, new Float32Array(words.buffer)];
    }
    const [run, out] = [this.#run, this.#floats];
    for (let axis = 0; axis < 3; axis++) {
      out[at + axis] = run[start + axis];
      out[at + 4 + axis] = run[end + axis];
    }
    out[at + 3] = along;
    out[at + 7] = along + span;
    if (continues) {
      const last = at - WORDS;
      const ahead =
        (out[at + 4] - out[at]) * (out[last + 4] - out[last]) +
        (out[at + 5] - out[at + 1]) * (out[last + 5] - out[last + 1]);
      if (ahead < CUSP * span * (out[last + 7] - out[last + 3])) this.#strokes++;
    }
    const pixelSize = (this.#view.pixelSize * (run[start + 3] + run[end + 3])) / 2;
    out[at + 8] = Math.min(
      Math.max(pen.pixels, pen.share * this.#view.height, pen.units / pixelSize),
      limits.lineWidth,
    );
    this.#words[at + 9] = pen.color;
    out[at + 10] = (this.#strokes * GOLDEN) % 1;
  }

  /** Two triangles for each segment. */
  geometry(): DraftingGeometry {
    return { vertices: this.#floats.subarray(0, this.#count * WORDS), count: 6 * this.#count };
  }
}
