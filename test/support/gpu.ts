// Real devices for tests. Importing this module makes any uncaptured GPU error fail the test that caused it.
import { afterAll, afterEach, expect } from 'vitest';
import { createDevice, nodeGpu } from '../../src/node/gpu.ts';

const devices = new Map<string, Promise<GPUDevice>>();
const errors: string[] = [];

function watched(name: string, create: () => Promise<GPUDevice>) {
  const watch = (device: GPUDevice) => {
    device.addEventListener('uncapturederror', (event) => errors.push(event.error.message));
    return device;
  };
  if (!devices.has(name)) devices.set(name, create().then(watch));
  return devices.get(name);
}

/** The test file's shared device, with timestamp queries. Do not destroy it. */
export const testDevice = () => watched('test', createDevice);

/** The test file's shared device with default limits and no optional feature. Do not destroy it. */
export const plainDevice = () =>
  watched('plain', async () => (await (await nodeGpu()).requestAdapter()).requestDevice());

/** Waits for the devices to be idle, and gives the errors since the last call, which then fail no test. */
export async function takeGpuErrors() {
  for (const device of devices.values()) await (await device).queue.onSubmittedWorkDone();
  await new Promise((resolve) => setImmediate(resolve));
  return errors.splice(0);
}

const expectNoErrors = async () => expect(await takeGpuErrors(), 'uncaptured GPU errors').toEqual([]);
afterEach(expectNoErrors);
afterAll(expectNoErrors);
