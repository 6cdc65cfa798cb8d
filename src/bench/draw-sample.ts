import { checked } from '../gpu/device.ts';
import type { FrameOptions, Renderer } from '../renderer/types.ts';
import type { Sample, Series } from './experiment.ts';
import { LATE_QUEUE_MS, prompting, type WallClock } from './queue-latency.ts';
import { addSamples, toSample } from './sample.ts';
import { sum } from './statistics.ts';

export interface Contestant {
  renderer: Renderer;
  series: Series;
}

/** Draws `count` frames on an idle queue, and waits for them. Gives the times of one. Several have no timestamps. */
async function drawSpan({ renderer, series }: Contestant, options: FrameOptions, clock: WallClock, count: number) {
  const { device } = renderer;
  const { pipeline, kernel } = series.variant;
  // A span that starts on a timer's tick is always rounded up. From a random moment, it is half a tick late on average.
  const tickMs = clock.latencyMs > LATE_QUEUE_MS && count > 1 ? clock.latencyMs : 0;
  if (tickMs) await new Promise((resolve) => setTimeout(resolve, Math.random() * tickMs));
  const draw = () => renderer.render({ ...options, pipeline, kernel, timed: count === 1 });
  const startMs = performance.now();
  const [frames, waitMs] = await Promise.all([
    // A frame that the device refuses takes no time, and would win.
    checked(device, 'drawing a frame', () => Array.from({ length: count }, draw)),
    device.queue.onSubmittedWorkDone().then(() => performance.now() - startMs),
  ]);
  const timings = await frames[0].timings;
  const cpuMs = sum(frames.map((frame) => frame.cpuMs));
  const sample = toSample(timings, Math.max(waitMs - tickMs / 2, cpuMs) / count, cpuMs / count);
  series.simplified ||= frames[0].simplified;
  series.occlusionCulled ||= frames[0].passes.some(({ name }) => name.startsWith('occlusion'));
  series.targets = frames[0].resources.map(({ name, format, bytes }) => ({ name, format, bytes }));
  return { ...sample, spans: [{ startMs, cpuMs, wallMs: waitMs, timings: sample.gpuMs >= 0 ? timings : null }] };
}

/** One sample of a variant: the mean of `count` frames, and that as many times over as the variant repeats. */
export function drawSample(contestant: Contestant, options: FrameOptions, clock: WallClock, count: number) {
  const { repeat = 1 } = contestant.series.variant;
  return prompting(contestant.renderer.device.queue, clock.timerMs > 0, async () => {
    const samples: Sample[] = [];
    while (samples.length < repeat) samples.push(await drawSpan(contestant, options, clock, count));
    return addSamples(samples);
  });
}
