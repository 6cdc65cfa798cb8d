// Real devices for tests. Importing this module makes any uncaptured GPU error fail the test that caused it.
import { afterAll, afterEach, expect } from 'vitest';
import { createDevice, nodeGpu } from '../../src/node/gpu.ts';

const devices = new Map<string, Promise<GPUDevice>>();
const errors: string[] = [];

function watched(name: string, create: () => Promise<GPUDevice>) {
  const watch = (device: GPUDevice) => {
    device.addEventListener('uncapturederror', (event) => errors.push(event.error.message));
    // Dawn allows a write of no bytes, but Deno's wgpu panics on it.
    const writeBuffer = device.queue.writeBuffer.bind(device.queue);
    device.queue.writeBuffer = (buffer, offset, data, from = 0, size = (data.length ?? data.byteLength) - from) => {
      if (size === 0) errors.push(`a writeBuffer of no bytes, to "${buffer.label}"`);
      writeBuffer(buffer, offset, data, from, size);
    };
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

/** A real device that calls itself a `gpu` or a `cpu`, whatever it is, and so gets the defaults of one. */
export const deviceNamed = (kind: 'gpu' | 'cpu') =>
  watched(kind, async () => {
    const value = {
      vendor: 'test',
      architecture: '',
      device: kind,
      description: '',
      isFallbackAdapter: kind === 'cpu',
    };
    return Object.defineProperty(await createDevice(), 'adapterInfo', { value });
  });

/** Waits for the devices to be idle, and gives the errors since the last call, which then fail no test. */
export async function takeGpuErrors() {
  for (const device of devices.values()) await (await device).queue.onSubmittedWorkDone();
  await new Promise((resolve) => setImmediate(resolve));
  return errors.splice(0);
}

const expectNoErrors = async () => expect(await takeGpuErrors(), 'uncaptured GPU errors').toEqual([]);
afterEach(expectNoErrors);
afterAll(expectNoErrors);
