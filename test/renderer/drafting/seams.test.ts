import { expect, test } from 'vitest';
import { stageRenderer } from '../../support/stage.ts';
import { drawToTexture } from '../figures.ts';
import { block, columnOf, front, inkAt, joined, look, rowOf, SIDE } from './support.ts';

const lines = { width: 1, hidden: { width: 1, dash: [6, 4] } };
const cover = { mesh: block([-0.9, -0.9, 1], [0.9, 0.9, 1.1]) };
const wall = block([-0.5, -0.7, -0.6], [0.5, 0.7, 0]);
/** On the middle of a row. */
const Y = 0.2 + 1 / SIDE;
/** It slopes back at 45°, and enters the wall's front at y = Y, where neither has an edge. */
const ramp = {
  positions: Float32Array.of(-0.7, Y - 0.3, 0.3, 0.7, Y - 0.3, 0.3, 0.7, Y + 0.3, -0.3, -0.7, Y + 0.3, -0.3),
  indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
};

/** Of 60 pixels, which are six dashes and their gaps. */
const inked = (image, y) =>
  Array.from({ length: 60 }, (_, i) => inkAt(image, columnOf(-0.375) + i, rowOf(y))).filter((ink) => ink > 0.5).length;

test.each([
  ['two parts', [{ mesh: wall }, { mesh: ramp }]],
  ['a part and a mirrored one', [{ mesh: wall }, { mesh: ramp, scale: [-1, 1, 1] }]],
  ['two shells of one mesh', [{ mesh: joined(wall, ramp) }]],
])('the hidden seam of %s is dashed', async (_, objects) => {
  const image = await look({ lines, objects: [...objects, cover] }, 'lines');
  expect([Y - 0.05, Y, Y + 0.05].map((y) => inked(image, y))).toEqual([0, 36, 0]);
});

test('a seam follows a part that moves, and a section removes its share', async () => {
  const renderer = await stageRenderer();
  const scene = { camera: front, view: 'lines', lines, objects: [{ mesh: wall }, { mesh: ramp }, cover] };
  const inks = async () => {
    const image = await renderer.renderImage({ width: SIDE, height: SIDE, samples: 1 });
    return [Y, Y + 0.1].map((y) => inked(image, y));
  };
  await renderer.setScene(scene);
  expect(await inks()).toEqual([36, 0]);
  renderer.updateObject(1, { position: [0, 0, 0.1] });
  expect(await inks()).toEqual([0, 36]);
  await renderer.setScene({ ...scene, section: { normal: [0, 1, 0], point: [0, 0.1, 0] } });
  expect(await inks()).toEqual([0, 0]);
});

test('among many triangles, a live frame has its seams once the parts hold still', async () => {
  const renderer = await stageRenderer();
  const ballast = { shape: 'torus', detail: 64, scale: 0.05, position: [0.8, -0.8, 0] };
  await renderer.setScene({
    camera: front,
    view: 'lines',
    lines,
    objects: [{ mesh: wall }, { mesh: ramp }, cover, ballast],
  });
  renderer.updateObject(1, { position: [0, 0, 0.1] });
  const frame = async () => inked(await drawToTexture(renderer, { width: SIDE, height: SIDE }, [{}]), Y + 0.1);
  expect([await frame(), await frame()]).toEqual([0, 36]);
});

test('a seam that would not be drawn in the open is not dashed', async () => {
  const scene = { objects: [{ mesh: wall }, { mesh: ramp }, cover] };
  const image = await look({ ...scene, lines: { ...lines, creases: false, objects: false } }, 'lines');
  expect(inked(image, Y)).toBe(0);
});
