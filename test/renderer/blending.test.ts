import { expect, test } from 'vitest';
import { pipelineNames } from '../../src/scene/names.ts';
import { draw, errorOf, front, picture, pixel, pixels, square } from '../support/stage.ts';

const SIZE = 64;
const MIDDLE = SIZE / 2;
const blend = (more = {}) => ({ shading: 'unlit', alphaMode: 'blend', ...more });
const inked = (image) => pixels(image).filter(({ rgb }) => rgb[0] < 128);

/** One mesh of squares, each with an RGBA colour. `tilt` is its z at x = 1, less that at x = 0. */
function panes(list) {
  const { positions, indices, uvs } = square();
  return {
    positions: list.flatMap(({ z, size = 0.8, tilt = 0 }) =>
      [...positions].map((x, i) => (i % 3 < 2 ? x * size : z + tilt * size * positions[i - 2])),
    ),
    indices: list.flatMap((_, k) => [...indices].map((i) => i + 4 * k)),
    colors: list.flatMap(({ rgba }) => Array(4).fill(rgba).flat()),
    uvs: list.flatMap(() => [...uvs]),
  };
}
/** Far to near, over white. */
const over = (...layers) =>
  layers.reduce((below, [r, g, b, a]) => [r, g, b].map((c, i) => a * c + (1 - a) * below[i]), [1, 1, 1]);
const COLORS = [
  [1, 0, 0, 0.5],
  [0, 1, 0, 0.4],
  [0, 0, 1, 0.6],
  [0, 0, 0, 0.3],
  [1, 1, 0, 0.5],
];

test.each(pipelineNames)('the clear layers of one mesh blend in order from either side, in %s', async (pipeline) => {
  const depths = [0.4, -0.4, 0.2, -0.2, 0];
  const list = depths.map((z, i) => ({ z, rgba: COLORS[i] }));
  const farFirst = list.toSorted((a, b) => a.z - b.z).map(({ rgba }) => rgba);
  for (const side of [1, -1]) {
    const camera = { ...front, position: [0, 0, 5 * side] };
    const image = await draw({ objects: [{ mesh: panes(list), material: blend() }], camera, pipeline }, SIZE);
    expect(errorOf(pixel(image, MIDDLE, MIDDLE), over(...(side > 0 ? farFirst : farFirst.toReversed())))).toBeLessThan(
      2,
    );
  }
});

test('clear faces that cross are in order on each side of the crossing, and an opaque one hides those behind it', async () => {
  const mesh = panes([
    { z: 0, tilt: 1, rgba: COLORS[0] },
    { z: 0, tilt: -1, rgba: COLORS[2] },
  ]);
  const wall = { mesh: square(), position: [0, 1, 0], material: { shading: 'unlit' } };
  const image = await draw({ objects: [{ mesh, material: blend() }, wall], camera: front }, SIZE);
  expect(errorOf(pixel(image, 48, 44), over(COLORS[2], COLORS[0]))).toBeLessThan(2);
  expect(errorOf(pixel(image, 16, 44), over(COLORS[0], COLORS[2]))).toBeLessThan(2);
  expect(errorOf(pixel(image, 48, 20), over(COLORS[0]))).toBeLessThan(2);
});

test('a clear face behind another of its mesh has lines', async () => {
  const mesh = panes([
    { z: 0.5, rgba: [1, 1, 1, 0.3] },
    { z: 0, size: 0.5, rgba: [1, 1, 1, 0.3] },
  ]);
  const image = await draw(
    { objects: [{ mesh, material: blend() }], camera: front, lines: { width: 1 }, view: 'lines' },
    SIZE,
  );
  expect(
    inked(image)
      .filter(({ y }) => y === MIDDLE)
      .map(({ x }) => x),
  ).toEqual([6.4, 16, 48, 57.6].map((edge) => expect.toSatisfy((x) => Math.abs(x + 0.5 - edge) <= 0.5)));
});

const radius = (x, y) => Math.hypot(x - 31.5, y - 31.5);
const mapped = (alphaAt, objects, more = {}) =>
  draw(
    {
      objects,
      camera: front,
      assets: { images: { map: picture(64, 64, (x, y) => [255, 255, 255, alphaAt(x, y)]) } },
      ...more,
    },
    SIZE,
  );

test.each(pipelineNames)('solid texels hide the rest of their mesh, and clear ones do not, in %s', async (pipeline) => {
  const mesh = panes([
    { z: 0.5, size: 1, rgba: [1, 0, 0, 1] },
    { z: 0, size: 1, rgba: [0, 0, 1, 1] },
  ]);
  const image = await mapped(
    (x) => (x < 24 ? 255 : x < 48 ? 102 : 0),
    [{ mesh, material: blend({ colorMap: 'map' }) }],
    { pipeline },
  );
  expect(pixel(image, 10, MIDDLE)).toEqual([255, 0, 0]);
  expect(errorOf(pixel(image, 36, MIDDLE), over([0, 0, 1, 0.4], [1, 0, 0, 0.4]))).toBeLessThan(2);
  expect(pixel(image, 58, MIDDLE)).toEqual([255, 255, 255]);
});

const linesOf = async (alphaAt, lines = {}, more = []) =>
  inked(
    await mapped(alphaAt, [{ mesh: square(), material: blend({ colorMap: 'map' }) }, ...more], {
      lines: { width: 1, ...lines },
      view: 'lines',
    }),
  );

test('a leaf has one line, along its edge, and hides the lines behind it', async () => {
  const behind = { mesh: square(), scale: 0.3, position: [0, 0, -1] };
  const ink = await linesOf((x, y) => Math.min(Math.max(255 * (24.5 - radius(x, y)), 0), 255), {}, [behind]);
  expect(ink.length).toBeGreaterThan(120);
  expect(ink.filter(({ x, y }) => Math.abs(radius(x, y) - 23.5) > 1)).toEqual([]);
});

test.each([
  ['a shadow', (x, y) => Math.max(150 - 6 * radius(x, y), 0)],
  ['a glow with a solid heart', (x, y) => Math.min(Math.max(400 - 14 * radius(x, y), 0), 255)],
])('%s has no line', async (_, alphaAt) => {
  for (const filter of ['laplacian5', 'sobel']) expect(await linesOf(alphaAt, { filter })).toEqual([]);
});

test('a pane that fades has lines only at the end that shows', async () => {
  const mesh = { ...square(), colors: [1, 1, 0, 0].flatMap((alpha) => [1, 1, 1, alpha]) };
  const ink = inked(
    await draw(
      { objects: [{ mesh, scale: 0.75, material: blend() }], camera: front, lines: { width: 1 }, view: 'lines' },
      SIZE,
    ),
  );
  expect(ink.filter(({ y }) => y === MIDDLE).map(({ x }) => x)).toEqual([8]);
});
