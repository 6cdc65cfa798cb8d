import { decode } from 'fast-png';
import { describe, expect, it, onTestFinished } from 'vitest';
import { parseReport, runBenchmark } from '../../src/bench/index.ts';
import { reportToText } from '../../src/bench/report/text.ts';
import { knotScene } from '../../src/bench/suites/scenes.ts';
import { createDevice } from '../../src/node/gpu.ts';
import { filterNames, pipelineNames } from '../../src/scene/names.ts';
import { plainDevice, testDevice } from '../support/gpu.ts';

const scene = knotScene(432);
const small = { scene, name: 'Knot', width: 48, height: 32 };
const run = async (options) => runBenchmark({ device: options.device ?? (await testDevice()), ...small, ...options });

it('times two passes and three, each frame inside its wait and each pass inside its frame', async () => {
  const fractions = [];
  const report = await run({ frames: 4, onProgress: ({ fraction }) => fractions.push(fraction) });
  const common = { scene: 'Knot', triangles: 432, width: 48, height: 32, filter: 'laplacian5', frames: 4, dropped: 0 };
  expect(report).toMatchObject({
    version: 1,
    clock: 'timestamp-query',
    clockStepMs: null,
    partial: false,
    warnings: [],
    results: [
      { ...common, pipeline: 'two-pass', passes: { length: 2 } },
      { ...common, pipeline: 'three-pass', passes: { length: 3 } },
    ],
    comparisons: [{ variant: 'three-pass', baseline: 'two-pass', metric: 'gpuMs' }],
  });
  for (const { gpuMs, wallMs, cpuMs, passes } of report.results) {
    expect(gpuMs.samples).toHaveLength(4);
    for (const [frame, span] of gpuMs.samples.entries()) {
      expect(Math.max(span, cpuMs.samples[frame])).toBeLessThan(wallMs.samples[frame]);
      for (const pass of passes) expect(pass.ms.samples[frame]).toBeLessThan(span);
    }
  }
  expect(fractions).toEqual([0, 0.25, 0.5, 0.75, 1]);
  expect(parseReport(JSON.stringify(report))).toEqual(report);

  // The knot is orange, on white.
  const { width, height, data } = decode(Buffer.from(report.thumbnails[0].image.split(',')[1], 'base64'));
  const orange = data.filter((red, i) => i % 4 === 0 && red > data[i + 2] + 60).length;
  expect([width, height, ...data.subarray(0, 4)]).toEqual([48, 32, 255, 255, 255, 255]);
  expect(orange / (width * height)).toBeGreaterThan(0.1);
});

it('uses the wall clock, and says so, on a device with no timestamps', async () => {
  const report = await run({ device: await plainDevice(), frames: 2 });
  const result = { gpuMs: null, passes: [], dropped: 0, wallMs: { samples: { length: 2 } } };
  expect(report).toMatchObject({ clock: 'wall', results: [result, result], comparisons: [{ metric: 'wallMs' }] });
  expect(report.warnings[0]).toMatch(/no timestamp queries.*wall clock/);
});

/** A real device, changed by `distort`. */
async function runOn(distort, options) {
  const device = await createDevice();
  distort(device);
  return run({ device, ...options }).finally(() => device.destroy());
}

/** Changes each timestamp as it is read back. */
const restamping = (change) => (device) => {
  const createBuffer = device.createBuffer.bind(device);
  device.createBuffer = (descriptor) => {
    const buffer = createBuffer(descriptor);
    const read = buffer.getMappedRange.bind(buffer);
    if (descriptor.label === 'timestamps') buffer.getMappedRange = () => new BigInt64Array(read()).map(change).buffer;
    return buffer;
  };
};

it('falls back on the wall clock, and says so, on a device whose timestamps are all zero', async () => {
  const report = await runOn(
    restamping(() => 0n),
    { frames: 2 },
  );
  expect(report).toMatchObject({
    clock: 'wall',
    results: [{ gpuMs: null }, { gpuMs: null }],
    comparisons: [{ metric: 'wallMs' }],
  });
  expect(report.warnings[0]).toMatch(/zero or impossible.*wall clock/);
});

it('finds Chrome’s rounding, and gives means', async () => {
  const report = await runOn(
    restamping((ns) => ns & ~0xffffn),
    { frames: 12 },
  );
  expect(report).toMatchObject({ clockStepMs: 0.065536, warnings: [expect.stringContaining('means')] });
  for (const { gpuMs } of report.results) expect(gpuMs.mean).toBeGreaterThan(0);
});

