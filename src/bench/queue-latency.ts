// The wall clock sees a frame end when the queue says so, which may be long after.

/** A queue that answers later than this when idle is on a timer. Firefox's ticks every 100 ms, and Deno's every 10. */
export const LATE_QUEUE_MS = 8;

/** A span on the wall clock lasts this many latencies, within these milliseconds and frames. */
const SPAN = { latencies: 30, shortestMs: 10, longestMs: 1000, mostFrames: 2000 };

export interface WallClock {
  /** The tick of the timer on which the queue answers, unless it is prompted. 0 where there is no such timer. */
  timerMs: number;
  /** How long an idle queue takes to answer, with prompting where that is needed. */
  latencyMs: number;
}

/** Runs `work`, while empty submissions prompt the queue: Firefox looks for finished work at each. */
export async function prompting<Result>(queue: GPUQueue, needed: boolean, work: () => Promise<Result>) {
  const timer = needed ? setInterval(() => queue.submit([]), 1) : undefined;
  return work().finally(() => clearInterval(timer));
}

/**
 * How long an idle queue takes to say that it is idle: the second least of a few tries. A busy machine only adds, and
 * someone else's submission can bring one answer before the timer's tick.
 */
async function idleWaitMs(queue: GPUQueue): Promise<number> {
  const waits: number[] = [];
  // The first wait is for any earlier work, and for a timer's phase.
  while (waits.length < 6) {
    const start = performance.now();
    // A lost device is reported elsewhere.
    await queue.onSubmittedWorkDone().catch(() => {});
    waits.push(performance.now() - start);
  }
  return waits.slice(1).sort((a, b) => a - b)[1];
}

export async function calibrateWallClock(queue: GPUQueue): Promise<WallClock> {
  const waitMs = await idleWaitMs(queue);
  if (waitMs <= LATE_QUEUE_MS) return { timerMs: 0, latencyMs: waitMs };
  return { timerMs: waitMs, latencyMs: await prompting(queue, true, () => idleWaitMs(queue)) };
}

/** How many frames to time in one span, given what one took in spans of `frames`. The same number if that will do. */
export function framesToTime(frameMs: number, { latencyMs }: WallClock, frames: number): number {
  const wantedMs = Math.min(Math.max(SPAN.latencies * latencyMs, SPAN.shortestMs), SPAN.longestMs);
  if (frameMs * frames >= wantedMs / 1.5) return frames;
  // A span that was mostly latency says little, and may read as zero.
  return Math.min(Math.ceil(wantedMs / Math.max(frameMs, latencyMs / 2 / frames)), frames * 30, SPAN.mostFrames);
}
