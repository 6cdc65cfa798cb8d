// Estimates for a clock that is rounded to a step. A frame starts at any moment within a step, so one of 4.6 steps reads
// as 4 two times in five and as 5 otherwise. The mean holds the truth; a median, or a trimmed mean, is drawn to 5.
import { type Estimate, quantile, sum, TRIM } from './averages.ts';

const mean = (values: readonly number[]) => sum(values) / values.length;

/** The steps, in milliseconds, to which browsers and Dawn round their clocks, coarsest first. */
const KNOWN_STEPS = [1, 0.131072, 0.1, 0.065536, 0.02];

/** The step of which every duration is a multiple, or null. */
export function detectRounding(durations: readonly number[]): number | null {
  const positive = durations.filter((ms) => ms > 0);
  if (positive.length < 4) return null;
  const divides = (step: number) => positive.every((ms) => Math.abs(ms / step - Math.round(ms / step)) < 0.005);
  return KNOWN_STEPS.find(divides) ?? null;
}

/**
 * The mean within Tukey's fences, which stand at least twice `reach` beyond the middle three fifths. With the reach of the
 * rounding, it leaves out stalls, and nothing that rounding made. `kept` says which values it used.
 */
function fencedMean(values: readonly number[], reach: number): Estimate & { kept: boolean[] } {
  const [low, high] = [quantile(values, TRIM), quantile(values, 1 - TRIM)];
  const margin = Math.max(1.5 * (high - low), 2.01 * reach);
  const kept = values.map((value) => value >= low - margin && value <= high + margin);
  const inside = values.filter((_, i) => kept[i]);
  const [n, centre] = [inside.length, mean(inside)];
  // Readings that are all alike may still hide a few of another step.
  const unseen = (reach / n) ** 2;
  const variance = sum(inside.map((value) => (value - centre) ** 2)) / (n * (n - 1)) + unseen;
  return { mean: centre, variance, degrees: n - 1, kept };
}

/** The true mean of rounded durations, without their stalls. */
export const roundedMean = (durations: readonly number[], stepMs: number): Estimate => fencedMean(durations, stepMs);

/** The logarithm of a mean, and its variance by the delta method. */
export const logOf = ({ mean, variance, degrees }: Estimate): Estimate => ({
  mean: Math.log(mean),
  variance: variance / mean ** 2,
  degrees,
});

/** The logarithm of a ratio of means, of paired rounds. Its variance is the residuals', in which drift cancels. */
export function roundedLogRatio(baseline: readonly number[], times: readonly number[], stepMs: number): Estimate {
  const rough = roundedMean(times, stepMs).mean / roundedMean(baseline, stepMs).mean;
  const residuals = times.map((time, round) => time - rough * baseline[round]);
  const { kept, variance, degrees } = fencedMean(residuals, stepMs * (1 + rough));
  const [before, after] = [baseline, times].map((series) => mean(series.filter((_, round) => kept[round])));
  return { mean: Math.log(after / before), variance: variance / after ** 2, degrees };
}
