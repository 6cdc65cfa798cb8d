import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { createRenderer } from '../../src/index.ts';
import { watchDevice } from '../support/census.ts';
import { testDevice } from '../support/gpu.ts';
import { square } from '../support/stage.ts';
import { sheet, stillLife } from './figures.ts';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

const orbit = (step) => ({ position: [7 * Math.sin(step), 2, 7 * Math.cos(step)], target: [0, 0, 0] });

test.each([
  ['a few objects', stillLife().objects],
  ['a crowd of distinct meshes', Array.from({ length: 300 }, (_, i) => ({ mesh: sheet(0, 0, 0.1, 0.1, i / 300) }))],
])('a steady frame of %s makes no GPU resource', async (_, objects) => {
  const device = await testDevice();
  const renderer = await createRenderer({ device });
  const lamps = Array.from({ length: 9 }, (_, i) => ({ type: 'point', position: [i - 4, 1, 1], range: 1 }));
  await renderer.setScene({
    objects,
    lines: { width: 2 },
    lights: [...lamps, { type: 'directional', direction: [0, -1, -1] }],
  });
  const frame = (step) => renderer.render({ width: 64, height: 48, camera: orbit(step), timed: true }).timings;
  await frame(0);
  const census = watchDevice(device);
  for (let step = 1; step < 20; step++) await frame(step / 3);
  expect(census.made).toEqual({});
  renderer.dispose();
});

test('a tunable renderer compiles nothing when numbers change', async () => {
  const device = await testDevice();
  const renderer = await createRenderer({ device, tunable: true });
  const scene = (lines, material, intensity) => ({
    ...stillLife(material),
    lines,
    lights: [{ type: 'directional', direction: [0, -1, -1], intensity }],
  });
  await renderer.setScene(scene({ width: 1 }, {}, 1));
  const census = watchDevice(device);
  for (const next of [
    scene({ width: 6, wobble: 0.5, creaseAngle: 20 }, { highlight: 0 }, 2),
    scene({ width: 0.5 }, { opacity: 0.5 }, 0),
    scene({ width: 3 }, { opacity: 0.5, rim: 1 }, 1),
  ]) {
    await renderer.setScene(next);
    for (const camera of [orbit(0), { position: [1.2, -0.4, -1.5], target: [0, 0, 0] }])
      renderer.render({ width: 16, height: 16, camera, sample: 0 });
  }
  expect(Object.keys(census.made).filter((name) => /Shader|Pipeline/.test(name))).toEqual([]);
  renderer.dispose();
});

test('500 rounds of load, resize and dispose leave GPU objects and memory level', async () => {
  const device = await testDevice();
  const census = watchDevice(device);
  const lasting = await createRenderer({ device });
  const levels = [];
  for (let round = 1; round <= 500; round++) {
    const passing = await createRenderer({ device });
    // About 64 kB of new data a round: keeping it would add 26 MB between the two readings.
    const image = { width: 128, height: 128, data: new Uint8Array(65_536) };
    const scene = { objects: [{ mesh: square(), material: { colorMap: 'image' } }], assets: { images: { image } } };
    for (const renderer of [lasting, passing]) {
      await renderer.setScene(scene);
      await renderer.render({ width: 8 + (round % 50), height: 8, sample: 0, timed: true }).timings;
    }
    passing.dispose();
    if (round !== 100 && round !== 500) continue;
    for (let i = 0; i < 3; i++) await new Promise((resolve) => setTimeout(resolve, 10, collect()));
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    levels.push({ objects: census.live.size, megabytes: (heapUsed + arrayBuffers) / 2 ** 20 });
  }
  expect(levels[1].objects).toBe(levels[0].objects);
  expect(levels[1].megabytes - levels[0].megabytes).toBeLessThan(5);
  lasting.dispose();
  expect(census.live.size).toBe(0);
});
