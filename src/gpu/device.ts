import { InkpassError } from '../scene/errors.ts';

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
  return {
    name: [...new Set(words)].join(', ') || 'unnamed adapter',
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

/** Runs `work`, which must not await, and turns any GPU error that it causes into a rejection. */
export async function checked<Result>(device: GPUDevice, doing: string, work: () => Result): Promise<Result> {
  const filters: GPUErrorFilter[] = ['validation', 'internal', 'out-of-memory'];
  for (const filter of filters) device.pushErrorScope(filter);
  let result: Result;
  let scopes: Promise<GPUError | null>[];
  try {
    result = work();
  } finally {
    scopes = filters.map(() => device.popErrorScope().catch(() => null));
  }
  // Running out of memory makes validation errors too, so it is looked at first.
  const [memory, ...others] = await Promise.all(scopes);
  if (memory) throw new InkpassError(`the GPU ran out of memory while ${doing}: ${memory.message}`);
  const other = others.find(Boolean);
  if (other) throw new InkpassError(`the GPU reported an error while ${doing}: ${other.message}`);
  return result;
}
