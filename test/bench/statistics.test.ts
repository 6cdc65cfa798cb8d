import { describe, expect, it } from 'vitest';
import { pairedRatio, pooledRatio, studentT, summarize, unpairedRatio } from '../../src/bench/statistics.ts';
import { list, seeded } from './made-up.ts';

const TRIALS = 2000;
const shareOf = (trial) => list(TRIALS, trial).filter(Boolean).length / TRIALS;
const holds = ([low, high], value) => low <= value && value <= high;

/** The logarithm of the factor by which a frame is off. */
const noises = {
  'log-normal': ({ normal }) => 0.1 * normal(),
  'with stalls': ({ normal, uniform }) => 0.05 * normal() + (uniform() < 0.08 ? 2 * uniform() : 0),
  skewed: ({ uniform }) => -0.1 * Math.log(uniform()),
};

describe('summarize', () => {
  it('gives the median, the 95th percentile and the tabulated ranks of the interval', () => {
    const samples = list(100, (i) => ((i * 37) % 100) + 1);
    expect(summarize(samples)).toEqual({ median: 50.5, p95: 95.05, ci95: [40, 61], samples });
    expect(summarize(list(10, (i) => i + 1)).ci95).toEqual([2, 9]);
  });

  it('gives the range of a few samples', () => {
    expect(summarize([7])).toMatchObject({ median: 7, p95: 7, ci95: [7, 7] });
    expect(summarize([3, 1, 2]).ci95).toEqual([1, 3]);
  });

  it('follows the normal approximation where 2^-n underflows', () => {
    const [low] = summarize(list(10_000, (i) => i + 1)).ci95;
    expect(Math.abs(low - (5000 - 1.96 * 50))).toBeLessThanOrEqual(1);
  });

  it('holds the median of an exponential distribution at least 95% of the time', () => {
    const { uniform } = seeded(1);
    const covered = shareOf(() => holds(summarize(list(30, () => -Math.log(uniform()))).ci95, Math.LN2));
    expect(covered).toBeGreaterThan(0.945);
    expect(covered).toBeLessThan(0.975);
  });
});

it.each([
  [1, 12.706],
  [4, 2.776],
  [5, 2.571],
  [10, 2.228],
  [30, 2.042],
  [1000, 1.962],
])('Student’s t with %d degrees of freedom is %d', (degrees, value) => {
  expect(studentT(degrees)).toBeCloseTo(value, 2);
});

describe.each(Object.entries(noises))('on %s noise', (_, noise) => {
  const random = seeded(2);
  const frames = (count, ms) => list(count, () => ms * Math.exp(noise(random)));

  it.each([3, 10, 40])('a paired interval from %d frames holds the true ratio about 95 times in 100', (count) => {
    const covered = shareOf(() => holds(pairedRatio(frames(count, 10), frames(count, 13)).ci95, 1.3));
    expect(covered).toBeGreaterThan(0.93);
    expect(covered).toBeLessThan(0.98);
  });

  it('so does an unpaired one', () => {
    const covered = shareOf(() => holds(unpairedRatio(frames(15, 10), frames(30, 13)).ci95, 1.3));
    expect(covered).toBeGreaterThan(0.93);
    expect(covered).toBeLessThan(0.98);
  });

  it('equal pipelines show no clear difference', () => {
    expect(shareOf(() => pairedRatio(frames(20, 10), frames(20, 10)).verdict !== 'no clear difference')).toBeLessThan(
      0.02,
    );
  });

  it('an extra quarter is found, on the right side', () => {
    expect(shareOf(() => pairedRatio(frames(30, 10), frames(30, 12.5)).verdict === 'slower')).toBeGreaterThan(0.98);
    expect(shareOf(() => pairedRatio(frames(30, 12.5), frames(30, 10)).verdict === 'faster')).toBeGreaterThan(0.98);
  });

  it('pooling narrows the interval, and still holds the geometric mean', () => {
    const pool = () => pooledRatio([1, 2, 4, 2].map((ratio) => pairedRatio(frames(10, 1), frames(10, ratio))));
    expect(shareOf(() => holds(pool().ci95, 2))).toBeGreaterThan(0.95);
    expect(shareOf(() => holds(pool().ci95, 2.4))).toBeLessThan(0.05);
  });
});

describe('pairedRatio', () => {
  it('cancels a drift that hides the difference from an unpaired test', () => {
    const { normal } = seeded(3);
    const [a, b] = [10, 11].map((ms) => list(20, (round) => ms * (1 + round / 5) * Math.exp(0.01 * normal())));
    expect(pairedRatio(a, b)).toMatchObject({ verdict: 'slower', ratio: expect.closeTo(1.1, 1) });
    expect(unpairedRatio(a, b).verdict).toBe('no clear difference');
  });

  it('leaves out a round with an invalid time, and keeps the rest in step', () => {
    expect(pairedRatio([1, 0, 4, 8, 16], [2, 99, 8, Number.NaN, 32]).ci95).toEqual([2, 2]);
    expect(pairedRatio([0, -1], [1, 1])).toBeNull();
  });

  it('claims nothing from one frame, or from a difference under 2%', () => {
    expect(pairedRatio([1], [9])).toMatchObject({ ci95: null, verdict: 'no clear difference' });
    expect(pairedRatio([100, 100], [101, 101]).verdict).toBe('no clear difference');
  });
});
