// Frame times have a long right tail, so every estimate here is one that a few stalls cannot move.
import { ascending, type Estimate, geometricMean, median, quantile, sum, TRIM } from './averages.ts';
import { logOf, roundedLogRatio, roundedMean } from './rounded-clock.ts';
import type { Ratio, Stats } from './types.ts';

export { geometricMean, median, quantile, sum };

/** A difference is clear only if its whole interval lies beyond this share: memory placement alone gives about 1%. */
export const SMALLEST_DIFFERENCE = 0.02;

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

/** Needs at least one sample. `stepMs` is the step that the clock is rounded to. */
export function summarize(samples: readonly number[], stepMs = 0): Stats {
  const [low, high] = medianInterval(samples);
  // The true median lies within a step of the readings' own.
  const ci95: Stats['ci95'] = [Math.max(0, low - stepMs), high + stepMs];
  const stats = { median: median(samples), p95: quantile(samples, 0.95), ci95, samples: [...samples] };
  if (!stepMs) return stats;
  const { mean, variance, degrees } = roundedMean(samples, stepMs);
  const halfWidth = degrees > 0 ? studentT(degrees) * Math.sqrt(variance) : stepMs;
  return { ...stats, mean, meanCi95: [Math.max(0, mean - halfWidth), mean + halfWidth] };
}

/** The time to show: the median, or on a rounded clock the mean. */
export const typical = (stats: Stats) => stats.mean ?? stats.median;

/** The 97.5% point of Student's t: tabulated up to 4 degrees of freedom, and then the Cornish-Fisher series. */
export function studentT(degrees: number): number {
  if (degrees < 5) return [12.706, 4.303, 3.182, 2.776][Math.max(0, Math.floor(degrees) - 1)];
  return 1.959964 + 2.37227 / degrees + 2.8225 / degrees ** 2 + 2.55585 / degrees ** 3 + 1.58953 / degrees ** 4;
}

/** The 20% trimmed mean, and the variance of that estimate (Yuen's). */
function trimmedMean(values: readonly number[]): Estimate {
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

/** A rounded clock reads a short frame as zero. On any other, a zero is a fault. */
export const isReading = (ms: number, stepMs: number) => ms > 0 || (ms === 0 && stepMs > 0);

/**
 * `times` over `baseline`, where equal indices were measured in the same round, so that drift cancels.
 * A round in which either is no reading is left out. Null if nothing remains, or the clock never moved.
 */
export function pairedRatio(baseline: readonly number[], times: readonly number[], stepMs = 0): Ratio | null {
  const pairs = baseline
    .map((base, round) => [base, times[round]])
    .filter((pair) => pair.every((ms) => isReading(ms, stepMs)));
  if (pairs.length === 0) return null;
  const [before, after] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  const { mean, variance, degrees } = stepMs
    ? roundedLogRatio(before, after, stepMs)
    : trimmedMean(pairs.map(([base, time]) => Math.log(time / base)));
  return Number.isFinite(mean) ? judge(mean, studentT(degrees) * Math.sqrt(variance)) : null;
}

/** `after` over `before`, from separate runs: Yuen's test, with Welch's degrees of freedom. Samples are readings. */
export function unpairedRatio(before: readonly number[], after: readonly number[], stepMs = 0): Ratio {
  const [a, b] = [before, after].map((times) =>
    stepMs ? logOf(roundedMean(times, stepMs)) : trimmedMean(times.map(Math.log)),
  );
  const variance = a.variance + b.variance;
  const degrees = variance > 0 ? variance ** 2 / (a.variance ** 2 / a.degrees + b.variance ** 2 / b.degrees) : 1;
  return judge(b.mean - a.mean, studentT(degrees) * Math.sqrt(variance));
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
