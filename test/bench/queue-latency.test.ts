import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { calibrateWallClock, framesToTime } from '../../src/bench/queue-latency.ts';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'setInterval', 'clearInterval', 'performance'] }));
afterEach(() => vi.useRealTimers());

/** Calibrates against waits of these milliseconds in turn, and then of `laterMs`. */
async function calibrate(waitsMs, laterMs) {
  const onSubmittedWorkDone = () => new Promise((resolve) => setTimeout(resolve, waitsMs.shift() ?? laterMs));
  const clock = calibrateWallClock({ onSubmittedWorkDone, submit() {} });
  await vi.advanceTimersByTimeAsync(2000);
  return clock;
}

it('finds a timer, though one answer came before its tick', async () => {
  expect(await calibrate([40, 100, 2, 98, 100, 100], 4)).toEqual({ timerMs: 98, latencyMs: 4 });
});

it('does not take a busy machine for a timer', async () => {
  expect(await calibrate([300, 50, 1, 20, 90, 1], 1)).toEqual({ timerMs: 0, latencyMs: 1 });
});

it('times as many frames as last 30 latencies, and one where that is long enough', () => {
  const clock = { timerMs: 100, latencyMs: 4 };
  expect(framesToTime(10, clock, 1)).toBe(12);
  expect(framesToTime(10, clock, 12)).toBe(12);
  expect(framesToTime(100, clock, 1)).toBe(1);
});
