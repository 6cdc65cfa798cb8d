// Looping GIFs, in any host. Load it on demand.
import * as library from 'gifenc';
import type { Image } from '../scene/model.ts';
import { FASTEST_FPS, frameTicks } from './frame-times.ts';

// Node sees a CommonJS module whose names it cannot find; a bundler sees the names.
const gifenc = 'quantize' in library ? library : (library as { default: typeof library }).default;

const OPAQUE = 0xff000000;
/** The pixel, as a little-endian word, that stands for all that are less than half covered. */
const CLEAR = 0;
const MOST_FLAT_COLORS = 96;
/** GIF's disposal method that clears a frame before the next. */
const RESTORE_BACKGROUND = 2;

/** The colours that fill the most of a frame in runs: the paper, the ink and the bands of a cartoon. */
function flatColors(pixels: Uint32Array): number[] {
  const counts = new Map<number, number>();
  for (let start = 0, end = 1; start < pixels.length; start = end++) {
    while (pixels[end] === pixels[start]) end++;
    const color = pixels[start];
    if (end - start > 2 && color !== CLEAR) counts.set(color, (counts.get(color) ?? 0) + end - start);
  }
  const common = [...counts].filter(([, count]) => count > pixels.length / 5000).sort((a, b) => b[1] - a[1]);
  return common.slice(0, MOST_FLAT_COLORS).map(([color]) => color);
}

/** Flat colours stay exact, or they would flicker as each frame gets a palette of its own. The rest are quantised. */
function indexColors({ data }: Image<Uint8Array>) {
  const pixels = new Uint32Array(new Uint8Array(data).buffer).map((rgba) => (rgba >>> 31 ? rgba | OPAQUE : CLEAR));
  const flat = flatColors(pixels);
  const exact = new Map(flat.map((color, index) => [color, index]));
  const rest = new Uint8Array(pixels.filter((color) => color !== CLEAR && !exact.has(color)).buffer);
  const palette = flat.map((color) => [color & 255, (color >> 8) & 255, (color >> 16) & 255]);
  if (rest.length) palette.push(...gifenc.quantize(rest, 255 - flat.length));
  const nearest = gifenc.applyPalette(rest, palette);
  const transparentIndex = palette.push([0, 0, 0]) - 1;
  exact.set(CLEAR, transparentIndex);
  const indices = new Uint8Array(pixels.length);
  for (let at = 0, next = 0; at < pixels.length; at++) indices[at] = exact.get(pixels[at]) ?? nearest[next++];
  return { indices, palette, transparentIndex, transparent: pixels.includes(CLEAR) };
}

/** Takes one frame at a time, with straight alpha. A rate past `FASTEST_FPS` plays at that. */
export async function encodeGif(
  frames: AsyncIterable<Image<Uint8Array>> | Iterable<Image<Uint8Array>>,
  fps: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const encoder = gifenc.GIFEncoder();
  let frame = 0;
  for await (const image of frames) {
    const { indices, ...colors } = indexColors(image);
    const delay = 10 * Math.min(frameTicks(frame++, Math.min(fps, FASTEST_FPS), 100), 0xffff);
    encoder.writeFrame(indices, image.width, image.height, { ...colors, delay, dispose: RESTORE_BACKGROUND });
  }
  encoder.finish();
  return encoder.bytes();
}
