import { expect, test } from 'vitest';
import { draw, gap, pixel } from '../support/stage.ts';
import { headOn, sheet } from './figures.ts';

const material = { shading: 'lambert', color: '#4080c0' };
const scene = {
  camera: headOn(32),
  background: '#102030',
  lights: [],
  lines: { width: 1 },
  objects: [
    { mesh: sheet(-14, -8, -6, 8, 10), material },
    { mesh: sheet(-4, -8, 4, 8), material, rotation: [30, 0, 0] },
    { mesh: sheet(6, -8, 14, 8, -10), material },
  ],
};
const viewOf = (view) => draw(scene, 32, 32, { view });

test('normals are in view space, mapped from −1…1', async () => {
  const expected = [0, -0.5, Math.sqrt(0.75)].map((n) => 255 * (n / 2 + 0.5));
  expect(gap(pixel(await viewOf('normals'), 16, 16), expected)).toBeLessThanOrEqual(0.6);
});

test('depth runs from black at the nearest point to light grey at the farthest, on white', async () => {
  const image = await viewOf('depth');
  expect(
    gap(
      [6, 26, 0].map((x) => pixel(image, x, 16)[0]),
      [0, 0.9 * 255, 255],
    ),
  ).toBeLessThanOrEqual(0.6);
});

test('ids differ between objects of one material', async () => {
  const image = await viewOf('ids');
  expect(new Set([0, 6, 16, 26].map((x) => `${pixel(image, x, 16)}`)).size).toBe(4);
});

test('albedo is the colour with no light and no line', async () => {
  const image = await viewOf('albedo');
  expect([pixel(image, 2, 16), pixel(image, 6, 16), pixel(image, 0, 16)]).toEqual([
    [64, 128, 192],
    [64, 128, 192],
    [16, 32, 48],
  ]);
});

test('shaded is the final picture without its lines', async () => {
  const lit = { ...scene, ambient: [1, 1, 1] };
  const [shaded, final] = [await draw(lit, 32, 32, { view: 'shaded' }), await draw(lit, 32)];
  expect([pixel(shaded, 2, 16), pixel(final, 2, 16), pixel(final, 6, 16)]).toEqual([
    [64, 128, 192],
    [0, 0, 0],
    [64, 128, 192],
  ]);
});

test('lines are black on opaque white, whatever the scene’s colours', async () => {
  const { data } = await draw({ ...scene, background: 'transparent', lines: { width: 1, color: '#ff0000' } }, 32, 32, {
    view: 'lines',
  });
  expect([...data.subarray(4 * (16 * 32 + 1), 4 * (16 * 32 + 4))]).toEqual([
    255, 255, 255, 255, 0, 0, 0, 255, 255, 255, 255, 255,
  ]);
});
