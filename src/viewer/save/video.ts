// Encodes with the browser's own codecs. Load it on demand.
import type { Image } from 'inkpass';
import {
  BufferTarget,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_VERY_HIGH,
  type VideoCodec,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from 'mediabunny';

/** In the order of how widely they play. */
const codecs: Record<'mp4' | 'webm', VideoCodec[]> = { mp4: ['avc', 'vp9', 'av1'], webm: ['vp9', 'vp8', 'av1'] };

/** The sides must be even, and the frames opaque. */
export async function encodeVideo(
  frames: AsyncIterable<Image<Uint8Array>>,
  fps: number,
  container: keyof typeof codecs,
  [width, height]: [number, number],
): Promise<ArrayBuffer> {
  const bitrate = QUALITY_VERY_HIGH;
  const codec = await getFirstEncodableVideoCodec(codecs[container], { width, height, bitrate });
  if (!codec) {
    throw new Error(
      `this browser cannot encode ${container.toUpperCase()} at ${width} × ${height}: try a smaller size, or GIF`,
    );
  }
  const target = new BufferTarget();
  const output = new Output({ format: container === 'mp4' ? new Mp4OutputFormat() : new WebMOutputFormat(), target });
  const source = new VideoSampleSource({ codec, bitrate });
  output.addVideoTrack(source, { frameRate: fps });
  await output.start();
  try {
    let frame = 0;
    for await (const { data } of frames) {
      const timing = { timestamp: frame++ / fps, duration: 1 / fps };
      const sample = new VideoSample(data, { format: 'RGBX', codedWidth: width, codedHeight: height, ...timing });
      await source.add(sample).finally(() => sample.close());
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  }
  return target.buffer as ArrayBuffer;
}
