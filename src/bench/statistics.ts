// Frame times have a long right tail, so every estimate here is one that a few stalls cannot move.
import type { Ratio, Stats } from './types.ts';

/** A difference is clear only if its whole interval lies beyond this share: memory placement alone gives about 1%. */
export const SMALLEST_DIFFERENCE = 0.02;
/** The share of samples left out at each end of a trimmed mean. */
const TRIM = 0.2;

const ascending = (values: readonly number[]) => [...values].sort((a, b) => a - b);
export const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

/** Interpolates between the two nearest ranks. */
export function quantile(values: readonly number[], share: number): number {
  const sorted = ascending(values);
  const rank = (sorted.length - 1) * share;
  const below = Math.floor(rank);
  return sorted[below] + (sorted[Math.ceil(rank)] - sorted[below]) * (rank - below);
}

export const median = (values: readonly number[]) => quantile(values, 0.5);
export const geometricMean = (values: readonly number[]) => Math.exp(sum(values.map(Math.log)) / values.length);

/** The narrowest pair of order statistics that holds the median of any distribution 95% of the time. */
function medianInterval(values: readonly number[]): [number, number] {
  const sorted = ascending(values);
  const n = sorted.length;
  // The count of samples under the median is binomial. In logarithms, since 2^-n underflows.
  let logChance = -n * Math.LN2;
  let tail = Math.exp(logChance);
  let outside = 0;
  for (; ; outside++) {
    logChance += Math.log((n - outside) / (outside + 1));
    tail += Math.exp(logChance);
    if (tail > 0.025) break;
  }
  return [sorted[outside], sorted[n - 1 - outside]];
}

/** Needs at least one sample. */
export function summarize(samples: readonly number[]): Stats {
  return {
    median: median(samples),
    p95: quantile(samples, 0.95),
    ci95: medianInterval(samples),
    samples: [...samples],
  };
}

/** The 97.5% point of Student's t: tabulated up to 4 degrees of freedom, and then the Cornish-Fisher series. */
export function studentT(degrees: number): number {
  if (degrees < 5) return [12.706, 4.303, 3.182, 2.776][Math.max(0, Math.floor(degrees) - 1)];
  return 1.959964 + 2.37227 / degrees + 2.8225 / degrees ** 2 + 2.55585 / degrees ** 3 + 1.58953 / degrees ** 4;
}

/** The 20% trimmed mean, and the variance of that estimate (Yuen's). */
function trimmedMean(values: readonly number[]) {
  const sorted = ascending(values);
  const cut = Math.floor(sorted.length * TRIM);
  const kept = sorted.slice(cut, sorted.length - cut);
  const winsorized = sorted.map((value) => Math.min(Math.max(value, kept[0]), kept[kept.length - 1]));
  const centre = sum(winsorized) / winsorized.length;
  const squares = sum(winsorized.map((value) => (value - centre) ** 2));
  return {
    mean: sum(kept) / kept.length,
    variance: squares / (kept.length * (kept.length - 1)),
    degrees: kept.length - 1,
  };
}

/** From the logarithm of a ratio, and the half width of its interval, which is NaN where there is none. */
function judge(logRatio: number, halfWidth: number): Ratio {
  const ratio = Math.exp(logRatio);
  const [low, high] = [Math.exp(logRatio - halfWidth), Math.exp(logRatio + halfWidth)];
  if (!Number.isFinite(high)) return { ratio, ci95: null, verdict: 'no clear difference' };
  const margin = 1 + SMALLEST_DIFFERENCE;
  return {
    ratio,
    ci95: [low, high],
    verdict: low > margin ? 'slower' : high < 1 / margin ? 'faster' : 'no clear difference',
  };
}

/** Trimming can leave samples that a clock rounded all alike, which would claim a precision that is not there. */
const roundingError = (stepMs: number, ...series: (readonly number[])[]) =>
  stepMs / 2 / Math.min(...series.map(median));

/**
 * `times` over `baseline`, where equal indices were measured in the same round, so that drift cancels.
 * A round in which either is not above zero is left out. Null if none remains.
 */
export function pairedRatio(baseline: readonly number[], times: readonly number[], stepMs = 0): Ratio | null {
  const pairs = baseline.map((base, round) => [base, times[round]]).filter(([base, time]) => base > 0 && time > 0);
  if (pairs.length === 0) return null;
  const { mean, variance, degrees } = trimmedMean(pairs.map(([base, time]) => Math.log(time / base)));
  return judge(mean, studentT(degrees) * Math.sqrt(variance) + roundingError(stepMs, pairs.flat()));
}

/** `after` over `before`, from separate runs: Yuen's test, with Welch's degrees of freedom. Samples are above zero. */
export function unpairedRatio(before: readonly number[], after: readonly number[], stepMs = 0): Ratio {
  const [a, b] = [before, after].map((times) => trimmedMean(times.map(Math.log)));
  const variance = a.variance + b.variance;
  const degrees = variance > 0 ? variance ** 2 / (a.variance ** 2 / a.degrees + b.variance ** 2 / b.degrees) : 1;
  return judge(b.mean - a.mean, studentT(degrees) * Math.sqrt(variance) + roundingError(stepMs, before, after));
}

/** A run that was cut short may end on a scene of one frame, which must not take the interval from all the others. */
export function fitToPool<Item extends Ratio>(ratios: Item[]): Item[] {
  const sure = ratios.filter(({ ci95 }) => ci95);
  return sure.length > 0 ? sure : ratios;
}

/** The geometric mean of independent ratios. Its interval covers their noise, and says nothing of other scenes. */
export function pooledRatio(ratios: readonly Ratio[]): Ratio {
  const halfWidths = ratios.map(({ ci95 }) => (ci95 ? Math.log(ci95[1] / ci95[0]) / 2 : Number.NaN));
  return judge(Math.log(geometricMean(ratios.map(({ ratio }) => ratio))), Math.hypot(...halfWidths) / ratios.length);
}

/** The steps, in milliseconds, to which browsers and Dawn round their clocks, coarsest first. */
const KNOWN_STEPS = [1, 0.131072, 0.1, 0.065536, 0.02];

/** The step of which every duration is a multiple, or null. */
export function detectRounding(durations: readonly number[]): number | null {
  const positive = durations.filter((ms) => ms > 0);
  if (positive.length < 4) return null;
  const divides = (step: number) => positive.every((ms) => Math.abs(ms / step - Math.round(ms / step)) < 0.005);
  return KNOWN_STEPS.find(divides) ?? null;
}
