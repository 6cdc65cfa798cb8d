import { expect, it } from 'vitest';
import { reportToText } from '../../../src/bench/report/text.ts';
import { reportOf, simpleMeasurements, simpleReport } from '../made-up.ts';

it('names the faster pipeline, whichever comes first', () => {
  const verdict = /^two-pass is 1\.50× as fast as three-pass \(95% interval 1\.50–1\.50\)\.$/;
  expect(simpleReport({ 'two-pass': 10, 'three-pass': 15 }, { noise: 0 }).verdict).toMatch(
    /^two-pass is 1\.50× as fast/,
  );
  expect(simpleReport({ 'three-pass': 15.15, 'two-pass': 10.1001 }, { noise: 0 }).verdict).toMatch(verdict);
});

it('says when there is no clear difference, and when there is nothing to compare', () => {
  expect(simpleReport({ a: 10, b: 10 }).verdict).toMatch(/^There is no clear difference between a and b/);
  expect(simpleReport({ a: 10, b: 20 }, { frames: 1 }).verdict).toContain('too few frames');
  expect(simpleReport({ a: 10 }).verdict).toBe('a takes 10.0 ms a frame.');
});

it('counts the scenes that go against the mean, and names a third that is faster', () => {
  const scenes = [20, 20, 8].flatMap((b, i) => simpleMeasurements({ a: 10, b, c: 5 }, { scene: `Scene ${i}` }));
  expect(reportOf(scenes).verdict).toMatch(/^a is 1\.4\d× .* wins 2 of them, and loses 1\. .* taken by c: 0\.50×/);
});

it('keeps its verdict when a run was cut after one frame of its last scene', () => {
  const scenes = [20, 20, 1].flatMap((frames, i) =>
    simpleMeasurements({ a: 10, b: 20 }, { scene: `Scene ${i}`, frames }),
  );
  expect(reportOf(scenes).verdict).toMatch(/^a is .* as fast as b over 2 scenes/);
});

it('ranks the variants of one pipeline, whatever their order', () => {
  const verdictOn = (times) => {
    const measurements = simpleMeasurements(times, { noise: 0 });
    for (const { variant } of measurements[0].series) variant.pipeline = 'two-pass';
    return reportOf(measurements).verdict;
  };
  expect(verdictOn({ a: 10, b: 11, c: 5, d: 30 })).toMatch(/^c is 2\.00× as fast as a.* slowest is d, at 3\.00×/);
  expect(verdictOn({ a: 10, b: 10, c: 10 })).toBe('None of 2 other variants is clearly faster than a.');
});

it('does not mix the passes of two pipelines into one mean frame', () => {
  const scenes = [1, 10].flatMap((scale) => {
    const [one] = simpleMeasurements({ a: 8 * scale, b: 4 * scale }, { scene: `Scene ${scale}`, noise: 0 });
    for (const { variant } of one.series) variant.pipeline = scale === 1 ? 'two-pass' : 'three-pass';
    return one;
  });
  expect(reportToText(reportOf(scenes))).toContain('a spends 2.00 ms in geometry and 6.00 ms in edges');
});

it('counts and drops frames with invalid timestamps', () => {
  const measurements = simpleMeasurements({ a: 10, b: 20 });
  for (const sample of measurements[0].series[0].samples.slice(0, 3))
    Object.assign(sample, { gpuMs: Number.NaN, passes: [] });
  const report = reportOf(measurements);
  expect(report.results[0]).toMatchObject({
    frames: 20,
    dropped: 3,
    gpuMs: { samples: { length: 17 } },
    wallMs: { samples: { length: 20 } },
  });
  expect(report.warnings).toEqual([expect.stringContaining('3 of 40 frames')]);
  expect(report.comparisons).toMatchObject([{ metric: 'gpuMs', ratio: expect.closeTo(2, 1) }]);
});

it('falls back on the wall clock if a driver’s timestamps are all invalid', () => {
  const report = reportOf(simpleMeasurements({ a: 10, b: 20 }, { timestamps: false }));
  expect(report).toMatchObject({ clock: 'wall', warnings: [expect.stringMatching(/zero or impossible.*wall clock/)] });
  expect(report.results[0]).toMatchObject({ dropped: 20, gpuMs: null });
  expect(report.comparisons).toMatchObject([{ metric: 'wallMs', verdict: 'slower' }]);
});

it('says that timestamps are rounded', () => {
  const measurements = simpleMeasurements({ a: 10, b: 20 });
  const round = (ms) => Math.round(ms / 0.065536) * 0.065536;
  for (const sample of measurements[0].series.flatMap(({ samples }) => samples)) {
    sample.gpuMs = round(sample.gpuMs);
    for (const pass of sample.passes) pass.ms = round(pass.ms);
  }
  expect(reportOf(measurements)).toMatchObject({
    clockStepMs: 0.065536,
    warnings: [expect.stringContaining('65,536 ns')],
  });
});

it('prints each pass under its pipeline', () => {
  expect(reportToText(simpleReport({ a: 8 }, { noise: 0 }))).toMatch(
    /a +8\.00 .*\n +geometry +2\.00 .*\n +edges +6\.00/,
  );
});

it('keeps control characters in a name off the terminal', () => {
  const text = reportToText(simpleReport({ a: 10, b: 20 }, { scene: 'one\u001b[2J\ntwo' }));
  expect(text).toContain('one [2J two');
  expect(text).not.toContain('\u001b');
});

it('gives a verdict for each kind of frame, with its line width and smoothing, and never pools them', () => {
  const scenes = [false, true].flatMap((smooth) => {
    const [one] = simpleMeasurements({ a: 10, b: smooth ? 10 : 20 }, { scene: `Scene ${smooth}`, noise: 0 });
    one.experiment.smooth = smooth;
    for (const series of one.series) series.lineWidth = smooth ? 2 : 1;
    return one;
  });
  expect(reportOf(scenes).verdict).toMatch(
    /^In the viewer’s frame, with 2 px lines and smoothing, there is no clear .*\. In the bare frame, with 1 px lines and no smoothing, a is 2\.00× as fast as b \(/,
  );
});

it('explains a ratio that is not that of the two medians, under them, and no other', () => {
  const measurements = simpleMeasurements({ a: 10, b: 11 }, { frames: 5, noise: 0 });
  expect(reportToText(reportOf(measurements))).not.toContain('*');
  // The machine slows by half, between the two frames of the middle round.
  for (const [index, { samples }] of measurements[0].series.entries()) {
    for (const sample of samples.slice(3 - index)) sample.gpuMs *= 1.5;
  }
  expect(reportToText(reportOf(measurements))).toMatch(
    /\*1\.10×.*\n(.*\n){2} +\* The two times alone give 1\.65× for b\. .*each round/,
  );
});
