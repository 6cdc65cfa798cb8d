// Faces in one plane must look as they do when the winner is lifted a hair, which a depth buffer gets right unaided.
import { expect, test } from 'vitest';
import { pipelineNames } from '../../src/scene/names.ts';
import { makeShape } from '../../src/scene/shapes/shapes.ts';
import { draw, front, pixel, pixels, square, stageRenderer } from '../support/stage.ts';

const SIZE = 96;
const [RED, BLUE] = [
  [255, 0, 0],
  [0, 0, 255],
];
const paint = (rgb, more = {}) => ({ shading: 'unlit', color: rgb.map((x) => x / 255), ...more });
const sheet = (rgb, more = {}) => ({ mesh: square(), material: paint(rgb), ...more });
const HALF = Math.max(...makeShape('box').positions);
const block = (rgb, more = {}) => ({ shape: 'box', scale: 1 / HALF, material: paint(rgb), ...more });
const from = (position) => ({ position, target: [0, 0, 0], fov: 30 });
const OBLIQUE = [from([3, 2, 7]), from([-7, 1.3, 3.1]), { ...from([2, 6, 3]), fov: undefined, orthoHeight: 4 }];
const count = (image, rgb) => pixels(image).filter((each) => `${each.rgb}` === `${rgb}`).length;
const differing = (a, b) => pixels(a).filter(({ x, y, rgb }) => `${rgb}` !== `${pixel(b, x, y)}`).length;

/** `objects(lift)` is the scene with its winner lifted. Only pixels along an outline may differ. */
async function expectAsLifted(objects, options = {}, cameras = OBLIQUE) {
  for (const camera of cameras) {
    const lifted = await draw({ objects: objects(0.004), camera, ...options }, SIZE);
    const flush = await draw({ objects: objects(0), camera, ...options }, SIZE);
    expect(count(lifted, RED)).toBeGreaterThan(40);
    expect(differing(flush, lifted)).toBeLessThan(28);
  }
}

const label = (lift, more = {}) =>
  sheet(RED, { scale: 0.6, rotation: [0, 0, 20], position: [0, 0, 1 + lift], ...more });

test.each(pipelineNames)('a label is whole, with ink only round it, in %s', (pipeline) =>
  expectAsLifted((lift) => [label(lift), block(BLUE)], { pipeline, lines: { width: 1 } }, OBLIQUE.slice(0, 2)),
);

test('a blended label is whole', () =>
  expectAsLifted((lift) => [label(lift, { material: paint(BLUE, { opacity: 0.5 }) }), block(RED)], { lines: true }));

test('of two blocks that overlap flush, the later wins', () =>
  expectAsLifted((lift) => [
    block(BLUE, { position: [-0.4, 0, 0] }),
    block(RED, { position: [0.4, 0, 0], scale: [1, 1 + lift, 1 + lift].map((x) => x / HALF) }),
  ]));

test('a label within the mesh that it lies on is whole', () =>
  expectAsLifted((lift) => {
    const { positions, indices } = square();
    const small = [...positions].map((x, i) => (i % 3 === 2 ? lift : 0.55 * x + 0.1));
    const colors = [RED, BLUE].flatMap((rgb) => Array(4).fill(rgb).flat());
    const mesh = {
      positions: [...small, ...positions],
      indices: [...indices, ...indices.map((i) => i + 4)],
      colors: Uint8Array.from(colors),
    };
    return [{ mesh, material: { shading: 'unlit' } }];
  }));

test('each side of a wall shows its own colour, flat or curved, mirrored or not', async () => {
  const ball = makeShape('sphere', 24);
  const lining = { positions: ball.positions, indices: ball.indices.slice().reverse() };
  const walls = [
    [sheet(RED), sheet(BLUE, { rotation: [0, 180, 0] })],
    [sheet(RED, { scale: [-1, 1, 1] }), sheet(BLUE, { scale: [1, 1, -1] })],
  ];
  for (const objects of walls) {
    expect(count(await draw({ objects, camera: OBLIQUE[0] }, SIZE), BLUE)).toBe(0);
    expect(count(await draw({ objects, camera: from([2, 1, -7]) }, SIZE), RED)).toBe(0);
  }
  const curved = await draw(
    {
      objects: [
        { mesh: ball, material: paint(RED) },
        { mesh: lining, material: paint(BLUE) },
      ],
      camera: OBLIQUE[0],
    },
    SIZE,
  );
  expect(count(curved, RED)).toBeGreaterThan(1000);
  expect(count(curved, BLUE)).toBe(0);
});

test('a poster in a room is whole', () =>
  expectAsLifted((lift) => [
    sheet(RED, { scale: 0.6, position: [0, 0, lift] }),
    block(BLUE, { scale: 9 / HALF, position: [0, 0, 9] }),
  ]));

test('a label that is moved onto a face, or hidden, is drawn as in a fresh scene', async () => {
  const camera = OBLIQUE[0];
  const [onIt, without] = [
    await draw({ objects: [label(0), block(BLUE)], camera }, SIZE),
    await draw({ objects: [block(BLUE)], camera }, SIZE),
  ];
  await draw({ objects: [label(0.5), block(BLUE)], camera }, SIZE);
  const renderer = await stageRenderer();
  const after = (changes) => {
    renderer.updateObject(0, changes);
    return renderer.renderImage({ width: SIZE, height: SIZE, samples: 1 });
  };
  expect(differing(await after({ position: [0, 0, 1] }), onIt)).toBe(0);
  expect(differing(await after({ visible: false }), without)).toBe(0);
  expect(differing(await after({ visible: true }), onIt)).toBe(0);
  expect((await renderer.pick(4, 4, { width: 8, height: 8, camera: front })).object).toBe(0);
});
