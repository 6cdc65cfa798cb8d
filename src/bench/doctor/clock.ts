import { checked } from '../../gpu/device.ts';
import type { Renderer } from '../../renderer/types.ts';
import { count, figure } from '../format.ts';
import { calibrateWallClock } from '../queue-latency.ts';
import { detectRounding } from '../rounded-clock.ts';
import { durationsOf, toSample, withoutFalseZeros } from '../sample.ts';
import { median } from '../statistics.ts';
import { cardsAndCube } from './scenes.ts';

const FRAMES = 8;

export interface Finding {
  name: string;
  /** A `note` is a limit of the platform that inkpass allows for. */
  status: 'ok' | 'note' | 'failed';
  detail: string;
}

async function checkTimestamps(renderer: Renderer): Promise<Omit<Finding, 'name'>> {
  const { device, adapter } = renderer;
  const instead = 'the benchmark uses the wall clock';
  if (!adapter.timestamps) return { status: 'note', detail: `none on this device; ${instead}` };
  await renderer.setScene(cardsAndCube(1).scene);
  // A GPU needs a large frame to take longer than a step of its clock.
  const [width, height] = adapter.software ? [256, 128] : [2048, 1024];
  const samples = [];
  for (let frame = 0; frame < FRAMES; frame++) {
    const start = performance.now();
    const { timings } = await checked(device, 'timing a frame', () => renderer.render({ width, height, timed: true }));
    await device.queue.onSubmittedWorkDone();
    samples.push(toSample(await timings, performance.now() - start, 0));
  }
  const stepMs = detectRounding(samples.some(({ gpuMs }) => gpuMs > 0) ? durationsOf(samples) : []);
  const valid = withoutFalseZeros(samples, stepMs ?? 0).filter(({ gpuMs }) => gpuMs >= 0);
  const share = `${valid.length} of ${FRAMES} frames have possible times`;
  if (valid.length * 2 <= FRAMES) return { status: 'note', detail: `only ${share}; ${instead}` };
  const [gpu, wall] = (['gpuMs', 'wallMs'] as const).map((key) => figure(median(valid.map((sample) => sample[key]))));
  return {
    status: valid.length < FRAMES || stepMs ? 'note' : 'ok',
    detail: `${share}; ${gpu} ms of a wait of ${wall} ms at ${width}×${height}; ${stepMs ? `rounded to ${count(stepMs * 1e6)} ns` : 'not rounded'}`,
  };
}

async function checkQueue({ device }: Renderer): Promise<Omit<Finding, 'name'>> {
  const { timerMs, latencyMs } = await calibrateWallClock(device.queue);
  if (!timerMs) return { status: 'ok', detail: `an idle queue answers in ${figure(latencyMs)} ms` };
  const detail = `an idle queue answers in ${figure(timerMs)} ms, or in ${figure(latencyMs)} ms as the benchmark prompts it`;
  return { status: 'note', detail };
}

export const clockChecks = { timestamps: checkTimestamps, 'wall clock': checkQueue };
