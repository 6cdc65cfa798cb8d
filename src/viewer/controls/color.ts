/** A scene file's colour: `#rgb` or `#rrggbb` in sRGB, or three linear numbers. */
export type Color = string | readonly number[];

const toSrgb = (x: number) => (x <= 0.0031308 ? 12.92 * x : 1.055 * x ** (1 / 2.4) - 0.055);

/** The `#rrggbb` that a colour input takes. Anything brighter than white is clipped. */
export function hexOf(color: Color): string {
  if (typeof color === 'string') return (color.length === 4 ? color.replace(/\w/g, '$&$&') : color).toLowerCase();
  const bytes = color.map((x) => Math.round(255 * toSrgb(Math.min(x, 1))));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
