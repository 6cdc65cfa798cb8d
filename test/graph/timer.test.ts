import { expect, test } from 'vitest';
import { toTimings } from '../../src/graph/timer.ts';

/** From milliseconds after a clock's start that no double holds exactly. A null was never written. */
const stamps = (...ms) => BigInt64Array.from(ms, (value) => (value === null ? 0n : 2n ** 60n + BigInt(value * 1e6)));
const brief = ({ gpuMs, passes }) => [gpuMs, ...passes.map(({ startMs, ms }) => [startMs, ms])];
const read = (now, earlier?) => brief(toTimings(['a', 'b', 'c'], now, earlier));

test('gives each pass its start and its length, and the frame its whole span, however they overlap', () => {
  expect(read(stamps(1, 2, 3, 5, 5, 9))).toEqual([8, [0, 1], [2, 2], [4, 4]]);
  expect(read(stamps(2, 4, 1, 9, 3, 6))).toEqual([8, [1, 2], [0, 8], [2, 3]]);
});

test('a pass with no times, stale ones or backward ones leaves the frame to the others', () => {
  const expected = [4, [0, 1], [2, 2], [0, 0]];
  expect(read(stamps(11, 12, 13, 15, null, null))).toEqual(expected);
  expect(read(stamps(11, 12, 13, 15, 16, null))).toEqual(expected);
  expect(read(stamps(11, 12, 13, 15, 17, 16))).toEqual(expected);
  expect(read(stamps(11, 12, 13, 15, 5, 9), stamps(1, 2, 3, 5, 5, 9))).toEqual(expected);
});

test('a device that gives only zeros has a frame of zero', () => {
  expect(read(new BigInt64Array(6))).toEqual([0, [0, 0], [0, 0], [0, 0]]);
});
