import { frameTicks } from '../../../motion/frame-times.ts';
import { encodePng } from '../../../node/images.ts';
import { loadSharp } from '../../../node/sharp.ts';
import { drawFrames } from './pictures.ts';
import type { Writer } from './types.ts';

/** Browsers stretch a frame of 10 ms or less to 100. */
const SHORTEST_MS = 11;

/** Lossless, since lossy WebP halves the resolution of colour, which smears thin lines. */
export const writeWebp: Writer = async function* (task) {
  const sharp = await loadSharp('writing a WebP');
  const { images, fps } = await drawFrames(task);
  // The encoder takes all frames at once, so they wait compressed.
  const frames: Uint8Array[] = [];
  for await (const image of images) frames.push(await encodePng(image));
  const delay = frames.map((_, frame) => Math.min(Math.max(frameTicks(frame, fps, 1000), SHORTEST_MS), 0xffff));
  const source =
    frames.length > 1
      ? sharp(frames, { join: { animated: true }, limitInputPixels: false })
      : sharp(frames[0], { limitInputPixels: false });
  yield await source.webp({ lossless: true, effort: 2, loop: 0, delay }).toBuffer();
};
