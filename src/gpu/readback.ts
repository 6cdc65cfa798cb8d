import { BufferUsage } from './bindings.ts';

export interface Region {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Copies texels to the CPU, and hands them over a row at a time. The copy is submitted before this returns. */
export async function readTexture(
  device: GPUDevice,
  texture: GPUTexture,
  { x, y, width, height }: Region,
  texelBytes: number,
  onRow: (bytes: Uint8Array, row: number) => void,
): Promise<void> {
  const bytesPerRow = Math.ceil((width * texelBytes) / 256) * 256;
  const usage = BufferUsage.mapRead | BufferUsage.copyTarget;
  const buffer = device.createBuffer({ label: 'readback', size: bytesPerRow * height, usage });
  try {
    const encoder = device.createCommandEncoder({ label: 'readback' });
    encoder.copyTextureToBuffer({ texture, origin: [x, y] }, { buffer, bytesPerRow }, [width, height]);
    device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(BufferUsage.mapRead);
    const bytes = new Uint8Array(buffer.getMappedRange());
    for (let row = 0; row < height; row++) {
      onRow(bytes.subarray(row * bytesPerRow, row * bytesPerRow + width * texelBytes), row);
    }
  } finally {
    buffer.destroy();
  }
}

/** Copies the start of a buffer to the CPU. The copy is submitted before this returns. */
export async function readBuffer(device: GPUDevice, source: GPUBuffer, size = source.size): Promise<ArrayBuffer> {
  const buffer = device.createBuffer({ label: 'readback', size, usage: BufferUsage.mapRead | BufferUsage.copyTarget });
  try {
    const encoder = device.createCommandEncoder({ label: 'readback' });
    encoder.copyBufferToBuffer(source, 0, buffer, 0, size);
    device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(BufferUsage.mapRead);
    return buffer.getMappedRange().slice(0);
  } finally {
    buffer.destroy();
  }
}
