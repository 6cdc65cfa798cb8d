import { expect, test } from 'vitest';
import { createRenderer } from '../../src/node/index.ts';
import { testDevice } from '../support/gpu.ts';

const scene = { objects: [], background: '#102030' };
const pixelOf = async (renderer) => {
  await renderer.setScene(scene);
  return [...(await renderer.renderImage({ width: 1, height: 1 })).data];
};

test('a renderer destroys the device that it made', async () => {
  const renderer = await createRenderer();
  expect(await pixelOf(renderer)).toEqual([16, 32, 48, 255]);
  renderer.dispose();
  renderer.dispose();
  expect((await renderer.device.lost).reason).toBe('destroyed');
});

test("it leaves the caller's device working", async () => {
  const device = await testDevice();
  (await createRenderer({ device })).dispose();
  const second = await createRenderer({ device });
  expect(second.device).toBe(device);
  expect(await pixelOf(second)).toEqual([16, 32, 48, 255]);
});
