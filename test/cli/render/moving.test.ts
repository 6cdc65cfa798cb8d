import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { inkpass, tempFolder } from '../../support/cli.ts';
import { movingSquare } from '../../support/inputs.ts';

const cwd = tempFolder({ 'moving.glb': await movingSquare() });
/** A square 10 pixels wide slides from x = 5 to 25 in a second. */
const clip = 'render moving.glb --file-camera 0 --clip --fps 4 --samples 1 --no-lines';

/** For each frame of 40 rows, the first column of the middle row that passes `test`. */
function leftEdges(data, width, channels, test) {
  const frameBytes = 40 * width * channels;
  return Array.from({ length: data.length / frameBytes }, (_, frame) =>
    Array.from({ length: width }).findIndex((_, x) =>
      test(data.subarray(frame * frameBytes + (20 * width + x) * channels)),
    ),
  );
}

test.each(['gif', 'webp'])('a clip goes into one looping %s, at its own speed', async (ending) => {
  const result = await inkpass(`${clip} --size 40 --background transparent -o clip.${ending}`.split(' '), { cwd });
  expect(result).toMatchObject({ status: 0, stdout: `clip.${ending}\n` });
  const file = sharp(join(cwd, `clip.${ending}`), { animated: true });
  expect(await file.metadata()).toMatchObject({ format: ending, loop: 0, delay: [250, 250, 250, 250] });
  const data = await file.ensureAlpha().raw().toBuffer();
  expect(leftEdges(data, 40, 4, (rgba) => rgba[3] > 127)).toEqual([5, 10, 15, 20]);
});

test.runIf(spawnSync('ffmpeg', ['-version']).status === 0)('and into an MP4, where ffmpeg is installed', async () => {
  const result = await inkpass(`${clip} --size 41x40 --background 0000ff -o clip.mp4`.split(' '), { cwd });
  expect(result).toMatchObject({ status: 0, stdout: 'clip.mp4\n' });
  const data = execFileSync('ffmpeg', '-v error -i clip.mp4 -f rawvideo -pix_fmt rgb24 -'.split(' '), { cwd });
  const edges = leftEdges(data, 42, 3, ([red]) => red > 100);
  expect(edges.map((x) => Math.round(x / 5) * 5)).toEqual([5, 10, 15, 20]);
  expect([...data.subarray(0, 3)]).toEqual([0, 0, 255].map((value) => expect.closeTo(value, -1)));
});

test('with no ffmpeg, an MP4 is refused before anything loads', async () => {
  const cwd = tempFolder();
  const result = await inkpass('render absent.glb --turntable -o spin.mp4'.split(' '), { cwd, env: { PATH: cwd } });
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^inkpass: error: an MP4 needs ffmpeg.*\.gif/),
  });
  expect(readdirSync(cwd)).toEqual([]);
});
