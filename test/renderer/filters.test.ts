import { expect, test } from 'vitest';
import { draw, pixel, pixels } from '../support/stage.ts';
import { drawInk, inkAt, inkedInRow, sheet, stillLife } from './figures.ts';

const SIDES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];
const CORNERS = [
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

test.each([
  ['classic', SIDES],
  ['classic9', [...SIDES, ...CORNERS]],
])('%s is the paper’s sum over 8-bit maps', async (filter, offsets) => {
  const scene = { ...stillLife(), background: '#000000', lines: { filter, width: 1 } };
  const [normals, depths, lines] = await ['normals', 'depth', 'lines'].reduce(
    async (images, view) => [...(await images), await draw(scene, 96, 96, { view })],
    [],
  );
  // The depth view has 0 to 1 as 0 to 0.9, and the background as white.
  const maps = (x, y) => [...pixel(normals, x, y), Math.min(Math.round(pixel(depths, x, y)[0] / 0.9), 255)];
  const errors = pixels(lines)
    .filter(({ x, y }) => x > 0 && y > 0 && x < 95 && y < 95)
    .map(({ x, y }) => {
      const parts = [0, 1, 2, 3].map((c) =>
        offsets.reduce((sum, [dx, dy]) => sum + maps(x, y)[c] - maps(x + dx, y + dy)[c], 0),
      );
      const expected = Math.min(
        parts.reduce((sum, part) => sum + Math.abs(part) * 0.2, 0),
        255,
      );
      return { expected, error: Math.abs(255 * inkAt(lines, x, y) - expected) };
    });
  expect(errors.filter(({ expected }) => expected > 64).length).toBeGreaterThan(200);
  // Only the depth view's own rounding is left: up to one step for each tap's weight.
  expect(Math.max(...errors.map(({ error }) => error))).toBeLessThanOrEqual(0.5 + 0.4 * offsets.length);
});

// The sheet covers columns 22 to 41. Each filter inks as far as its window reaches across the edge.
test.each([
  ['laplacian5', [22, 41]],
  ['classic', [21, 22, 41, 42]],
  ['classic9', [21, 22, 41, 42]],
  ['mitchell', [21, 22, 41, 42]],
  ['sobel', [21, 22, 41, 42]],
  ['roberts', [21, 41]],
  ['log', [21, 22, 41, 42]],
])('%s inks columns %j of a straight edge', async (filter, columns) => {
  const image = await drawInk({ objects: [{ mesh: sheet(-10, -10, 10, 10) }], lines: { filter } });
  expect(inkedInRow(image, 32)).toEqual(columns);
});

test('a wider pen spreads a graded filter’s ink without darkening it', async () => {
  const at = (width) => drawInk({ objects: [{ mesh: sheet(-10, -10, 10, 10) }], lines: { filter: 'classic', width } });
  const [thin, wide] = [await at(1), await at(5)];
  expect(inkedInRow(wide, 32).slice(0, 6)).toEqual([19, 20, 21, 22, 23, 24]);
  expect(inkAt(wide, 24, 32)).toBeCloseTo(inkAt(thin, 22, 32), 2);
});
