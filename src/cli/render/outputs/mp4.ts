// H.264, by the machine's own ffmpeg: Node has no encoder, and the packages that have one are under the GPL.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Image } from '../../../scene/model.ts';
import { InkpassError } from '../../../util/errors.ts';
import { onInterrupt } from '../interrupt.ts';
import { drawFrames } from './pictures.ts';
import type { Writer } from './types.ts';

/** The best first. Builds differ in which they have, and every one has the last, which browsers do not play. */
const encoders = {
  libx264: '-crf 18 -tune animation',
  libopenh264: '-b:v 8M',
  h264_videotoolbox: '-b:v 8M',
  mpeg4: '-q:v 2',
};

/** Players want even sides and 4:2:0, and guess the colours wrongly unless they are told. */
const FOR_PLAYERS = [
  '-vf scale=out_color_matrix=bt709,format=yuv420p',
  '-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -movflags +faststart',
];

/** RGB over white, since a video has no alpha. An odd side gets its last row or column twice. */
function videoFrame({ width, height, data }: Image<Uint8Array>) {
  const [columns, rows] = [width + (width % 2), height + (height % 2)];
  const rgb = new Uint8ClampedArray(columns * rows * 3);
  for (let y = 0, to = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) {
      const from = 4 * (Math.min(y, height - 1) * width + Math.min(x, width - 1));
      for (let channel = 0; channel < 3; channel++)
        rgb[to++] = 255 - ((255 - data[from + channel]) * data[from + 3]) / 255;
    }
  }
  return { size: `${columns}x${rows}`, rgb: new Uint8Array(rgb.buffer) };
}

async function encode(images: AsyncGenerator<Image<Uint8Array>>, fps: number, codec: string): Promise<Uint8Array> {
  const first = videoFrame((await images.next()).value);
  const folder = mkdtempSync(join(tmpdir(), 'inkpass-'));
  const path = join(folder, 'video.mp4');
  const input = `-loglevel error -f rawvideo -pix_fmt rgb24 -video_size ${first.size} -framerate ${fps} -i pipe:0`;
  const ffmpeg = spawn('ffmpeg', [...[input, codec, ...FOR_PLAYERS].join(' ').split(' '), path], {
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  const cleanUp = () => {
    ffmpeg.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  const stopListening = onInterrupt(cleanUp);
  let said = '';
  ffmpeg.stderr.on('data', (text) => {
    said += text;
  });
  // A broken pipe means that it has given up, and its exit says why.
  ffmpeg.stdin.on('error', () => {});
  const closed = once(ffmpeg, 'close').catch((error) => [error.message]);
  const send = (rgb: Uint8Array) => new Promise((resolve) => ffmpeg.stdin.write(rgb, (error) => resolve(!error)));
  try {
    if (await send(first.rgb)) for await (const image of images) if (!(await send(videoFrame(image).rgb))) break;
    ffmpeg.stdin.end();
    const [status] = await closed;
    if (status !== 0)
      throw new InkpassError(`ffmpeg failed: ${said.trim().split('\n')[0] || status || 'it was killed'}`);
    return await readFile(path);
  } finally {
    stopListening();
    cleanUp();
  }
}

export async function mp4Writer(): Promise<Writer> {
  const { stdout } = await promisify(execFile)('ffmpeg', ['-hide_banner', '-encoders']).catch((cause) => {
    const why =
      cause.code === 'ENOENT' ? 'which is not on the PATH' : `which did not run (${cause.message.split('\n')[0]})`;
    throw new InkpassError(`an MP4 needs ffmpeg, ${why}: install it, or write a .gif or a .webp`, { cause });
  });
  const found = Object.entries(encoders).find(([name]) => stdout.includes(` ${name} `));
  if (!found) throw new InkpassError(`this ffmpeg has none of the encoders ${Object.keys(encoders).join(', ')}`);
  return async function* (task) {
    if (found[0] === 'mpeg4') task.warn('this ffmpeg has no H.264 encoder, so browsers will not play the video');
    if (task.scene.background === 'transparent') task.warn('an MP4 cannot be transparent, so its background is white');
    const { images, fps } = await drawFrames(task);
    yield await encode(images, fps, `-c:v ${found.join(' ')}`);
  };
}
