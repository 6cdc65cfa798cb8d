// The conventions of a technical drawing, which frames and vector drawings share.
import type { FullLines } from './resolve.ts';
import type { LineWidth } from './schema/lines.ts';

/** The pen of hidden lines. It is one for the whole scene; a line that its material does not draw is not dashed either. */
export interface HiddenPen {
  /** "auto" is as wide as an "auto" crease. */
  width: LineWidth;
  color: FullLines['color'];
}

/** Undefined if the scene draws no hidden lines. */
export function hiddenPen(lines: FullLines): HiddenPen | undefined {
  if (!lines.hidden) return undefined;
  const { width = lines.width, color = lines.color } = lines.hidden === true ? {} : lines.hidden;
  return { width, color };
}

/** A gap, as a share of its dash. */
const GAP = 0.6;

/** The lengths of a hidden line's dash and gap, in pixels. A line starts with a dash. */
export function dashPattern({ hidden }: FullLines, imageHeight: number): [number, number] {
  const { dash = Math.max(0.01 * imageHeight, 6) } = typeof hidden === 'object' ? hidden : {};
  const pixels = (length: number | string) =>
    Math.max(typeof length === 'number' ? length : (Number.parseFloat(length) / 100) * imageHeight, 1);
  return Array.isArray(dash) ? [pixels(dash[0]), pixels(dash[1])] : [pixels(dash), GAP * pixels(dash)];
}

/**
 * The angle of a cut's hatching in the picture, in degrees counter-clockwise from the right, for an identity from 1.
 * It starts 45°, 135°. Successive parts lean opposite ways, and steps of the golden ratio keep every angle distinct,
 * and 20° clear of level and upright.
 */
export function hatchAngle(id: number): number {
  const lean = 20 + 50 * ((0.5 + Math.floor((id - 1) / 2) * 0.618034) % 1);
  return id % 2 ? lean : lean + 90;
}

/** Pixels. Lines lie at whole multiples of `spacing` from the picture's middle, in the scene's line colour. */
export const hatchPen = (imageHeight: number): { spacing: number; width: number } => ({
  spacing: Math.max(0.01 * imageHeight, 5),
  width: Math.max(imageHeight / 1400, 0.7),
});
