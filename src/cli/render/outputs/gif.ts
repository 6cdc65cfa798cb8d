import { FASTEST_FPS } from '../../../motion/frame-times.ts';
import { encodeGif } from '../../../motion/gif.ts';
import { drawFrames } from './pictures.ts';
import type { Writer } from './types.ts';

export const writeGif: Writer = async function* (task) {
  const { images, fps } = await drawFrames(task);
  if (fps > FASTEST_FPS) task.warn(`a GIF plays ${FASTEST_FPS} frames a second at most, so this one is slowed`);
  yield await encodeGif(images, fps);
};
