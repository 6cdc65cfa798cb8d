import { expect, test } from 'vitest';
import { builtInScene } from '../../src/scene/built-in/scenes.ts';
import { styleNames } from '../../src/scene/names.ts';
import { resolveSettings } from '../../src/scene/resolve.ts';
import { draw, front, picture, pixels, square, stageRenderer } from '../support/stage.ts';

const halves = picture(2, 1, (x) => (x ? [20, 40, 200] : [255, 150, 130]));
const textured = {
  camera: front,
  objects: [{ mesh: square(), material: { colorMap: { file: 'halves', filter: 'nearest' } } }],
  assets: { images: { halves } },
};
const meanOf = (samples) =>
  [0, 1, 2].map((c) => samples.reduce((total, { rgb }) => total + rgb[c], 0) / samples.length);

async function drawHalves(style) {
  const all = pixels(await draw({ ...textured, style }, 64));
  return [meanOf(all.filter(({ x }) => x < 32)), meanOf(all.filter(({ x }) => x >= 32))];
}

test.each(styleNames.filter((style) => style !== 'manga'))('%s keeps the hues of a texture', async (style) => {
  const [pink, blue] = await drawHalves(style);
  expect(pink[0] - pink[2]).toBeGreaterThan(30);
  expect(blue[2] - blue[0]).toBeGreaterThan(30);
});

test('manga turns a texture into shades of grey', async () => {
  const [pink, blue] = await drawHalves('manga');
  for (const mean of [pink, blue]) expect(Math.max(...mean) - Math.min(...mean)).toBeLessThan(8);
  expect(pink[1] - blue[1]).toBeGreaterThan(60);
});

test('each style draws a bare model differently', async () => {
  const images = [];
  for (const style of styleNames)
    images.push(await draw({ style, lines: undefined, objects: [{ shape: 'knot' }] }, 64));
  const meanGap = (a, b) => a.data.reduce((total, byte, i) => total + Math.abs(byte - b.data[i]), 0) / a.data.length;
  const gaps = images.flatMap((a, i) => images.slice(0, i).map((b) => meanGap(a, b)));
  expect(Math.min(...gaps)).toBeGreaterThan(2);
});

test.each(styleNames)('the scene’s line width wins over all of %s’s', (style) => {
  const { lines } = resolveSettings({ style, objects: [], lines: { width: 7 } });
  expect([lines.width, lines.silhouettes]).toEqual([7, undefined]);
});

test.each([
  ['two-pass', 2],
  ['three-pass', 3],
])('the showcase takes exactly the passes that %s names', async (pipeline, count) => {
  const renderer = await stageRenderer();
  await renderer.setScene(builtInScene('showcase'));
  expect(renderer.render({ width: 160, height: 90, pipeline }).passes).toHaveLength(count);
});
