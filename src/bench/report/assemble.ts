import type { AdapterSummary } from '../../renderer/types.ts';
import { comparisonsOf } from '../comparisons.ts';
import type { Experiment, Measurement, Series, Suite } from '../experiment.ts';
import { count, groupBy, plural } from '../format.ts';
import { detectRounding, sum, summarize } from '../statistics.ts';
import type { Report, Result } from '../types.ts';
import { stateVerdict } from './verdict.ts';

/** To the nanosecond, which keeps the file short. */
const stats = (samples: number[]) => summarize(samples.map((ms) => Math.round(ms * 1e6) / 1e6));

function toResult({ name, width, height, sweep }: Experiment, series: Series): Result {
  const { variant, triangles, filter, targets, samples } = series;
  const spans = samples.map(({ gpuMs }) => gpuMs).filter((ms) => ms > 0);
  const passes = groupBy(
    samples.flatMap((sample) => sample.passes),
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
    ...(variant.kernel && { kernel: variant.kernel }),
    ...(sweep && { sweep }),
    frames: samples.length,
    dropped: samples.length - spans.length,
    gpuMs: spans.length > 0 ? stats(spans) : null,
    wallMs: stats(samples.map(({ wallMs }) => wallMs)),
    cpuMs: stats(samples.map(({ cpuMs }) => cpuMs)),
    passes: passes.map(([pass, times]) => ({ name: pass, ms: stats(times.map(({ ms }) => ms)) })),
    targets,
  };
}

function clockWarnings(timestamps: boolean, stepMs: number | null, results: Result[]): string[] {
  const warnings: string[] = [];
  const dropped = sum(results.map((result) => result.dropped));
  if (!timestamps) {
    warnings.push('This device has no timestamp queries. Times are from the wall clock, and include the CPU’s work.');
  } else if (dropped > 0) {
    const frames = plural(sum(results.map((result) => result.frames)), 'frame');
    warnings.push(`${count(dropped)} of ${frames} had impossible timestamps, and are left out of the GPU times.`);
  }
  if (stepMs !== null) {
    const cure = timestamps ? ' In Chrome, the flag “WebGPU Developer Features” turns the rounding off.' : '';
    warnings.push(`The clock is rounded to ${count(stepMs * 1e6)} ns, and the intervals are wider for it.${cure}`);
  }
  return warnings;
}

export function assembleReport(run: {
  name: string | null;
  suite: Suite;
  adapter: AdapterSummary;
  measurements: Measurement[];
  endedBecause?: string;
}): Report {
  const { suite, adapter, measurements, endedBecause } = run;
  const samples = measurements.flatMap(({ series }) => series.flatMap((one) => one.samples));
  const clockStepMs = detectRounding(
    samples.flatMap(({ gpuMs, wallMs, passes }) =>
      adapter.timestamps ? [gpuMs, ...passes.map(({ ms }) => ms)] : wallMs,
    ),
  );
  const results = measurements
    .flatMap(({ experiment, series }) => series.map((one) => toResult(experiment, one)))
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
    clock: adapter.timestamps ? 'timestamp-query' : 'wall',
    clockStepMs,
    partial: endedBecause !== undefined,
    warnings: [
      ...(endedBecause === undefined ? [] : [`The run is partial, with results for ${reached}: ${endedBecause}.`]),
      ...(suite.warnings ?? []),
      ...clockWarnings(adapter.timestamps, clockStepMs, results),
    ],
    verdict: results.length > 0 && suite.conclude ? suite.conclude(verdict, claims) : verdict,
    results,
    comparisons,
    claims,
    thumbnails: measurements.flatMap(({ experiment, thumbnail }) =>
      thumbnail ? { scene: experiment.name, image: thumbnail } : [],
    ),
  };
}
