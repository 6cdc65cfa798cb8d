// Simulated runs on Chrome's clock. A frame starts at a random moment within a step, and both its ends are rounded down.
import { describe, expect, it } from 'vitest';
import { detectRounding } from '../../src/bench/rounded-clock.ts';
import { pairedRatio, summarize, unpairedRatio } from '../../src/bench/statistics.ts';
import { list, seeded } from './made-up.ts';

const STEP = 0.065536;
const TRIALS = 300;
const shareOf = (runs, test) => runs.filter(test).length / runs.length;
const holds = ([low, high], value) => low <= value && value <= high;

/** The factor by which a frame is off, in a round. */
const machines = {
  steady: ({ normal }) => Math.exp(0.01 * normal()),
  noisy: ({ normal }) => Math.exp(0.1 * normal()),
  stalling: ({ normal, uniform }) => Math.exp(0.03 * normal() + (uniform() < 0.05 ? 0.5 + 2 * uniform() : 0)),
  drifting: ({ normal }, share) => Math.exp(0.02 * normal()) * (0.7 + 0.6 * share),
};

describe.each(Object.entries(machines))('on a %s machine', (_, factor) => {
  const random = seeded(7);
  const frames = (rounds, ms) =>
    list(rounds, (round) => Math.floor(random.uniform() + (ms * factor(random, round / rounds)) / STEP) * STEP);
  const runs = (rounds, ms, ratio, estimate = pairedRatio) =>
    list(TRIALS, () => estimate(frames(rounds, ms), frames(rounds, ms * ratio), STEP));

  it.each([
    [0.04, 1.2, 300],
    [0.3, 1.2, 300],
    [0.3, 1.1, 12],
    [0.33, 1, 100],
    [5, 1.05, 100],
  ])('an interval at %d ms holds a ratio of %d, from %d rounds, 95 times in 100', (ms, ratio, rounds) => {
    const covered = shareOf(runs(rounds, ms, ratio), ({ ci95 }) => holds(ci95, ratio));
    // Three standard errors under 0.95, for this many runs.
    expect(covered).toBeGreaterThan(0.91);
  });

  it('a gap of 5% at 0.3 ms is found in the 1,000 rounds of a run, and none where there is none', () => {
    const found = shareOf(runs(1000, 0.3, 1.05), ({ verdict }) => verdict === 'slower');
    expect(found).toBeGreaterThan(0.95);
    expect(shareOf(runs(100, 0.3, 1), ({ verdict }) => verdict !== 'no clear difference')).toBeLessThan(0.02);
  });

  it('two runs are compared without bias', () => {
    const compared = runs(300, 0.3, 1.2, unpairedRatio);
    expect(shareOf(compared, ({ ci95 }) => holds(ci95, 1.2))).toBeGreaterThan(0.92);
    expect(compared.reduce((total, { ratio }) => total + ratio, 0) / TRIALS).toBeCloseTo(1.2, 2);
  });
});

it('a time is its mean, where the median is a whole number of steps, and stalls are left out', () => {
  const stats = summarize([...list(40, () => 4 * STEP), ...list(60, () => 5 * STEP), 9, 9], STEP);
  expect(stats).toMatchObject({ median: 5 * STEP, mean: expect.closeTo(4.6 * STEP, 9) });
  expect(holds(stats.ci95, 4.6 * STEP) && holds(stats.meanCi95, 4.6 * STEP)).toBe(true);
});

it('readings that are all alike claim no exact ratio, and a clock that never moved gives none', () => {
  const alike = list(10, () => STEP);
  expect(pairedRatio(alike, alike, STEP).ci95[1]).toBeGreaterThan(1.3);
  expect(pairedRatio([0, 0, 0], [0, STEP, 0], STEP)).toBeNull();
});

it('detects the step of a rounded clock, and none in a fine one', () => {
  const { uniform } = seeded(5);
  const durations = list(12, () => 1 + 40 * uniform());
  const rounded = (step) => durations.map((ms) => Math.round(ms / step) * step);
  for (const step of [0.065536, 0.1, 1]) expect(detectRounding([...rounded(step), Number.NaN])).toBe(step);
  expect(detectRounding(durations)).toBeNull();
  expect(detectRounding(rounded(0.001))).toBeNull();
  expect(detectRounding([1, 2])).toBeNull();
});
