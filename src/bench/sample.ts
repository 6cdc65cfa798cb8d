import type { Timings } from '../renderer/types.ts';
import type { Sample } from './experiment.ts';
import { groupBy } from './format.ts';
import { median, sum } from './statistics.ts';

/** Allows for a wall clock that is rounded to a millisecond, and for two clocks that run a little apart. */
const longestSpan = (wallMs: number) => wallMs * 1.1 + 2;

/**
 * Drops timestamps that cannot be true: a span below zero, or one longer than the wait for it.
 * Whether a zero can be true depends on the clock, so `withoutFalseZeros` judges that later.
 */
export function toSample(timings: Timings | null, wallMs: number, cpuMs: number): Sample {
  if (!timings || !(timings.gpuMs >= 0 && timings.gpuMs <= longestSpan(wallMs))) {
    return { gpuMs: Number.NaN, wallMs, cpuMs, passes: [] };
  }
  const passes = timings.passes.filter(({ ms }) => ms >= 0 && ms <= longestSpan(wallMs));
  return { gpuMs: timings.gpuMs, wallMs, cpuMs, passes: passes.map(({ name, ms }) => ({ name, ms })) };
}

/** A zero is a reading only where a rounded clock makes it likely: among others of a step or two. */
function zerosAreReadings(durations: number[], stepMs: number): boolean {
  const positive = durations.filter((ms) => ms > 0);
  return positive.length > 0 && median(positive) < 2.5 * stepMs;
}

/** One variant's samples, without the zeros that a driver gave in place of a time. */
export function withoutFalseZeros(samples: Sample[], stepMs: number): Sample[] {
  const frames = zerosAreReadings(
    samples.map(({ gpuMs }) => gpuMs),
    stepMs,
  );
  const byName = groupBy(
    samples.flatMap(({ passes }) => passes),
    ({ name }) => name,
  );
  const short = byName
    .filter(([, passes]) =>
      zerosAreReadings(
        passes.map(({ ms }) => ms),
        stepMs,
      ),
    )
    .map(([name]) => name);
  return samples.map((sample) =>
    sample.gpuMs === 0 && !frames
      ? { ...sample, gpuMs: Number.NaN, passes: [] }
      : { ...sample, passes: sample.passes.filter(({ name, ms }) => ms > 0 || short.includes(name)) },
  );
}

/** Whether most of these frames have a time on the GPU's clock. */
export const mostlyTimed = (samples: Sample[]) =>
  samples.some(({ gpuMs }) => gpuMs > 0) && samples.filter(({ gpuMs }) => gpuMs >= 0).length * 2 > samples.length;

/** Every duration that a clock gave: the GPU's, or where that gave none, the wall clock's. */
export function durationsOf(samples: Sample[]): number[] {
  if (!samples.some(({ gpuMs }) => gpuMs > 0)) return samples.map(({ wallMs }) => wallMs);
  return samples.flatMap(({ gpuMs, passes }) => [gpuMs, ...passes.map(({ ms }) => ms)]);
}

/** Several frames as one sample. */
export function addSamples(samples: Sample[]): Sample {
  const total = (key: 'gpuMs' | 'wallMs' | 'cpuMs') => sum(samples.map((sample) => sample[key]));
  const gpuMs = total('gpuMs');
  const passes = new Map<string, number>();
  if (gpuMs >= 0) {
    for (const { name, ms } of samples.flatMap((sample) => sample.passes))
      passes.set(name, (passes.get(name) ?? 0) + ms);
  }
  return {
    gpuMs,
    wallMs: total('wallMs'),
    cpuMs: total('cpuMs'),
    passes: [...passes].map(([name, ms]) => ({ name, ms })),
    spans: samples.flatMap(({ spans = [] }) => spans),
  };
}
