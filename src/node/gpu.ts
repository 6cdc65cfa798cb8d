import { isMainThread } from 'node:worker_threads';
import { describeAdapter, requestDevice } from '../gpu/device.ts';
import { InkpassError } from '../util/errors.ts';
import { type Driver, driversToTry, thisMachine, withDriver } from './drivers.ts';
import { napWhileWaiting } from './nap.ts';
import { optional } from './optional.ts';

/** Dawn shuts down when this is collected, so it is held for as long as the process runs. */
let instance: Promise<GPU> | undefined;

function advice(drivers: Driver[], failure?: Error): string {
  if (drivers.includes('chosen')) {
    return 'the Vulkan driver that VK_ICD_FILENAMES or VK_DRIVER_FILES names is not usable; unset it to let inkpass choose';
  }
  if (process.platform !== 'linux') return 'install or update the driver of your GPU';
  const vulkan = 'install the Vulkan driver of your GPU (on Debian and Ubuntu, libvulkan1 and mesa-vulkan-drivers)';
  if (!drivers.includes('swiftshader')) return vulkan;
  if (failure && 'code' in failure && failure.code === 'MODULE_NOT_FOUND') {
    return `${vulkan}, or run "npm install @sparticuz/chromium@147" to draw on the CPU`;
  }
  // A worker's process.env is a copy, which the Vulkan loader cannot see.
  if (!isMainThread) return `${vulkan}; drawing on the CPU works only on the main thread`;
  return `${vulkan}; SwiftShader did not start${failure ? ` (${failure.message})` : ''}`;
}

/** Loads Dawn, and defines WebGPU's globals, such as `GPUTextureUsage`. */
export async function loadDawn(): Promise<(options: string[]) => GPU> {
  const { create, globals } = await optional('webgpu', 'drawing in Node', import('webgpu'), 'create');
  for (const [name, value] of Object.entries(globals)) (globalThis as Record<string, unknown>)[name] ??= value;
  return create;
}

async function start(): Promise<GPU> {
  const create = await loadDawn();
  const drivers = driversToTry(thisMachine());
  let failure: Error | undefined;
  for (const driver of drivers) {
    const gpu = await withDriver(driver, async () => {
      // By default, Dawn rounds timestamps to 65,536 ns.
      const gpu = create(['disable-dawn-features=timestamp_quantization']);
      return (await gpu.requestAdapter({ powerPreference: 'high-performance' })) && gpu;
    }).catch((error) => {
      failure = error;
    });
    if (!gpu) continue;
    if (driver === 'swiftshader') process.stderr.write('inkpass: no usable GPU; drawing on the CPU with SwiftShader\n');
    return gpu;
  }
  throw new InkpassError(`WebGPU has no adapter: ${advice(drivers, failure)}`);
}

/** Dawn's `navigator.gpu`. */
export function nodeGpu(): Promise<GPU> {
  instance ??= start();
  return instance;
}

/** A device on the machine's GPU, or else on the CPU, with timestamp queries where the adapter has them. */
export async function createDevice(): Promise<GPUDevice> {
  const device = await requestDevice(await nodeGpu());
  if (describeAdapter(device).software) napWhileWaiting(device);
  return device;
}
