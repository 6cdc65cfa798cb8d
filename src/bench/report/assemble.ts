import type { AdapterSummary } from '../../renderer/types.ts';
import { comparisonsOf } from '../comparisons.ts';
import type { Measurement, Series, Suite } from '../experiment.ts';
import { count, figure, groupBy, plural } from '../format.ts';
import type { WallClock } from '../queue-latency.ts';
import { detectRounding } from '../rounded-clock.ts';
import { durationsOf, mostlyTimed, withoutFalseZeros } from '../sample.ts';
import { sum, summarize } from '../statistics.ts';
import type { Report, Result } from '../types.ts';
import { traceOf } from './trace.ts';
import { stateVerdict } from './verdict.ts';

/** To the nanosecond, which keeps the file short. */
const stats = (samples: number[], stepMs = 0) =>
  summarize(
    samples.map((ms) => Math.round(ms * 1e6) / 1e6),
    stepMs,
  );

/** `steps` are those that each clock is rounded to. */
function toResult(measurement: Measurement, series: Series, steps: { gpu: number; wall: number }): Result {
  const {
    experiment: { name, width, height, sweep, smooth = false },
    framesPerSample = 1,
  } = measurement;
  const { variant, triangles, filter, lineWidth, simplified, occlusionCulled, targets, samples } = series;
  const timed = mostlyTimed(samples) ? samples.filter(({ gpuMs }) => gpuMs >= 0) : [];
  const spans = timed.map(({ gpuMs }) => gpuMs);
  const passes = groupBy(
    timed.flatMap((sample) => sample.passes),
    (pass) => pass.name,
  );
  return {
    scene: name,
    variant: variant.name,
    triangles,
    width,
    height,
    pipeline: variant.pipeline,
    filter,
    ...(lineWidth !== undefined && { lineWidth: Math.round(lineWidth * 100) / 100 }),
    smooth,
    ...(simplified && { simplified }),
    ...(occlusionCulled && { occlusionCulled }),
    ...(variant.kernel && { kernel: variant.kernel }),
    ...(sweep && { sweep }),
    frames: samples.length,
    ...(framesPerSample > 1 && { framesPerSample }),
    dropped: samples.length - spans.length,
    gpuMs: spans.length > 0 ? stats(spans, steps.gpu) : null,
    wallMs: stats(
      samples.map(({ wallMs }) => wallMs),
      steps.wall,
    ),
    cpuMs: stats(samples.map(({ cpuMs }) => cpuMs)),
    passes: passes.map(([pass, times]) => ({
      name: pass,
      ms: stats(
        times.map(({ ms }) => ms),
        steps.gpu,
      ),
    })),
    targets,
  };
}

function clockWarnings(timestamps: boolean, stepMs: number | null, results: Result[], wallClock?: WallClock): string[] {
  const warnings: string[] = [];
  const dropped = sum(results.map((result) => result.dropped));
  const untimed = results.filter(({ gpuMs }) => !gpuMs).length;
  const fallback = 'from the wall clock, and include the CPU’s work';
  if (!timestamps) warnings.push(`This device has no timestamp queries. Times are ${fallback}.`);
  else if (untimed > 0) {
    const which = untimed < results.length ? `In ${untimed} of ${results.length} results, times` : 'Times';
    warnings.push(`This device’s timestamps are zero or impossible. ${which} are ${fallback}.`);
  } else if (dropped > 0) {
    const frames = plural(sum(results.map((result) => result.frames)), 'frame');
    warnings.push(`${count(dropped)} of ${frames} had impossible timestamps, and are left out of the GPU times.`);
  }
  const most = Math.max(...results.map(({ framesPerSample = 1 }) => framesPerSample));
  if (most > 1)
    warnings.push(`The wall clock cannot time one frame here, so a sample is the mean of up to ${count(most)}.`);
  if (wallClock?.timerMs) {
    warnings.push(
      `This WebGPU reports finished work on a timer of about ${figure(wallClock.timerMs)} ms. ` +
        `With prompting, a wait is still about ${figure(wallClock.latencyMs)} ms too long.`,
    );
  }
  if (stepMs !== null) {
    const cure =
      untimed < results.length ? ' In Chrome, the flag “WebGPU Developer Features” turns the rounding off.' : '';
    warnings.push(`The clock is rounded to ${count(stepMs * 1e6)} ns, so times are means, and not medians.${cure}`);
  }
  return warnings;
}

export function assembleReport(run: {
  name: string | null;
  suite: Suite;
  adapter: AdapterSummary;
  wallClock?: WallClock;
  measurements: Measurement[];
  trace?: boolean;
  endedBecause?: string;
}): Report {
  const { suite, adapter, endedBecause } = run;
  const samples = run.measurements.flatMap(({ series }) => series.flatMap((one) => one.samples));
  const clockStepMs = detectRounding(durationsOf(samples));
  const steps = { gpu: 0, wall: 0, [samples.some(({ gpuMs }) => gpuMs > 0) ? 'gpu' : 'wall']: clockStepMs ?? 0 };
  const measurements = run.measurements.map((measurement) => ({
    ...measurement,
    series: measurement.series.map((one) => ({ ...one, samples: withoutFalseZeros(one.samples, steps.gpu) })),
  }));
  const results = measurements
    .flatMap((measurement) => measurement.series.map((one) => toResult(measurement, one, steps)))
    .map((result) => (adapter.timestamps ? result : { ...result, dropped: 0 }));
  const comparisons = measurements.flatMap((measurement) => comparisonsOf(measurement, clockStepMs ?? 0));
  const claims = suite.judge?.(measurements, clockStepMs ?? 0) ?? [];
  const verdict = stateVerdict(results, comparisons);
  const reached = `${measurements.length} of ${plural(suite.experiments.length, 'scene')}`;
  return {
    version: 1,
    date: new Date().toISOString(),
    suite: run.name,
    adapter,
    clock: (results.length ? results.some(({ gpuMs }) => gpuMs) : adapter.timestamps) ? 'timestamp-query' : 'wall',
    clockStepMs,
    partial: endedBecause !== undefined,
    warnings: [
      ...(endedBecause === undefined ? [] : [`The run is partial, with results for ${reached}: ${endedBecause}.`]),
      ...(suite.warnings ?? []),
      ...clockWarnings(adapter.timestamps, clockStepMs, results, run.wallClock),
    ],
    verdict: results.length > 0 && suite.conclude ? suite.conclude(verdict, claims) : verdict,
    results,
    comparisons,
    claims,
    thumbnails: measurements.flatMap(({ experiment, thumbnail }) =>
      thumbnail ? { scene: experiment.name, image: thumbnail } : [],
    ),
    ...(run.trace && { trace: traceOf(measurements, adapter) }),
  };
}
