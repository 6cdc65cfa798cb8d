import { expect, test } from 'vitest';
import { draw, front, square } from '../support/stage.ts';

const sheet = (more = {}) => ({ mesh: square(), scale: 0.5, ...more });
const warningsOf = async (objects, more = {}) => (await draw({ objects, camera: front, ...more }, 16)).warnings;

test.each([
  [[], 'the scene has no objects'],
  [[sheet({ visible: false })], '"visible": false'],
  [[sheet({ material: { opacity: 0 } })], 'wholly transparent'],
  [[sheet({ scale: 0 })], 'scaled to nothing'],
  [[sheet({ position: [0, 0, 9] })], 'behind the camera'],
  [[sheet({ position: [9, 0, 0] })], 'outside the camera’s view'],
  [[sheet({ scale: 0.001 })], 'too small'],
  [[sheet({ rotation: [0, 180, 0], material: { doubleSided: false } })], 'turned away from the camera'],
  [[sheet({ rotation: [0, 90, 0] })], 'edge-on'],
  [[sheet({ material: { shading: 'unlit' } })], 'the colour of the background'],
])('an empty picture says why: %#', async (objects, cause) => {
  expect(await warningsOf(objects)).toEqual([expect.stringMatching(`^the picture is empty: .*${cause}`)]);
});

test('a picture that one colour fills is not empty', async () => {
  expect(await warningsOf([sheet({ scale: 9, material: { shading: 'unlit', color: '#ff0000' } })])).toBeUndefined();
});

test('what cannot be seen is not in the depth range', async () => {
  const { positions, indices } = square();
  const withNull = { positions: [...positions, 0, 0, -90], indices: [...indices, 4, 4, 4] };
  const [near, far] = [sheet({ position: [-0.5, 0, 1] }), sheet({ position: [0.5, 0, 0] })];
  const unseen = [{ shape: 'box', scale: 50, material: { opacity: 0 } }, sheet({ scale: 0, position: [0, 0, -70] })];
  const plain = await draw({ objects: [near, far], camera: front, view: 'depth' }, 16);
  const cluttered = await draw(
    { objects: [near, { ...far, mesh: withNull }, ...unseen], camera: front, view: 'depth' },
    16,
  );
  expect(cluttered.data).toEqual(plain.data);
});
