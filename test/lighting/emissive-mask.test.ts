// A mostly black emissive map is sampled only where the colour map's alpha says so. That must never show.
import { expect, test } from 'vitest';
import { pipelineNames } from '../../src/scene/names.ts';
import { draw, errorOf, front, picture, pixel, pixels, square } from '../support/stage.ts';

const lamp = (side, litX, litY) => picture(side, side, (x, y) => Array(3).fill(x === litX && y === litY ? 255 : 0));
const glowing = { shading: 'lambert', colorMap: 'paint', emissiveMap: 'lamp', emissive: [1, 1, 1] };
const black = (side, alpha = 255) => picture(side, side, () => [0, 0, 0, alpha]);
const sceneOf = (images, material = glowing) => ({
  camera: front,
  lights: [],
  objects: [{ mesh: square(), material }],
  assets: { images },
});

test.each(pipelineNames)('a lit texel fades into its neighbours, across the wrap too, in %s', async (pipeline) => {
  const scene = sceneOf({ paint: black(8), lamp: lamp(8, 0, 3) });
  const image = await draw({ ...scene, pipeline, background: 'transparent' }, 32);
  // The bilinear weight of a texel, which is 4 pixels wide.
  const weight = (at, texel) => {
    const apart = Math.abs((at + 0.5) / 4 - texel - 0.5);
    return Math.max(1 - Math.min(apart, 8 - apart), 0);
  };
  const wrong = pixels(image).filter(({ x, y, rgb }) => errorOf(rgb, Array(3).fill(weight(x, 0) * weight(y, 3))) > 2);
  expect(wrong.slice(0, 3)).toEqual([]);
  expect(image.data.filter((alpha, i) => i % 4 === 3 && alpha < 255)).toHaveLength(0);
});

test('one lit texel in a thousand still adds its share to a small picture', async () => {
  const image = await draw(sceneOf({ paint: black(128), lamp: lamp(128, 40, 70) }), 4);
  expect(errorOf(pixel(image, 1, 2), Array(3).fill(1 / 32 ** 2))).toBeLessThan(1);
  expect(pixel(image, 2, 2)).toEqual([0, 0, 0]);
});

test('a material with holes keeps them, beside an opaque one with the same maps', async () => {
  const paint = picture(8, 8, (x) => [0, 0, 0, x < 4 ? 255 : 0]);
  const objects = ['opaque', 'mask'].map((alphaMode, i) => ({
    mesh: square(),
    position: [0, 0.5 - i, 0],
    scale: [1, 0.5, 1],
    material: { ...glowing, alphaMode },
  }));
  const image = await draw({ ...sceneOf({ paint, lamp: lamp(8, 0, 0) }), objects, background: '#00ff00' }, 16);
  const greens = [4, 12].map((y) => [5, 12].map((x) => pixel(image, x, y)[1]));
  expect(greens).toEqual([
    [0, 0],
    [0, 255],
  ]);
});

test('an emissive map with coordinates of its own is read at those', async () => {
  const material = { ...glowing, emissiveMap: { file: 'lamp', offset: [0.5, 0] } };
  const image = await draw(sceneOf({ paint: black(8), lamp: lamp(8, 6, 1) }, material), 8);
  expect(pixels(image).filter(({ rgb }) => rgb[0] > 2)).toEqual([{ x: 2, y: 1, rgb: [255, 255, 255] }]);
});

test('the caller’s image is left as it was, though it is a Buffer', async () => {
  const paint = { ...black(8), data: Buffer.from(black(8).data) };
  await draw(sceneOf({ paint, lamp: lamp(8, 0, 0) }), 8);
  expect([...paint.data]).toEqual([...black(8).data]);
});
