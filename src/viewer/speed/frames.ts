// What the latest frames were made of, and how long they took.
import { signal } from '@preact/signals';
import type { Frame, Timings } from 'inkpass';

export const CHART_FRAMES = 90;

export type Graph = Pick<Frame, 'passes' | 'resources'>;

/** Changes only when the passes or their targets do. */
export const graph = signal<Graph>({ passes: [], resources: [] });

/** The latest timed frames, oldest first. */
export const timings = signal<readonly (Timings & { cpuMs: number })[]>([]);

export function recordFrame({ passes, resources, cpuMs, timings: pending }: Frame): void {
  if (JSON.stringify({ passes, resources }) !== JSON.stringify(graph.peek())) graph.value = { passes, resources };
  void pending.then(
    (times) => {
      if (times && times.gpuMs > 0) timings.value = [...timings.peek(), { ...times, cpuMs }].slice(-CHART_FRAMES);
    },
    // A lost device takes its timings with it, and is reported elsewhere.
    () => {},
  );
}
