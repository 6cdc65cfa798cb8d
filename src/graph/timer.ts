import { BufferUsage } from '../gpu/bindings.ts';
import type { Timings } from './types.ts';

/** Frames whose times may be on their way back at once. Past it a frame goes untimed, rather than wait. */
const IN_FLIGHT = 16;

interface Slot {
  querySet: GPUQuerySet;
  resolved: GPUBuffer;
  mapped: GPUBuffer;
  busy: boolean;
  /** What it read last time. */
  earlier?: BigInt64Array;
}

/** Pass `i` writes queries `2i` and `2i + 1`. Call `resolve` after the passes, and `read` after submitting. */
export interface Stopwatch {
  querySet: GPUQuerySet;
  resolve(encoder: GPUCommandEncoder): void;
  read(): Promise<Timings | null>;
  /** For a frame that is not submitted after all. */
  cancel(): void;
}

/**
 * Metal may write nothing for a pass with no work, which leaves a zero or the query's `earlier` value. And on a tile
 * GPU, passes overlap, so the first need not start first, nor the last end last.
 */
export function toTimings(names: string[], nanoseconds: BigInt64Array, earlier?: BigInt64Array): Timings {
  const written = (query: number) => nanoseconds[query] > 0 && nanoseconds[query] !== earlier?.[query];
  const timed = names.map(
    (_, i) => written(2 * i) && written(2 * i + 1) && nanoseconds[2 * i + 1] >= nanoseconds[2 * i],
  );
  const stamps = nanoseconds.filter((_, query) => timed[query >> 1]).sort();
  const span = (from = 0n, to = 0n) => Number(to - from) / 1e6;
  const passes = names.map((name, i) => {
    const [start, end] = timed[i] ? nanoseconds.subarray(2 * i, 2 * i + 2) : [stamps[0], stamps[0]];
    return { name, startMs: span(stamps[0], start), ms: span(start, end) };
  });
  return { gpuMs: span(stamps[0], stamps.at(-1)), passes };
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
          const timings = toTimings(names, nanoseconds, slot.earlier);
          slot.earlier = nanoseconds;
          return timings;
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
