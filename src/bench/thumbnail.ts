import type { Renderer } from '../renderer/types.ts';
import type { Experiment } from './experiment.ts';

const SAMPLES = 4;

/** A picture of the renderer's scene in the experiment's proportion, at most `side` pixels a side, as a PNG data URI. */
export async function thumbnail(renderer: Renderer, { width, height, variants }: Experiment, side: number) {
  const shrink = (length: number) => Math.max(1, Math.round(length * Math.min(1, side / Math.max(width, height))));
  const [{ pipeline }] = variants;
  const image = await renderer.renderImage({
    width: shrink(width),
    height: shrink(height),
    pipeline,
    samples: SAMPLES,
  });
  const { encode } = await import('fast-png');
  const bytes = Array.from(encode(image), (byte) => String.fromCharCode(byte));
  return `data:image/png;base64,${btoa(bytes.join(''))}`;
}