it('times many frames in one span where the queue answers only on a timer', async () => {
  const waiting = [];
  const timer = setInterval(() => {
    for (const answer of waiting.splice(0)) answer();
  }, 30);
  onTestFinished(() => clearInterval(timer));
  const onTimer = (device) => {
    restamping(() => 0n)(device);
    const wait = device.queue.onSubmittedWorkDone.bind(device.queue);
    device.queue.onSubmittedWorkDone = () => wait().then(() => new Promise((answer) => waiting.push(answer)));
  };
  const report = await runOn(onTimer, { frames: 1, pipelines: ['two-pass'], width: 8, height: 8 });
  expect(report.results[0].framesPerSample).toBeGreaterThan(1);
  expect(report.warnings.join()).toMatch(/cannot time one frame.*on a timer of about/);
});

it('measures the viewer’s frame with its smoothing pass, and names it', async () => {
  const wide = { ...scene, lines: { width: 3 } };
  const [bare, viewed] = [
    await run({ scene: wide, thinLines: true, frames: 1 }),
    await run({ scene: wide, smooth: true, frames: 1 }),
  ];
  expect(bare.results[0]).toMatchObject({ lineWidth: 1, smooth: false, passes: { length: 2 } });
  expect(viewed.results[0]).toMatchObject({ lineWidth: 3, smooth: true });
  expect(viewed.results[0].passes.at(-1).name).toMatch(/smooth|present/);
});

it('draws every triangle in the bare frame, and says when the viewer’s does not', async () => {
  const options = { scene: knotScene(110_000), pipelines: ['two-pass'], frames: 1 };
  expect((await run(options)).results[0].simplified).toBeUndefined();
  const viewed = await run({ ...options, smooth: true });
  expect(viewed.results[0].simplified).toBe(true);
  expect(reportToText(viewed)).toContain('Levels of detail were drawn.');
});

it('traces each frame and each pass, in microseconds, in slices that nest', async () => {
  const { results, trace } = await run({ frames: 3, trace: true });
  const slices = trace.traceEvents.filter(({ ph }) => ph === 'X');
  const having = (cat, name) => slices.filter((slice) => slice.cat === cat && (!name || slice.name === name));
  for (const { variant, gpuMs, wallMs } of results) {
    expect(having('gpu', variant).map(({ dur }) => dur / 1000)).toEqual(
      gpuMs.samples.map((ms) => expect.closeTo(ms, 4)),
    );
    expect(having('frame', variant).map(({ dur }) => dur / 1000)).toEqual(
      wallMs.samples.map((ms) => expect.closeTo(ms, 4)),
    );
  }
  expect(having('pass')).toHaveLength(3 * (2 + 3));
  const inside = (a, b) => a.ts >= b.ts - 0.002 && a.ts + a.dur <= b.ts + b.dur + 0.002;
  for (const [inner, outer] of [
    ['pass', 'gpu'],
    ['gpu', 'frame'],
    ['cpu', 'frame'],
    ['frame', 'scene'],
  ]) {
    for (const slice of having(inner)) expect(having(outer).filter((other) => inside(slice, other))).toHaveLength(1);
  }
});

it('measures every pipeline, and one against itself', async () => {
  const { results } = await run({ pipelines: [...pipelineNames, 'two-pass'], frames: 1 });
  expect(results.map(({ variant, passes }) => [variant, passes.length])).toEqual([
    ['two-pass', 2],
    ['three-pass', 3],
    ['forward-two-pass', 2],
    ['forward-three-pass', 3],
    ['merged', 2],
    ['two-pass #2', 2],
  ]);
});

it('draws each filter of the filters suite', async () => {
  const { results } = await run({ suite: 'filters', pipelines: ['three-pass'], frames: 1 });
  expect(results.map(({ filter }) => filter)).toEqual(filterNames);
});

describe('a run that ends early', () => {
  /** Calls `stop` once the second scene of three has had two of its four rounds. */
  const stoppedHalfway = (stop, options) =>
    run({ suite: 'calibration', frames: 4, onProgress: ({ fraction }) => fraction === 0.5 && stop(), ...options });

  it('keeps its whole rounds when it is aborted', async () => {
    const controller = new AbortController();
    const report = await stoppedHalfway(() => controller.abort(), { signal: controller.signal });
    expect(report.results.map(({ frames }) => frames)).toEqual([4, 4, 2, 2]);
    expect(report).toMatchObject({ partial: true, warnings: [expect.stringMatching(/2 of 3 scenes.*interrupted/)] });
  });

  it('keeps them when the device is lost, and counts no frame after', async () => {
    const device = await createDevice();
    const report = await stoppedHalfway(() => device.destroy(), { device });
    expect(report.results.map(({ frames }) => frames)).toEqual([4, 4, 2, 2]);
    expect(report).toMatchObject({ partial: true, warnings: [expect.stringContaining('the device was lost')] });
  });

  it('is empty if it was aborted from the start, and throws if its scene is bad', async () => {
    expect(await run({ signal: AbortSignal.abort() })).toMatchObject({ partial: true, results: [] });
    await expect(run({ scene: { objects: [{ shape: 'spehre' }] } })).rejects.toThrow('did you mean "sphere"');
  });
});
