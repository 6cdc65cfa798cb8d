import { describeAdapter, requestDevice } from '../gpu/device.ts';
import { InkpassError } from '../util/errors.ts';
import { dawnRequirement } from './dawn-requirement.ts';
import { napWhileWaiting } from './nap.ts';
import { optional } from './optional.ts';
import { withRuntimeFolder } from './vulkan/loader.ts';
import { driverIsChosen, searchDrivers } from './vulkan/search.ts';

/** Dawn shuts down when this is collected, so it is held for as long as the process runs. */
let instance: Promise<GPU> | undefined;

/** Loads Dawn, and defines WebGPU's globals, such as `GPUTextureUsage`. */
export async function loadDawn(): Promise<(options: string[]) => GPU> {
  const requirement = dawnRequirement(process.platform, process.arch);
  const { create, globals } = await optional('webgpu', 'drawing in Node', import('webgpu'), 'create', requirement);
  for (const [name, value] of Object.entries(globals)) (globalThis as Record<string, unknown>)[name] ??= value;
  return create;
}

async function start(): Promise<GPU> {
  const create = await loadDawn();
  const discover = async () => {
    // By default, Dawn rounds timestamps to 65,536 ns.
    const gpu = create(['disable-dawn-features=timestamp_quantization']);
    const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
    return adapter && { gpu, info: adapter.info };
  };
  const found =
    process.platform === 'linux' ? await searchDrivers(() => withRuntimeFolder(discover)) : await discover();
  if (!found) throw new InkpassError('WebGPU has no adapter: install or update the driver of your GPU');
  const name = `${found.info.device} ${found.info.description}`;
  const cpuDriver = /swiftshader/i.test(name) ? 'SwiftShader' : /llvmpipe/i.test(name) && 'lavapipe';
  if (cpuDriver && !driverIsChosen()) {
    process.stderr.write(`inkpass: no usable GPU; drawing on the CPU with ${cpuDriver}\n`);
  }
  return found.gpu;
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
