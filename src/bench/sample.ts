import type { Timings } from '../renderer/types.ts';
import type { Sample } from './experiment.ts';
import { sum } from './statistics.ts';

/** Allows for a wall clock that is rounded to a millisecond, and for two clocks that run a little apart. */
const longestSpan = (wallMs: number) => wallMs * 1.1 + 2;

/** Drops timestamps that cannot be true: a span of zero or less, or one longer than the wait for it. */
export function toSample(timings: Timings | null, wallMs: number, cpuMs: number): Sample {
  if (!timings || !(timings.gpuMs > 0 && timings.gpuMs <= longestSpan(wallMs))) {
    return { gpuMs: Number.NaN, wallMs, cpuMs, passes: [] };
  }
  return { gpuMs: timings.gpuMs, wallMs, cpuMs, passes: timings.passes.filter(({ ms }) => ms > 0) };
}

/** Several frames as one sample. */
export function addSamples(samples: Sample[]): Sample {
  const total = (key: 'gpuMs' | 'wallMs' | 'cpuMs') => sum(samples.map((sample) => sample[key]));
  const gpuMs = total('gpuMs');
  const passes = new Map<string, number>();
  if (gpuMs > 0) {
    for (const { name, ms } of samples.flatMap((sample) => sample.passes))
      passes.set(name, (passes.get(name) ?? 0) + ms);
  }
  return {
    gpuMs,
    wallMs: total('wallMs'),
    cpuMs: total('cpuMs'),
    passes: [...passes].map(([name, ms]) => ({ name, ms })),
  };
}
