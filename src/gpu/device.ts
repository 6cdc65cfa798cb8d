import { memo } from '../util/cache.ts';
import { InkpassError } from '../util/errors.ts';
import { Pipelines } from './pipelines.ts';

export interface AdapterSummary {
  /** One line, for people. */
  name: string;
  vendor: string;
  architecture: string;
  device: string;
  description: string;
  /** True for a driver that runs on the CPU. */
  software: boolean;
  timestamps: boolean;
}

/** A device with default limits, and with timestamp queries where the adapter has them. */
export async function requestDevice(gpu: GPU | undefined): Promise<GPUDevice> {
  if (!gpu) throw new InkpassError('WebGPU is not available: it needs a current browser, and HTTPS or localhost');
  const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter)
    throw new InkpassError('WebGPU has no adapter: turn on graphics acceleration, or update the GPU driver');
  const requiredFeatures: GPUFeatureName[] = adapter.features.has('timestamp-query') ? ['timestamp-query'] : [];
  return adapter.requestDevice({ label: 'inkpass', requiredFeatures });
}

export function describeAdapter(gpuDevice: GPUDevice): AdapterSummary {
  const {
    vendor = '',
    architecture = '',
    device = '',
    description = '',
    isFallbackAdapter,
  } = gpuDevice.adapterInfo ?? {};
  const words = [vendor, architecture, device, description].filter(Boolean);
  // Deno, and Chrome with its developer features, give PCI numbers here.
  const model = [device, architecture, vendor].find((word) => /\D/.test(word.replace(/^0x[\da-f]+$/, '')));
  return {
    name: [model, description].filter(Boolean).join(', ').replace(/-+,/, ',') || 'unnamed adapter',
    vendor,
    architecture,
    device,
    description,
    software:
      isFallbackAdapter === true ||
      /swiftshader|llvmpipe|lavapipe|software|basic render|\bwarp\b/i.test(words.join(' ')),
    timestamps: gpuDevice.features.has('timestamp-query'),
  };
}

const losses = new WeakMap<GPUDevice, { info?: GPUDeviceLostInfo }>();

/** `check` throws once the device is lost. `settle` waits a moment for that news, which trails the failures it causes. */
export function watchLoss(device: GPUDevice): { check(): void; settle(): Promise<unknown> } {
  // One listener for a device, as each would live for as long as it does.
  const loss = memo(losses, device, () => {
    const state: { info?: GPUDeviceLostInfo } = {};
    device.lost.then((info) => Object.assign(state, { info }));
    return state;
  });
  return {
    check() {
      if (loss.info) throw new InkpassError(`the GPU device was lost: ${loss.info.message || loss.info.reason}`);
    },
    settle: () => new Promise((resolve) => setTimeout(resolve, 20)),
  };
}

/** Turns a GPU error into a rejection. It covers what `work` does before its first await. */
export async function checked<Result>(
  device: GPUDevice,
  doing: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const filters: GPUErrorFilter[] = ['validation', 'internal', 'out-of-memory'];
  for (const filter of filters) device.pushErrorScope(filter);
  const outcome = Promise.allSettled([(async () => work())()]);
  const scopes = filters.map(() => device.popErrorScope().catch(() => null));
  const [[result], memory, ...others] = await Promise.all([outcome, ...scopes]);
  // Running out of memory makes validation errors too, so it is looked at first.
  if (memory) throw new InkpassError(`the GPU ran out of memory while ${doing}: ${memory.message}`);
  if (result.status === 'rejected' && result.reason?.name !== 'OperationError') throw result.reason;
  const other = others.find(Boolean);
  if (other) {
    const located = (await Pipelines.of(device).compileErrors()).join('\n');
    throw new InkpassError(`the GPU reported an error while ${doing}: ${located || other.message}`);
  }
  if (result.status === 'rejected') throw result.reason;
  return result.value;
}
