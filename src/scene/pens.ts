import { limits } from '../util/limits.ts';
import { displayColor } from './color.ts';
import { type FullLines, type FullMaterial, layered } from './resolve.ts';
import type { LineWidth } from './schema/lines.ts';

/** In the order of `Edge.kinds` in wgsl/lines/ink.wgsl. */
const KINDS = ['silhouettes', 'objects', 'creases', 'materials'] as const;
/** An "auto" line gains a pixel for each this many pixels of image height. Inner lines are lighter, as drawn by hand. */
const AUTO_HEIGHTS = { silhouettes: 540, objects: 540, creases: 900, materials: 900 };

/** The width is the larger of `pixels` and `share` × the image's height. `color` is packed, or 0 for the surface's. */
export interface Pen {
  pixels: number;
  share: number;
  color: number;
}

const NO_PEN: Pen = { pixels: 0, share: 0, color: 0xff000000 };

function widthOf(width: LineWidth, autoHeight: number): Omit<Pen, 'color'> {
  if (typeof width === 'number') return { pixels: width, share: 0 };
  return width === 'auto' ? { pixels: 1, share: 1 / autoHeight } : { pixels: 0, share: Number.parseFloat(width) / 100 };
}

/** A material's pen for each kind of line. The more specific setting wins: scene, its kind, material, its kind. */
export function pensOf(lines: FullLines | false, { lines: own = true }: FullMaterial): Pen[] {
  return KINDS.map((kind) => {
    if (!lines || !own) return NO_PEN;
    const mine = own === true ? {} : own;
    if ((mine[kind] ?? lines[kind]) === false) return NO_PEN;
    const layers = [lines, lines[kind], mine, mine[kind]].filter((layer) => typeof layer === 'object');
    const { width, color } = layered<FullLines>(...layers);
    const bytes = color === 'surface' ? [] : [...displayColor(color), 1];
    return {
      ...widthOf(width, AUTO_HEIGHTS[kind]),
      color: bytes.reduce((word, v, i) => word + Math.round(v * 255) * 256 ** i, 0),
    };
  });
}

/** Gives the widest of the pens, in pixels, for an image's height. */
export function widestOf(pens: Pen[]): (imageHeight: number) => number {
  const [pixels, share] = (['pixels', 'share'] as const).map((key) =>
    pens.reduce((most, pen) => Math.max(most, pen[key]), 0),
  );
  return (imageHeight) => Math.min(Math.max(pixels, share * imageHeight), limits.lineWidth);
}
