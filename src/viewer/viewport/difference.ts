import type { Image, Renderer } from 'inkpass';
import { viewOptions } from './loop.ts';
import { stageSize } from './size.ts';

export interface Difference {
  /** Pixels that differ in any channel. */
  pixels: number;
  total: number;
  /** The largest difference in one channel, of 255. */
  largest: number;
}

export function differenceOf({ data: a }: Image<Uint8Array>, { data: b }: Image<Uint8Array>): Difference {
  const result = { pixels: 0, total: a.length / 4, largest: 0 };
  for (let pixel = 0; pixel < a.length; pixel += 4) {
    let most = 0;
    for (let i = pixel; i < pixel + 4; i++) most = Math.max(most, Math.abs(a[i] - b[i]));
    if (most > 0) result.pixels++;
    result.largest = Math.max(result.largest, most);
  }
  return result;
}

/** Compares the two sides at the size on screen, with one sample a pixel. */
export async function measureDifference(left: Renderer, right: Renderer): Promise<Difference> {
  const { width, height } = stageSize.value;
  const options = { ...viewOptions(), width, height, samples: 1 };
  return differenceOf(await left.renderImage(options), await right.renderImage(options));
}
