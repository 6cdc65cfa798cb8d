import { expect, it } from 'vitest';
import { compareReports } from '../../../src/bench/report/compare.ts';
import { simpleReport } from '../made-up.ts';

const before = simpleReport({ a: 10, b: 20 });
const regressions = (after, options?) =>
  compareReports(before, after, options).changes.map(({ regression }) => regression);

it('finds a slowdown beyond the threshold, and only there', () => {
  const after = simpleReport({ a: 10.5, b: 26 }, { seed: 2 });
  expect(compareReports(before, after).changes).toMatchObject([
    { variant: 'a', verdict: 'slower', regression: false },
    { variant: 'b', ratio: expect.closeTo(1.3, 1), beforeMs: expect.closeTo(20, 0), regression: true },
  ]);
  expect(regressions(after, { threshold: 3 })).toEqual([true, true]);
  expect(regressions(after, { threshold: 40 })).toEqual([false, false]);
});

it('passes the same report, and a faster one', () => {
  expect(regressions(before, { threshold: 0 })).toEqual([false, false]);
  expect(regressions(simpleReport({ a: 5, b: 10 }))).toEqual([false, false]);
});

it('does not fail on noise, but warns of it', () => {
  const after = simpleReport({ a: 10, b: 20 });
  after.results[0].gpuMs.samples = [9, 25, 8, 30, 14];
  const { changes, warnings } = compareReports(before, after);
  expect(changes.map(({ regression }) => regression)).toEqual([false, false]);
  expect(warnings[0]).toContain('too noisy');
});

it('matches results by name, and warns of what differs', () => {
  const after = { ...simpleReport({ c: 1, b: 20 }, { timestamps: false }), partial: true };
  after.adapter.name = 'Another GPU';
  const { changes, warnings } = compareReports(before, after);
  expect(changes).toMatchObject([{ variant: 'b', metric: 'wallMs', verdict: 'no clear difference' }]);
  for (const words of [
    'adapters differ',
    'wall-clock',
    'second report is partial',
    'first report has 1 result: Teapot, a',
    'second report has 1 result: Teapot, c',
  ]) {
    expect(warnings.join('\n')).toContain(words);
  }
});

it('refuses reports with nothing in common, and a threshold that is no percentage', () => {
  expect(() => compareReports(before, simpleReport({ a: 10 }, { scene: 'Other' }))).toThrow(/no result in common/);
  expect(() => compareReports(before, before, { threshold: Number.NaN })).toThrow(/threshold/);
});
