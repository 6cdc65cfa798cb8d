import type { FrameContext } from '../../../passes/common/context.ts';
import { addAccumulate, SUM_BYTES } from '../../../passes/post/accumulate.ts';
import { BufferUsage } from '../../gpu/bindings.ts';
import { GrowingBuffer } from '../../gpu/buffers.ts';
import type { StructValues } from '../../gpu/struct.ts';
import type { TextureHandle } from '../../graph/types.ts';
import { limits } from '../../util/limits.ts';

/** Pixels from the centre. Sobol's first two dimensions: the first 2ⁿ samples fall one in each of 2ⁿ rows and columns. */
export function sampleOffset(index: number): [number, number] {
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
  #picture = '';
  #count = 0;

  /** With `straight`, the mean has straight alpha. */
  constructor(device: GPUDevice, straight: boolean) {
    this.#sums = new GrowingBuffer(device, 'sums', BufferUsage.storage);
    this.#straight = straight;
    this.#mostPixels = device.limits.maxStorageBufferBindingSize / SUM_BYTES;
  }

  holds(width: number, height: number): boolean {
    return width * height <= this.#mostPixels;
  }

  /** Counts a sample. Sample 0, or one of another `picture`, starts afresh. Returns whether it goes on from the last. */
  begin(picture: string, sample: number): boolean {
    const goesOn = sample > 0 && picture === this.#picture && this.#count < limits.samples;
    this.#count = goesOn ? this.#count + 1 : 1;
    this.#picture = picture;
    return goesOn;
  }

  /** Its part of the `Frame` struct. */
  get uniforms(): StructValues {
    return { samples: this.#count, straightAlpha: Number(this.#straight) };
  }

  add(context: FrameContext, image: TextureHandle): TextureHandle {
    return addAccumulate(context, image, () => this.#sums.reserve(context.width * context.height * SUM_BYTES));
  }

  destroy(): void {
    this.#sums.destroy();
  }
}
