// What the latest frames were made of, and how long they took.
import { signal } from '@preact/signals';
import type { Frame, Timings } from 'inkpass';

export const CHART_FRAMES = 90;

export type Graph = Pick<Frame, 'passes' | 'resources'>;

/** Changes only when the passes or their targets do. */
export const graph = signal<Graph>({ passes: [], resources: [] });

/** The latest timed frames, oldest first. */
export const timings = signal<readonly (Timings & { cpuMs: number })[]>([]);

/** Timed frames on end that came back with no usable times. */
export const untimedFrames = signal(0);

export function recordFrame({ passes, resources, cpuMs, timings: pending }: Frame, charted: boolean): void {
  if (JSON.stringify({ passes, resources }) !== JSON.stringify(graph.peek())) graph.value = { passes, resources };
  if (!charted) return;
  void pending.then(
    (times) => {
      const usable = times && times.gpuMs > 0;
      if (usable) timings.value = [...timings.peek(), { ...times, cpuMs }].slice(-CHART_FRAMES);
      untimedFrames.value = usable ? 0 : untimedFrames.peek() + 1;
    },
    // A lost device takes its timings with it, and is reported elsewhere.
    () => {},
  );
}
