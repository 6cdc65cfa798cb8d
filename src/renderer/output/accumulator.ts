import { SUM_BYTES } from '../../../passes/post/accumulate.ts';
import { BufferUsage } from '../../gpu/bindings.ts';
import { GrowingBuffer } from '../../gpu/buffers.ts';
import type { StructValues } from '../../gpu/struct.ts';
import { limits } from '../../util/limits.ts';

type Size = { width: number; height: number };

/** One sample's part in a picture. */
export interface Accumulation {
  /** Stands for the picture. All its samples have the same one. */
  picture: object;
  sample: number;
  sums: GPUBuffer;
  /** Its part of the `Frame` struct. */
  uniforms: StructValues;
}

/** Pixels from the centre. Sobol's first two dimensions: the first 2ⁿ samples fall one in each of 2ⁿ rows and columns. */
export function jitter(index: number): [number, number] {
  let [x, y] = [0, 0];
  for (let bit = 0, direction = 1 << 31; index >> bit; bit++, direction ^= direction >>> 1) {
    if ((index >> bit) & 1) [x, y] = [x ^ (1 << (31 - bit)), y ^ direction];
  }
  // Scrambling y makes the first four a rotated grid. As signed numbers, both lie either side of zero.
  return [x / 2 ** 32, (y ^ (y >>> 1)) / 2 ** 32];
}

/** The running sum of one picture's samples. */
export class Accumulator {
  readonly #sums: GrowingBuffer;
  readonly #straight: boolean;
  readonly #mostPixels: number;
  #key = '';
  #picture = {};
  #count = 0;

  /** With `straight`, the mean has straight alpha. */
  constructor(device: GPUDevice, straight: boolean) {
    this.#sums = new GrowingBuffer(device, 'sums', BufferUsage.storage);
    this.#straight = straight;
    this.#mostPixels = device.limits.maxStorageBufferBindingSize / SUM_BYTES;
  }

  holds({ width, height }: Size): boolean {
    return width * height <= this.#mostPixels;
  }

  /** Counts a sample. Sample 0, or one with another `key`, starts afresh. */
  add(key: string, sample: number, { width, height }: Size): Accumulation {
    const goesOn = sample > 0 && key === this.#key && this.#count < limits.samples;
    this.#count = goesOn ? this.#count + 1 : 1;
    this.#key = key;
    if (!goesOn) this.#picture = {};
    const uniforms = { samples: this.#count, straightAlpha: Number(this.#straight) };
    return { picture: this.#picture, sample, sums: this.#sums.reserve(width * height * SUM_BYTES), uniforms };
  }

  destroy(): void {
    this.#sums.destroy();
  }
}
