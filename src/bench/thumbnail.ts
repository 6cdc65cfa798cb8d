import type { Renderer } from '../renderer/types.ts';
import type { PipelineName } from '../scene/names.ts';

/** Pixels on the longer side. */
const SIDE = 288;

/** A small picture of the renderer's scene in the given proportion, as a PNG data URI. */
export async function thumbnail(renderer: Renderer, width: number, height: number, pipeline: PipelineName) {
  const shrink = (side: number) => Math.max(1, Math.round(side * Math.min(1, SIDE / Math.max(width, height))));
  const image = await renderer.renderImage({ width: shrink(width), height: shrink(height), pipeline, samples: 1 });
  const { encode } = await import('fast-png');
  const bytes = Array.from(encode(image), (byte) => String.fromCharCode(byte));
  return `data:image/png;base64,${btoa(bytes.join(''))}`;
}
