import ink from '../../../wgsl/lines/ink-colors.wgsl?constants';
import { displayColor } from '../../scene/color.ts';
import { type Pen, pensOf } from '../../scene/pens.ts';
import type { FullLines, FullMaterial } from '../../scene/resolve.ts';

/** The scene's own crease pen, with changes, whatever pens the material has. Its colour is never 0. */
export function plainPen(lines: FullLines, material: FullMaterial, changes?: Partial<FullLines>): Pen {
  const own = pensOf({ ...lines, ...changes, creases: true }, { ...material, lines: true })[2];
  const byte = (value: number) => Math.round(255 * value * (1 - lines.darken));
  const color =
    own.color || displayColor(material.color).reduce((word, v, i) => word + byte(v) * 256 ** i, ink.BLACK_INK);
  return { ...own, color: own.pale ? ink.GREY_INK : color };
}
