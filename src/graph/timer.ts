import { BufferUsage } from '../gpu/bindings.ts';
import type { Timings } from './types.ts';

/** Frames whose times may be on their way back at once. Past it a frame goes untimed, rather than wait. */
const IN_FLIGHT = 16;

interface Slot {
  querySet: GPUQuerySet;
  resolved: GPUBuffer;
  mapped: GPUBuffer;
  busy: boolean;
}

/** Pass `i` writes queries `2i` and `2i + 1`. Call `resolve` after the passes, and `read` after submitting. */
export interface Stopwatch {
  querySet: GPUQuerySet;
  resolve(encoder: GPUCommandEncoder): void;
  read(): Promise<Timings | null>;
  /** For a frame that is not submitted after all. */
  cancel(): void;
}

/** Timestamp queries, with their buffers reused. */
export class Timer {
  readonly #device: GPUDevice;
  #slots: Slot[] = [];

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  start(names: string[]): Stopwatch | undefined {
    const count = 2 * names.length;
    const slot = this.#device.features.has('timestamp-query') ? this.#freeSlot(count) : undefined;
    if (!slot) return undefined;
    const { querySet, resolved, mapped } = slot;
    const cancel = () => {
      slot.busy = false;
    };
    slot.busy = true;
    return {
      querySet,
      cancel,
      resolve(encoder) {
        encoder.resolveQuerySet(querySet, 0, count, resolved, 0);
        encoder.copyBufferToBuffer(resolved, 0, mapped, 0, count * 8);
      },
      async read() {
        try {
          await mapped.mapAsync(BufferUsage.mapRead);
          const nanoseconds = new BigInt64Array(mapped.getMappedRange().slice(0, count * 8));
          mapped.unmap();
          const span = (from: number, to: number) => Number(nanoseconds[to] - nanoseconds[from]) / 1e6;
          return { gpuMs: span(0, count - 1), passes: names.map((name, i) => ({ name, ms: span(2 * i, 2 * i + 1) })) };
        } catch {
          // The renderer was disposed, or the device lost, before the times came back.
          return null;
        } finally {
          cancel();
        }
      },
    };
  }

  #freeSlot(least: number): Slot | undefined {
    const free = this.#slots.find(({ busy, querySet }) => !busy && querySet.count >= least);
    if (free || this.#slots.filter(({ busy }) => busy).length >= IN_FLIGHT) return free;
    const count = Math.ceil(least / 64) * 64;
    const label = 'timestamps';
    const buffer = (usage: number) => this.#device.createBuffer({ label, size: count * 8, usage });
    const slot = {
      querySet: this.#device.createQuerySet({ label, type: 'timestamp', count }),
      resolved: buffer(BufferUsage.queryResolve | BufferUsage.copySource),
      mapped: buffer(BufferUsage.mapRead | BufferUsage.copyTarget),
      busy: false,
    };
    this.#slots.push(slot);
    return slot;
  }

  destroy(): void {
    for (const { querySet, resolved, mapped } of this.#slots)
      for (const part of [querySet, resolved, mapped]) part.destroy();
    this.#slots = [];
  }
}
