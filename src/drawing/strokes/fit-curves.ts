// Lines and cubic Béziers through a polyline, after Schneider, "An Algorithm for Automatically Fitting Digitized Curves"
// (1990). Corners and straight edges stay exact, and a coarse polygon stays one, as it does in a rendered picture.
import { arcLengths, hypot, type Polyline, placeAt, valueAt } from './polyline.ts';

/** Pixels. A curve keeps this near the polyline's points. */
const AT_POINTS = 0.22;
/** Pixels. Turns and tangents are measured over this length, so that a jog between two facets is no corner. */
const BASELINE = 1.5;
/** Radians. */
const CORNER = 0.7;
/** Pixels between the samples of a segment. */
const SAMPLE = 6;
const REFINEMENTS = 3;

type Direction = [number, number];

const direction = (x: number, y: number): Direction => [x / (hypot(x, y) || 1), y / (hypot(x, y) || 1)];

interface Samples {
  x: number[];
  y: number[];
  along: number[];
  /** The inverse square of how far the curve may be from each. */
  weights: number[];
  /** For each point of the polyline: its sample. */
  ofPoint: number[];
}

function sample(line: Polyline, lengths: number[], straight: boolean[], tolerance: number): Samples {
  const samples: Samples = { x: [], y: [], along: [], weights: [], ofPoint: [] };
  for (let i = 0; i < lengths.length; i++) {
    samples.ofPoint.push(samples.x.length);
    const length = i + 1 < lengths.length ? lengths[i + 1] - lengths[i] : 0;
    const steps = straight[i] || length < 2 ? 1 : 2 * Math.ceil(length / (2 * SAMPLE));
    for (let step = 0; step < steps; step++) {
      samples.x.push(valueAt(line, i + step / steps, 0));
      samples.y.push(valueAt(line, i + step / steps, 1));
      samples.along.push(lengths[i] + (length * step) / steps);
      samples.weights.push((step ? tolerance : AT_POINTS) ** -2);
    }
  }
  return samples;
}

/** The cubic between two samples that leaves along `out` and arrives along `into`, or else the sample that it misses most. */
function fitCubic(samples: Samples, from: number, to: number, out: Direction, into: Direction): number[] | number {
  const { x, y, along, weights } = samples;
  const length = along[to] - along[from];
  const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
  const places: number[] = [];
  for (let i = from; i <= to; i++) places.push((along[i] - along[from]) / length);
  let worst = from;
  for (let round = 0; round <= REFINEMENTS; round++) {
    // Least squares for the lengths of the two handles. Coordinates are from the first sample.
    let aa = 0;
    let ab = 0;
    let bb = 0;
    let ar = 0;
    let br = 0;
    for (let i = from + 1; i < to; i++) {
      const t = places[i - from];
      const a = 3 * t * (1 - t) * (1 - t);
      const b = 3 * t * t * (1 - t);
      const rx = x[i] - x[from] - dx * (b + t * t * t);
      const ry = y[i] - y[from] - dy * (b + t * t * t);
      aa += weights[i] * a * a;
      ab -= weights[i] * a * b * (out[0] * into[0] + out[1] * into[1]);
      bb += weights[i] * b * b;
      ar += weights[i] * a * (rx * out[0] + ry * out[1]);
      br -= weights[i] * b * (rx * into[0] + ry * into[1]);
    }
    let first = (ar * bb - br * ab) / (aa * bb - ab * ab);
    let second = (br * aa - ar * ab) / (aa * bb - ab * ab);
    if (!(Math.min(first, second) > 0.05 * length && first + second < 1.1 * length)) first = second = length / 3;
    const x1 = out[0] * first;
    const y1 = out[1] * first;
    const x2 = dx - into[0] * second;
    const y2 = dy - into[1] * second;

    // The curve is ((p t + q) t + r) t.
    const px = dx + 3 * (x1 - x2);
    const qx = 3 * (x2 - 2 * x1);
    const rx = 3 * x1;
    const py = dy + 3 * (y1 - y2);
    const qy = 3 * (y2 - 2 * y1);
    const ry = 3 * y1;
    let most = 0;
    for (let i = from + 1; i < to; i++) {
      const t = places[i - from];
      const ex = ((px * t + qx) * t + rx) * t - (x[i] - x[from]);
      const ey = ((py * t + qy) * t + ry) * t - (y[i] - y[from]);
      const error = (ex * ex + ey * ey) * weights[i];
      if (error > most) worst = i;
      most = Math.max(most, error);
      // A step of Gauss and Newton's method toward the curve's nearest point.
      const tx = (3 * px * t + 2 * qx) * t + rx;
      const ty = (3 * py * t + 2 * qy) * t + ry;
      places[i - from] = Math.min(Math.max(t - (ex * tx + ey * ty) / (tx * tx + ty * ty || 1), 0), 1);
    }
    if (most <= 1) return [x[from] + x1, y[from] + y1, x[from] + x2, y[from] + y2, x[to], y[to]];
    if (most > (round ? 25 : 1000)) break;
  }
  return worst;
}

