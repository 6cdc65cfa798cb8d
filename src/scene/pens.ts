import { limits } from '../util/limits.ts';
import { displayColor } from './color.ts';
import { type FullLines, type FullMaterial, layered } from './resolve.ts';
import type { LineWidth } from './schema/lines.ts';

/** In the order of `Edge.kinds` in wgsl/lines/ink.wgsl, and then the one that stands in for creases. */
const KINDS = ['silhouettes', 'objects', 'creases', 'materials', 'valleys'] as const;
/** An "auto" line gains a pixel for each this many pixels of image height. Inner lines are lighter, as drawn by hand. */
const AUTO_HEIGHTS = { silhouettes: 540, objects: 540, creases: 900, materials: 900, valleys: 900 };
const BLACK = 0xff000000;
/** A material is dark if none of its display values reaches this. */
const DARK = 0.24;

/** The width is the largest of so many pixels, image heights and scene units. */
export interface Pen {
  pixels: number;
  share: number;
  units: number;
  /** Packed display values, or 0 for the surface's. */
  color: number;
  /** Over a dark surface it draws in grey, which shows there. */
  pale: boolean;
}

const NO_PEN: Pen = { pixels: 0, share: 0, units: 0, color: BLACK, pale: false };

function widthOf(width: LineWidth, autoHeight: number): Partial<Pen> {
  if (typeof width === 'number') return { pixels: width };
  if (typeof width === 'object') return { pixels: width.min ?? 1, units: width.world };
  return width === 'auto' ? { pixels: 1, share: 1 / autoHeight } : { share: Number.parseFloat(width) / 100 };
}

function colorOf(color: FullLines['color']): number {
  if (color === 'surface' || color === 'auto') return color === 'auto' ? BLACK : 0;
  return displayColor(color).reduce((word, v, i) => word + Math.round(v * 255) * 256 ** i, BLACK);
}

/** A material's pen for each kind of line. The more specific setting wins: scene, its kind, material, its kind. */
export function pensOf(lines: FullLines | false, { lines: own = true, color: surface, emissive }: FullMaterial): Pen[] {
  const dark = Math.max(...displayColor(surface), ...displayColor(emissive)) < DARK;
  return KINDS.map((kind) => {
    if (!lines || !own) return NO_PEN;
    const mine = own === true ? {} : own;
    if (!(mine[kind] ?? lines[kind] ?? kind !== 'valleys')) return NO_PEN;
    const layers = [lines, lines[kind], mine, mine[kind]].filter((layer) => typeof layer === 'object');
    const { width, color } = layered<FullLines>(...layers);
    return { ...NO_PEN, ...widthOf(width, AUTO_HEIGHTS[kind]), color: colorOf(color), pale: dark && color === 'auto' };
  });
}

const drawsValleys = (pens: Pen[]): boolean => pens[KINDS.indexOf('valleys')] !== NO_PEN;

/** The pens' fields of the `Material` struct in wgsl/common/material.wgsl. */
export function packPens(pens: Pen[]) {
  const packed = ({ color, pale }: Pen) => (pale ? 0x80000000 : color);
  const [main, valley] = [pens.slice(0, 4), pens[4]];
  return {
    penPixels: main.map((pen) => pen.pixels),
    penShares: main.map((pen) => pen.share),
    penUnits: main.map((pen) => pen.units),
    penColors: main.map(packed),
    valleyPen: [valley.pixels, valley.share, valley.units],
    valleyColor: packed(valley),
  };
}

/** The shader switches that the pens of a scene's materials need. */
export const penSwitches = (pens: Pen[][]) => ({
  hasSurfaceInk: pens.flat().some(({ color }) => color === 0),
  hasValleys: pens.some(drawsValleys),
  hasWorldWidths: pens.flat().some(({ units }) => units > 0),
});

/** Gives the widest of the pens, in pixels, for an image's height and the least size that a pixel has in the scene. */
export function widestOf(pens: Pen[]): (imageHeight: number, pixelSize: number) => number {
  const [pixels, share, units] = (['pixels', 'share', 'units'] as const).map((key) =>
    pens.reduce((most, pen) => Math.max(most, pen[key]), 0),
  );
  return (imageHeight, pixelSize) =>
    Math.min(Math.max(pixels, share * imageHeight, units && units / pixelSize), limits.lineWidth);
}
