import { describeAdapter } from '../gpu/device.ts';
import { InkpassError } from '../util/errors.ts';
import type { Measurement } from './experiment.ts';
import { measure } from './measure.ts';
import { calibrateWallClock } from './queue-latency.ts';
import { assembleReport } from './report/assemble.ts';
import { planSuite } from './suites/plan.ts';
import type { BenchmarkOptions, Report } from './types.ts';

/** Throws if the run is to end. A lost device ends every frame at once, so its loss must be seen before they count. */
function checkpointFor(device: GPUDevice, signal?: AbortSignal) {
  let lost: GPUDeviceLostInfo | undefined;
  void device.lost.then((info) => {
    lost = info;
  });
  return async () => {
    await Promise.resolve();
    if (lost) throw new InkpassError(`the device was lost (${lost.message.trim() || lost.reason})`);
    if (signal?.aborted) throw new InkpassError('it was interrupted');
  };
}

/**
 * Measures a suite, or one scene. An abort, or a failure after the first measured round, ends in a `partial` report
 * of the results so far. A failure before then is thrown.
 */
export async function runBenchmark(options: BenchmarkOptions): Promise<Report> {
  const { device, frames, signal, onProgress } = options;
  if (!device) throw new InkpassError('runBenchmark: needs a "device"');
  const adapter = describeAdapter(device);
  const { name, suite } = planSuite(options, adapter.software);
  const checkpoint = checkpointFor(device, signal);
  const started: Measurement[] = [];
  const measured = () => started.filter(({ series }) => series[0].samples.length > 0);
  const wallClock = await calibrateWallClock(device.queue);
  let endedBecause: string | undefined;
  try {
    for (const [index, experiment] of suite.experiments.entries()) {
      const report = (fraction: number) =>
        onProgress?.({ fraction: (index + fraction) / suite.experiments.length, scene: experiment.name });
      report(0);
      await checkpoint();
      await measure(experiment, {
        device,
        wallClock,
        frames,
        seconds: suite.secondsEach,
        thumbnailSide: suite.experiments.length > 1 ? 256 : 640,
        checkpoint,
        onProgress: report,
        onStart: (measurement) => started.push(measurement),
      });
    }
  } catch (error) {
    // What a lost device makes other calls throw says less than the loss itself.
    const cause = await checkpoint().then(
      () => error,
      (reason: unknown) => reason,
    );
    if (measured().length === 0 && !signal?.aborted) throw cause;
    endedBecause = cause instanceof Error ? cause.message : String(cause);
  }
  return assembleReport({
    name,
    suite,
    adapter,
    wallClock,
    measurements: measured(),
    endedBecause,
    trace: options.trace,
  });
}
