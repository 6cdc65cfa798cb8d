import { builtInScene } from 'inkpass';
import { createDrafter } from 'inkpass/drawing';
import { expect, test } from 'vitest';
import { draw, pixel } from '../support/stage.ts';
import { cube, distanceTo, samplesOf } from './figures.ts';

const [WIDTH, HEIGHT] = [320, 240];
const solids = [
  { mesh: cube, scale: 0.6 },
  { shape: 'sphere', position: [0.8, 0.3, 0.3], scale: 0.5 },
];

test.each([
  ['solids in perspective', async () => ({ objects: solids })],
  ['a wobbling line', async () => ({ objects: solids, lines: { wobble: 1, seed: 3 } })],
  ['a hatched section', async () => ({ objects: solids, section: { normal: [0.2, 0, 1], point: [0, 0, 0.3] } })],
  ['the machine, exploded', async () => ({ ...(await builtInScene('machine')), explode: 0.4 })],
])('%s: the strokes lie where the picture has its ink', async (_, sceneOf) => {
  const given = await sceneOf();
  const scene = { ...given, lines: { ...given.lines, width: 1 } };
  const image = await draw(scene, WIDTH, HEIGHT, { view: 'lines', samples: 1 });
  const { strokes } = await (await createDrafter(scene)).draw({ width: WIDTH, height: HEIGHT });

  const inked = ([x, y], level = 200) => pixel(image, Math.floor(x), Math.floor(y))[0] < level;
  const ink = Array.from({ length: WIDTH * HEIGHT }, (_, i) => [(i % WIDTH) + 0.5, Math.floor(i / WIDTH) + 0.5]).filter(
    (point) => inked(point, 128),
  );
  const share = (items, holds) => items.filter(holds).length / items.length;
  const toStrokes = distanceTo(strokes);
  expect(
    share(
      ink.filter((_, i) => i % 7 === 0),
      (point) => toStrokes(point) < 1.5,
    ),
  ).toBeGreaterThan(0.98);
  const beside = ([x, y]) => [-1, 0, 1].some((dx) => [-1, 0, 1].some((dy) => inked([x + dx, y + dy])));
  expect(share(samplesOf(strokes, 2), beside)).toBeGreaterThan(0.98);
});