/** A stroke's `path`. A curve may bow `tolerance` pixels from the middle of a segment. */
export function fitCurves(line: Polyline, closed: boolean, tolerance: number): number[][] {
  const last = line.length / 3 - 1;
  const point = (i: number) => [line[i * 3], line[i * 3 + 1]];
  if (last === 1) return [point(0), point(1)];
  const lengths = arcLengths(line);
  const total = lengths[last];
  const chord = (i: number, step: number) => {
    const length = lengths[i] + step;
    const place = placeAt(lengths, closed ? (length + total) % total : length);
    const sign = Math.sign(step);
    return direction(
      (valueAt(line, place, 0) - line[i * 3]) * sign,
      (valueAt(line, place, 1) - line[i * 3 + 1]) * sign,
    );
  };
  const baseline = Math.min(BASELINE, total / 8);
  const before = lengths.map((_, i) => chord(i, -baseline));
  const after = lengths.map((_, i) => chord(i, baseline));
  const turns = lengths.map((_, i) => {
    if (!closed && (i === 0 || i === last)) return Math.PI;
    return Math.acos(Math.min(Math.max(before[i][0] * after[i][0] + before[i][1] * after[i][1], -1), 1));
  });
  const isCorner = (i: number) => turns[i] > CORNER;
  // An arc through a segment's ends bows by an eighth of its length times the turn at each.
  const straight = lengths.map((_, i) => {
    if (i === last || (isCorner(i) && isCorner(i + 1))) return true;
    const turn = Math.max(isCorner(i) ? 0 : turns[i], isCorner(i + 1) ? 0 : turns[i + 1]);
    return ((lengths[i + 1] - lengths[i]) * turn) / 8 > 1.2 * tolerance;
  });
  const samples = sample(line, lengths, straight, tolerance);

  /** The tangent at a point, for the curve on one side of it. A curve carries on from a straight edge. */
  function tangent(i: number, leaving: boolean): Direction {
    const behind = (i || last) - 1;
    const ahead = i % last;
    if (isCorner(i)) {
      // That of a circle through this point and the next two.
      const own = leaving ? after[i] : before[i];
      const other = leaving ? i + 1 : i - 1;
      if (isCorner(other)) return own;
      const [x, y] = tangent(other, leaving);
      const twice = 2 * (x * own[0] + y * own[1]);
      return direction(twice * own[0] - x, twice * own[1] - y);
    }
    // The shorter segment says more about the tangent, unless the other is straight and much the longer.
    const [a, b] = [behind, ahead].map((k) => Math.max(lengths[k + 1] - lengths[k], baseline));
    if (straight[behind] && a > 3 * b) return before[i];
    if (straight[ahead] && b > 3 * a) return after[i];
    return direction(before[i][0] * b + after[i][0] * a, before[i][1] * b + after[i][1] * a);
  }

  const path = [point(0)];
  function addCurves(from: number, to: number): void {
    const curve = fitCubic(
      samples,
      samples.ofPoint[from],
      samples.ofPoint[to],
      tangent(from, true),
      tangent(to, false),
    );
    if (typeof curve !== 'number') path.push(curve);
    else if (to - from === 1) path.push(point(to));
    else {
      // Near the worst sample, but not so near an end that the time becomes quadratic.
      const margin = Math.ceil((to - from) / 4);
      const split = Math.min(Math.max(Math.round(placeAt(lengths, samples.along[curve])), from + margin), to - margin);
      addCurves(from, split);
      addCurves(split, to);
    }
  }
  for (let from = 0, to = 1; from < last; from = to++) {
    while (!straight[from] && !straight[to] && !isCorner(to)) to++;
    // It takes three segments to suggest a curve.
    if (to - from < 3) for (let i = from + 1; i <= to; i++) path.push(point(i));
    else addCurves(from, to);
  }
  return path;
}
