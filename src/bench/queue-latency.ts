import { median } from './statistics.ts';

/** A queue that answers later than this when idle is on a timer. Firefox's ticks every 100 ms. */
export const LATE_QUEUE_MS = 20;

/** How long an idle queue takes to say that it is idle. */
export async function idleWaitMs(queue: GPUQueue): Promise<number> {
  await queue.onSubmittedWorkDone();
  const waits: number[] = [];
  while (waits.length < 3) {
    const start = performance.now();
    await queue.onSubmittedWorkDone();
    waits.push(performance.now() - start);
  }
  return median(waits);
}
