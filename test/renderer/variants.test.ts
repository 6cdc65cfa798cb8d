import { expect, test } from 'vitest';
import { variantSquare } from '../loaders/formats/gltf-builder.ts';
import { load } from '../loaders/support.ts';
import { draw, front, pixel, stageRenderer } from '../support/stage.ts';

test('a variant changes materials, in a scene and through updateObject', async () => {
  const { scene, model, warnings } = await load({ 'a.glb': variantSquare() });
  expect([model.variants, warnings]).toEqual([[{ name: 'plain' }, { name: 'blue' }], []]);
  const withKeys = (keys) => ({ ...scene, camera: front, objects: [{ file: 'a.glb', ...keys }] });
  expect(pixel(await draw(withKeys({ variant: 'blue' }), 8), 4, 4)).toEqual([0, 0, 255]);
  expect(pixel(await draw(withKeys({}), 8), 4, 4)).toEqual([255, 0, 0]);

  const renderer = await stageRenderer();
  const after = async (variant) => {
    renderer.updateObject(0, { variant });
    return pixel(await renderer.renderImage({ width: 8, height: 8, samples: 1 }), 4, 4);
  };
  expect(await after(1)).toEqual([0, 0, 255]);
  expect(() => renderer.updateObject(0, { variant: 'bleu' })).toThrow(
    'a.glb: variant: the file has no "bleu"; did you mean "blue"?',
  );
  expect(await after(undefined)).toEqual([0, 0, 255]);
  expect((await renderer.pick(4, 4, { width: 8, height: 8 })).materialName).toBe('sea');
  expect([await after('plain'), await after('blue'), await after(null)]).toEqual([
    [255, 0, 0],
    [0, 0, 255],
    [255, 0, 0],
  ]);
});
