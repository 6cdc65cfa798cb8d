/** The share of samples left out at each end of a trimmed mean. */
export const TRIM = 0.2;

export const ascending = (values: readonly number[]) => [...values].sort((a, b) => a - b);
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

/** A mean, the variance of that estimate, and its degrees of freedom. */
export interface Estimate {
  mean: number;
  variance: number;
  degrees: number;
}
