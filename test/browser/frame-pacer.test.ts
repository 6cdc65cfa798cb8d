// The pacer's arithmetic, on a simulated clock: a 60 Hz screen, and a queue that takes a known time over each frame.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FramePacer } from '../../src/browser/frame-pacer.ts';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] }));
afterEach(() => vi.useRealTimers());

const SECONDS = 5;

/** `tickMs` is the timer on which finished work is reported. `stamp` gives the timestamps' reading of a true time. */
async function animate({ frameMs, tickMs, stamp = (ms) => ms, stallMs = 0 }) {
  let busyUntil = 0;
  const onSubmittedWorkDone = () => {
    const now = performance.now();
    const at = (Math.floor(Math.max(now, busyUntil) / tickMs) + 1) * tickMs;
    return new Promise((resolve) => setTimeout(resolve, at - now));
  };
  const pacer = new FramePacer({ onSubmittedWorkDone });
  await vi.advanceTimersByTimeAsync(300);
  const frames = [];
  for (let tick = 0; tick < 60 * (SECONDS + 1); tick++) {
    if (pacer.ready()) {
      const shrink = pacer.slow ? 2 : 1;
      const ms = frameMs / shrink ** 2 + (tick === 0 ? stallMs : 0);
      busyUntil = Math.max(busyUntil, performance.now()) + ms;
      const timings = onSubmittedWorkDone().then(() => (stamp(ms) === null ? null : { gpuMs: stamp(ms) }));
      void pacer.submitted([{ timings }], shrink);
      // The first second is for learning.
      if (tick >= 60) frames.push({ shrink, lagMs: busyUntil - performance.now() });
    }
    await vi.advanceTimersByTimeAsync(1000 / 60);
  }
  await vi.advanceTimersByTimeAsync(2000);
  expect(pacer.idle).toBe(true);
  return {
    rate: frames.length / SECONDS,
    small: frames.filter(({ shrink }) => shrink > 1).length / frames.length,
    lagMs: Math.max(...frames.map(({ lagMs }) => lagMs)),
  };
}

const stamps = { timestamps: undefined, 'no timestamps': () => null, zeros: () => 0, nonsense: () => 1e9 };
const hosts = [1, 100].flatMap((tickMs) => Object.entries(stamps).map(([name, stamp]) => ({ tickMs, name, stamp })));

test.each(hosts)('a fast GPU gets every frame at full size, with a tick of $tickMs ms and $name', async (host) => {
  expect(await animate({ ...host, frameMs: 3 })).toMatchObject({ rate: 60, small: 0 });
});

test.each(hosts)('a slow one gets small frames and no backlog, with a tick of $tickMs ms and $name', async (host) => {
  const { rate, small, lagMs } = await animate({ ...host, frameMs: 200 });
  expect(small).toBe(1);
  expect(rate).toBeGreaterThan(10);
  // A frame takes 50 ms. With neither timestamps nor prompt reports, a backlog is seen only a tick later.
  expect(lagMs).toBeLessThanOrEqual(host.stamp && host.tickMs > 1 ? 400 : 101);
});

test.each([1, 100])('a GPU that needs 40 ms is kept busy at full size, with a tick of %d ms', async (tickMs) => {
  const { rate, small, lagMs } = await animate({ tickMs, frameMs: 40 });
  expect(small).toBe(0);
  expect(rate).toBeGreaterThan(22);
  expect(lagMs).toBeLessThanOrEqual(121);
});

test.each([1, 100])('one stall does not keep a motion small, with a tick of %d ms', async (tickMs) => {
  expect(await animate({ tickMs, frameMs: 3, stallMs: 400 })).toMatchObject({ rate: 60, small: 0 });
});
