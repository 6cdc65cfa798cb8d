import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { launchBrowser, watchErrors } from './browser.ts';
import { plainDevice, takeGpuErrors, testDevice } from './gpu.ts';

test('an uncaptured validation error is seen, on both devices', async () => {
  for (const device of [await testDevice(), await plainDevice()]) {
    device.createBuffer({ size: 4, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.STORAGE });
    expect(await takeGpuErrors()).toEqual([expect.stringMatching(/usage/i)]);
  }
});

test('so is a write of no bytes', async () => {
  const device = await testDevice();
  device.queue.writeBuffer(device.createBuffer({ size: 4, usage: GPUBufferUsage.COPY_DST }), 0, new Uint32Array(0));
  expect(await takeGpuErrors()).toEqual([expect.stringMatching(/no bytes/)]);
});

test('the plain device has no optional feature', async () => {
  expect([...(await plainDevice()).features].filter((name) => name !== 'core-features-and-limits')).toEqual([]);
});

test('a validation error in the browser is seen', async () => {
  const server = createServer((_, response) => response.end('page')).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    const errors = watchErrors(page);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate(async () => {
      const device = await (await navigator.gpu.requestAdapter()).requestDevice();
      device.createBuffer({ size: 4, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.STORAGE });
      await device.queue.onSubmittedWorkDone();
    });
    await expect.poll(() => errors, { timeout: 10_000 }).toEqual([expect.stringMatching(/usage/i)]);
  } finally {
    await browser.close();
    server.close();
  }
});
