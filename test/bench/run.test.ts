import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { parseReport, runBenchmark } from '../../src/bench/index.ts';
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
  expect(report.warnings).toEqual([expect.stringContaining('wall clock')]);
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
