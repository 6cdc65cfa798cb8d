import { expect, it } from 'vitest';
import { addSamples, toSample, withoutFalseZeros } from '../../src/bench/sample.ts';

const passes = [
  { name: 'geometry', ms: 4 },
  { name: 'edges', ms: 5 },
];

it('takes the span of overlapping passes, and never their sum', () => {
  expect(toSample({ gpuMs: 6, passes }, 7, 1)).toEqual({ gpuMs: 6, wallMs: 7, cpuMs: 1, passes });
});

it.each([-3, Number.NaN, 1e9])('drops a span of %d ms, and keeps the wall time', (gpuMs) => {
  expect(toSample({ gpuMs, passes }, 7, 1)).toEqual({ gpuMs: Number.NaN, wallMs: 7, cpuMs: 1, passes: [] });
});

it('drops a pass that ends before it starts, alone', () => {
  expect(toSample({ gpuMs: 6, passes: [...passes, { name: 'odd', ms: -1 }] }, 7, 1).passes).toEqual(passes);
});

it('adds frames up, unless one is invalid', () => {
  const frame = toSample({ gpuMs: 6, passes }, 7, 1);
  expect(addSamples([frame, frame])).toMatchObject({ gpuMs: 12, wallMs: 14, passes: [{ ms: 8 }, { ms: 10 }] });
  expect(addSamples([frame, toSample(null, 7, 1)])).toMatchObject({ gpuMs: Number.NaN, wallMs: 14, passes: [] });
});

it('keeps a zero only among readings of a step or two', () => {
  const frame = (gpuMs, short) =>
    toSample(
      {
        gpuMs,
        passes: [
          { name: 'short', ms: short },
          { name: 'empty', ms: 0 },
        ],
      },
      9,
      1,
    );
  const kept = (samples, stepMs) =>
    withoutFalseZeros(samples, stepMs).map(({ gpuMs, passes }) => [gpuMs, ...passes.map(({ ms }) => ms)]);
  expect(kept([frame(0.1, 0.1), frame(0, 0)], 0.1)).toEqual([
    [0.1, 0.1],
    [0, 0],
  ]);
  expect(kept([frame(5, 0.1), frame(5, 0), frame(0, 0)], 0.1)).toEqual([[5, 0.1], [5, 0], [Number.NaN]]);
  expect(kept([frame(5, 0.1), frame(5, 0), frame(0, 0)], 0)).toEqual([[5, 0.1], [5], [Number.NaN]]);
});
