// Stills of any size, drawn in overlapping tiles so that memory stays bounded.
import { checked } from '../../gpu/device.ts';
import { readTexture } from '../../gpu/readback.ts';
import type { Image } from '../../scene/model.ts';
import type { FrameExecutor } from '../frame/frame-executor.ts';
import { planLines } from '../frame/line-plan.ts';
import type { Request } from '../frame/request.ts';
import type { CustomPass } from '../types.ts';
import { Accumulator } from './accumulator.ts';

/** Pixels a side, overlap included. */
const LARGEST_TILE = 2048;
/** A tile's own border draws no true lines, and the widest filter looks two pixels past it. */
const BORDER = 3;

/** A large picture has wide lines, which are smooth already, and small steps along its bands. */
export const defaultSamples = ([width, height]: [number, number]): number => (width * height < 1e6 ? 8 : 4);

/** Along one axis: where each tile starts, and the part of the image that is taken from it. All have one length. */
export function cutAxis(length: number, overlap: number, largest = LARGEST_TILE) {
  const count = length <= largest ? 1 : Math.ceil(length / (largest - 2 * overlap));
  const step = Math.ceil(length / count);
  const side = Math.min(length, step + 2 * overlap);
  return Array.from({ length: count }, (_, i) => ({
    start: Math.min(Math.max(i * step - overlap, 0), length - side),
    side,
    from: i * step,
    to: Math.min((i + 1) * step, length),
  }));
}

export async function drawStill(
  device: GPUDevice,
  executor: FrameExecutor,
  request: Request,
  samples: number,
  customPasses: CustomPass[],
): Promise<Image<Uint8Array>> {
  const [width, height] = request.size;
  const { margin, filterReach } = planLines(request.resolved, request.view, height);
  const overlap = margin + filterReach + BORDER;
  const data = new Uint8Array(width * height * 4);
  const accumulator = new Accumulator(device, true);
  // The accumulator also makes alpha straight.
  const averaged = samples > 1 || request.resolved.background[3] < 1;
  // The tiles are one picture, and share its shadow maps.
  const picture = {};
  try {
    for (const down of cutAxis(height, overlap)) {
      for (const across of cutAxis(width, overlap)) {
        const region = { x: across.start, y: down.start, width: across.side, height: down.side };
        const kept = {
          x: across.from - region.x,
          y: down.from - region.y,
          width: across.to - across.from,
          height: down.to - down.from,
        };
        const copyRow = (bytes: Uint8Array, row: number) =>
          data.set(bytes, ((down.from + row) * width + across.from) * 4);
        await checked(device, `drawing ${width}×${height} pixels`, () => {
          let output: GPUTexture | undefined;
          for (let sample = 0; sample < samples; sample++) {
            const accumulation = averaged ? { ...accumulator.add('', sample, region), picture } : undefined;
            output = executor.execute({ request, region, accumulation, customPasses }).output as GPUTexture;
          }
          return readTexture(device, output as GPUTexture, kept, 4, copyRow);
        });
      }
    }
  } finally {
    accumulator.destroy();
  }
  return { width, height, data };
}
