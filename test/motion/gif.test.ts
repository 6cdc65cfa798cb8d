import sharp from 'sharp';
import { expect, test } from 'vitest';
import { frameTimes } from '../../src/motion/frame-times.ts';
import { encodeGif } from '../../src/motion/gif.ts';

/** Two flat colours a step apart, above a gradient of a thousand others. */
function picture(shift) {
  const data = new Uint8Array(64 * 32 * 4);
  for (let y = 0; y < 32; y++) {
    for (let x = 0; x < 64; x++) {
      data.set(y < 16 ? [x < 32 ? 255 : 254, 255, 255, 255] : [4 * x, 8 * y, shift, 255], 4 * (64 * y + x));
    }
  }
  return { width: 64, height: 32, data };
}

test('flat colours stay exact in every frame, and the rest come close', async () => {
  const frames = [picture(0), picture(250)];
  const decoded = await sharp(await encodeGif(frames, 10), { animated: true })
    .ensureAlpha()
    .raw()
    .toBuffer();
  for (const [i, { data }] of frames.entries()) {
    const errors = Array.from(data, (value, at) => Math.abs(value - decoded[i * data.length + at]));
    expect(Math.max(...errors.slice(0, errors.length / 2))).toBe(0);
    expect(Math.max(...errors)).toBeLessThanOrEqual(16);
  }
});

test('24 frames at 24 a second last a second, though a GIF counts in hundredths', async () => {
  const frames = Array.from({ length: 24 }, (_, i) => ({
    width: 1,
    height: 1,
    data: Uint8Array.of(10 * i, 0, 0, 255),
  }));
  const { delay } = await sharp(await encodeGif(frames, 24), { animated: true }).metadata();
  expect(delay.reduce((sum, ms) => sum + ms)).toBe(1000);
});

test('a turn takes three seconds, or the length of the clip, and leaves out its end', () => {
  expect(frameTimes({ turntable: true }, 0)).toMatchObject({ fps: 12, frames: { length: 36, 35: { turn: 350 } } });
  expect(frameTimes({ turntable: true, clip: true, frames: 2 }, 4)).toEqual({
    fps: 0.5,
    frames: [
      { time: 0, turn: 0 },
      { time: 2, turn: 180 },
    ],
  });
});
