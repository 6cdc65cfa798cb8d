import { BufferUsage } from './bindings.ts';

type Data = ArrayBuffer | ArrayBufferView;

/** Enough for the largest element that a shader binds an empty array of. */
const SMALLEST = 64;

/** Deno panics on a write of no bytes. */
export function writeBuffer(device: GPUDevice, buffer: GPUBuffer, data: Data, offset = 0): void {
  if (data.byteLength) device.queue.writeBuffer(buffer, offset, data as GPUAllowSharedBufferSource);
}

export function createBuffer(device: GPUDevice, label: string, usage: number, data: Data): GPUBuffer {
  const size = Math.max(SMALLEST, data.byteLength);
  const buffer = device.createBuffer({ label, size, usage: usage | BufferUsage.copyTarget });
  writeBuffer(device, buffer, data);
  return buffer;
}

/** A buffer that is replaced only when its contents outgrow it. */
export class GrowingBuffer {
  readonly #device: GPUDevice;
  readonly #label: string;
  readonly #usage: number;
  #buffer?: GPUBuffer;

  constructor(device: GPUDevice, label: string, usage: number) {
    this.#device = device;
    this.#label = label;
    this.#usage = usage | BufferUsage.copyTarget;
  }

  /** The buffer, with room for `bytes`. Growing loses its contents. */
  reserve(bytes = 0): GPUBuffer {
    if (this.#buffer && this.#buffer.size >= bytes) return this.#buffer;
    this.#buffer?.destroy();
    const size = 2 ** Math.ceil(Math.log2(Math.max(SMALLEST, bytes)));
    this.#buffer = this.#device.createBuffer({ label: this.#label, size, usage: this.#usage });
    return this.#buffer;
  }

  write(data: Data): GPUBuffer {
    const buffer = this.reserve(data.byteLength);
    writeBuffer(this.#device, buffer, data);
    return buffer;
  }

  destroy(): void {
    this.#buffer?.destroy();
    this.#buffer = undefined;
  }
}
