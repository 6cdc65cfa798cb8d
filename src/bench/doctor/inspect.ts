// Holds a picture against its known scene.
import { count } from '../format.ts';
import { HEIGHT, type KnownScene, WIDTH } from './scenes.ts';

/** Of 255: for the G-buffer's packed normals, a sphere's facets, and a GPU's rounding. */
const TOLERANCE = 3;
/** The brightest channel of ink is below this, and that of every surface above it. */
const INK = 80;

const toByte = (linear: number) =>
  Math.round(255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055));

/** What is wrong with the bytes of a picture, in words. Nothing, if it is right. */
export function faultsIn(data: Uint8Array, { surfaceAt, lineWidth, crossings, margin }: KnownScene): string[] {
  const pixel = (x: number, y: number) => [...data.subarray(4 * (y * WIDTH + x), 4 * (y * WIDTH + x + 1))];
  const reach = Math.ceil(lineWidth / 2) + margin;
  const around = [-reach, 0, reach].flatMap((dx) => [-reach, 0, reach].map((dy) => [dx, dy]));
  const wrong = new Map<string, { first: string; pixels: number }>();
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      const { name, color } = surfaceAt(x + 0.5, y + 0.5);
      const [found, expected] = [pixel(x, y), [...color.map(toByte), 255]];
      if (expected.every((value, channel) => Math.abs(value - found[channel]) <= TOLERANCE)) continue;
      if (around.some(([dx, dy]) => surfaceAt(x + 0.5 + dx, y + 0.5 + dy).name !== name)) continue;
      const { first = `(${x}, ${y}) is ${found}, not ${expected}`, pixels = 0 } = wrong.get(name) ?? {};
      wrong.set(name, { first, pixels: pixels + 1 });
    }
  }
  const faults = [...wrong].map(([name, { first, pixels }]) => `${name}: ${count(pixels)} wrong pixels; ${first}`);

  for (const { kind, x, y, upright } of crossings) {
    const across = Array.from({ length: 2 * reach }, (_, i) => i - reach);
    const inked = across.filter((i) => Math.max(...(upright ? pixel(x + i, y) : pixel(x, y + i)).slice(0, 3)) < INK);
    // A wide line's two edges may each be half a pixel of grey.
    const slack = lineWidth > 1 ? 1 : 0;
    if (Math.abs(inked.length - lineWidth) > slack) faults.push(`${kind}: ${inked.length} px wide, not ${lineWidth}`);
  }
  return faults;
}
