import { expect, test } from 'vitest';
import { resolveSettings } from '../../src/index.ts';
import { pixel, stageRenderer } from '../support/stage.ts';
import { headOn, sheet } from './figures.ts';

const size = { width: 32, height: 32 };
const square = (material) => ({ mesh: sheet(-2, -2, 2, 2), material });
const strip = { mesh: sheet(-2, 2, 2, 4), material: 'blue' };

/** A body with a wheel on each side. A wheel has two materials. A unit is a pixel. */
const cart = (object = {}) => ({
  camera: headOn(32),
  lines: false,
  objects: [{ file: 'cart', ...object }],
  assets: {
    models: {
      cart: {
        nodes: [
          { name: 'body', parts: [square('red')] },
          { name: 'left', parent: 0, translation: [-8, 0, 0], parts: [square('red'), strip] },
          { name: 'right', parent: 0, translation: [8, 0, 0], parts: [square('red'), strip] },
        ],
        materials: { red: { shading: 'unlit', color: '#ff0000' }, blue: { shading: 'unlit', color: '#0000ff' } },
      },
    },
  },
});

async function colours(renderer, ...points) {
  const image = await renderer.renderImage({ ...size, samples: 1 });
  return points.map(([x, y]) => pixel(image, 16 + x, 15 - y).join());
}

test('a part’s overrides change that part alone, over the object’s', async () => {
  const renderer = await stageRenderer();
  const overrides = { red: { color: '#ffff00' } };
  const parts = { left: { overrides: { red: { color: '#00ff00' } } } };
  await renderer.setScene(cart({ overrides }));
  renderer.updateObject(0, { parts });
  expect(await colours(renderer, [-8, 0], [-8, 3], [8, 0])).toEqual(['0,255,0', '0,0,255', '255,255,0']);
  const { material } = resolveSettings(cart({ overrides, parts }));
  expect(['left', 'right'].map((part) => material(0, 'red', part).color)).toEqual(['#00ff00', '#ffff00']);
});

test('an isolated part shows without the part that holds it, and is measured alone', async () => {
  const renderer = await stageRenderer();
  await renderer.setScene(cart());
  expect(renderer.measure({ object: 0, part: 'left' })).toEqual({
    triangles: 4,
    bounds: { min: [-10, -2, 0], max: [-6, 4, 0] },
  });
  renderer.updateObject(0, { isolate: ['right'] });
  expect(await colours(renderer, [-8, 0], [0, 0], [8, 0])).toEqual(['255,255,255', '255,255,255', '255,0,0']);
  expect(renderer.measure().bounds.min).toEqual([6, -2, 0]);
  expect(renderer.measure({ object: 0, part: 'left' })).toBeNull();
  expect(() => renderer.updateObject(0, { isolate: ['rihgt'] })).toThrow(/isolate: there is no part "rihgt".*"right"/);
  renderer.updateObject(0, { isolate: null });
  expect(renderer.measure().triangles).toBe(10);
});

test('a pixel snaps to the nearest corner that can be seen, and to where a section cuts an edge', async () => {
  const renderer = await stageRenderer();
  const objects = [
    { shape: 'box', scale: [8, 6, 1] },
    { shape: 'box', scale: 2, position: [4, 2, -20] },
  ];
  const camera = { position: [0, 0, 50], target: [0, 0, 0], orthoHeight: 32 };
  await renderer.setScene({ camera, objects });
  const snap = (x, y) => renderer.pickCorner(16 + x, 16 - y, 4, size);
  // From outside the box; and from over a corner of the one behind it.
  expect([await snap(10, 7), await snap(6, 4), await snap(2, 0)]).toEqual([[8, 6, 1], [8, 6, 1], null]);
  await renderer.setScene({ camera, objects, section: { normal: [1, 0, 0], point: [-3, 0, 0] } });
  expect([await snap(10, 7), await snap(-2, 7)]).toEqual([null, [-3, 6, 1]]);
});
