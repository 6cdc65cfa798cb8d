import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { createRenderer } from '../../src/index.ts';
import { watchDevice } from '../support/census.ts';
import { testDevice } from '../support/gpu.ts';
import { draw, gap, picture, pixel, square, stageRenderer, sun } from '../support/stage.ts';
import { differing, headOn, sheet } from './figures.ts';

const flat = (color) => ({ shading: 'unlit', color });
const [RED, GREEN, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [255, 255, 255],
];
const size = { width: 32, height: 32, samples: 1 };
/** The colour at a point of the plane z = 0, where a unit is a pixel. */
const at = (image, x, y) => pixel(image, 16 + x, 15 - y);

/** An arm, turned a quarter about z, and a hand 8 along it. */
const robot = {
  nodes: [
    {
      name: 'arm',
      rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2],
      parts: [{ mesh: sheet(-2, -2, 2, 2), material: 'red' }],
    },
    { name: 'hand', parent: 0, translation: [8, 0, 0], parts: [{ mesh: sheet(-2, -2, 2, 2), material: 'red' }] },
    { translation: [-10, -10, 0], parts: [{ mesh: sheet(-2, -2, 2, 2), material: 'red' }] },
  ],
  materials: { red: flat('#ff0000') },
};
const robotScene = (object = {}) => ({
  camera: headOn(32),
  lines: false,
  materials: { green: flat('#00ff00') },
  objects: [{ name: 'robot', file: 'robot', ...object }],
  assets: { models: { robot } },
});

async function withRobot(object) {
  const renderer = await stageRenderer();
  await renderer.setScene(robotScene(object));
  const change = (changes) => {
    renderer.updateObject('robot', changes);
    return renderer.renderImage(size);
  };
  return { renderer, change };
}

describe('a part', () => {
  test('moves in its own frame, with what is under it', async () => {
    const { renderer, change } = await withRobot();
    // The arm's x is the world's y.
    const image = await change({ parts: { arm: { position: [5, 0, 0] } } });
    expect([at(image, 0, 0), at(image, 0, 5), at(image, 0, 13), at(image, -10, -10)]).toEqual([WHITE, RED, RED, RED]);
    const picked = await Promise.all([
      renderer.pick(16, 2, { width: 32, height: 32 }),
      renderer.pick(6, 26, { width: 32, height: 32 }),
    ]);
    expect(picked.map(({ node }) => node)).toEqual(['hand', 'node 2']);
  });

  test('merges by key, and null takes a key away', async () => {
    const { change } = await withRobot({ parts: { arm: { material: 'green' } } });
    let image = await change({ parts: { arm: { position: [0, -8, 0] }, hand: { material: flat('#0000ff') } } });
    expect([at(image, 8, 0), at(image, 8, 8)]).toEqual([GREEN, [0, 0, 255]]);
    image = await change({ parts: { arm: { visible: false } } });
    expect([at(image, 8, 0), at(image, 8, 8), at(image, -10, -10)]).toEqual([WHITE, WHITE, RED]);
    image = await change({ parts: { arm: { visible: true, material: null }, hand: null } });
    expect([at(image, 8, 0), at(image, 8, 8)]).toEqual([RED, RED]);
  });
});

test('a matrix and the keys that it stands for replace each other', async () => {
  const { change } = await withRobot({ position: [8, 0, 0], scale: 0.5 });
  let image = await change({ matrix: Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -4, 0, 0, 1) });
  expect([at(image, 8, 0), at(image, -4, 8)]).toEqual([WHITE, RED]);
  image = await change({ rotation: [0, 0, -90] });
  expect([at(image, -4, 8), at(image, 8, 0)]).toEqual([WHITE, RED]);
});

test.each([
  [1, { visible: false }, /no object 1; the scene has 1/],
  ['robt', { visible: false }, /did you mean "robot"/],
  [0, { visible: false, position: [1, 2] }, /position.*expected/],
  [0, { visible: false, position: [0, Number.NaN, 0] }, /position\[1\]/],
  [0, { file: 'other' }, /file: cannot be changed/],
  [0, { position: [9, 0, 0], parts: { hnad: { visible: false } } }, /no part "hnad"; did you mean "hand"/],
  [0, { position: [9, 0, 0], matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] }, /cannot stand beside/],
  [0, { matrix: [1, 0, 0, 9, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] }, /goes by columns/],
  [0, { material: 'gren' }, /did you mean "green"/],
  [0, { material: { colorMap: 'wood.png' } }, /"wood\.png" is not loaded/],
  [0, { material: { shader: { file: 'glow.wgsl' } } }, /"glow\.wgsl" is not loaded/],
])('a bad change throws, and changes nothing: %#', async (key, changes, message) => {
  const { renderer } = await withRobot();
  expect(() => renderer.updateObject(key, changes)).toThrow(message);
  expect(at(await renderer.renderImage(size), 0, 8)).toEqual(RED);
});

test('a still shows the scene as it was when it was asked for', async () => {
  const { change } = await withRobot();
  const stills = [change({ material: 'green' }), change({ visible: false }), change({ visible: true, material: null })];
  expect((await Promise.all(stills)).map((image) => at(image, 0, 0))).toEqual([GREEN, WHITE, RED]);
});

test('a shadow and the framing follow a change', async () => {
  const renderer = await stageRenderer();
  const objects = [{ mesh: sheet(-16, -16, 16, 16) }, { mesh: sheet(-2, -2, 2, 2, 8) }];
  const lambert = objects.map((object) => ({ ...object, material: { shading: 'lambert', color: '#ffffff' } }));
  await renderer.setScene({
    camera: headOn(32),
    lines: false,
    lights: [sun([1, 0, 1], { shadows: true })],
    objects: lambert,
  });
  const dark = async () => {
    const image = await renderer.renderImage(size);
    return [0, 8].map((y) => at(image, -8, y)[0] < 20);
  };
  expect(await dark()).toEqual([true, false]);
  renderer.updateObject(1, { position: [0, 8, 0] });
  expect(await dark()).toEqual([false, true]);
  renderer.updateObject(0, { visible: false });
  expect(gap(renderer.placeCamera(1, { azimuth: 0, elevation: 0 }).target, [0, 8, 8])).toBeLessThan(1e-6);
});

describe.each([
  ['a few objects', 5, () => sheet(-1, -1, 1, 1)],
  ['many copies of one mesh', 450, () => undefined],
  ['many meshes', 450, () => sheet(-1, -1, 1, 1)],
])('among %s', (_, count, meshOf) => {
  const shared = sheet(-1, -1, 1, 1);
  const crowd = () =>
    Array.from({ length: count }, (_, i) => ({
      mesh: meshOf() ?? shared,
      position: [3 * (i % 21) - 30, 3 * Math.floor(i / 21) - 30, -i / 100],
      material: { ...flat('#ff0000'), doubleSided: false },
    }));
  const settings = { camera: headOn(64), lines: false, assets: { images: { map: picture(1, 1, () => [0, 0, 255]) } } };

  test('any changes give the picture of a scene that was set so', async () => {
    const renderer = await createRenderer({ device: await testDevice() });
    const whole = fc.integer({ min: -30, max: 30 });
    const change = fc.oneof(
      fc.record({
        position: fc.tuple(
          whole,
          whole,
          fc.integer({ min: 1, max: 900 }).map((z) => z / 101),
        ),
      }),
      fc.record({ scale: fc.constantFrom(3, [-2, 2, 1], [2, 2, -1]) }),
      fc.record({ visible: fc.boolean() }),
      fc.record({
        material: fc.constantFrom(
          flat('#00ff00'),
          { ...flat('#ffffff'), colorMap: 'map' },
          { ...flat('#000000'), opacity: 0.5 },
        ),
      }),
    );
    const objects = crowd();
    await renderer.setScene({ ...settings, objects });
    const steps = fc.array(fc.tuple(fc.nat(4), change), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(steps, fc.boolean(), async (list, bySetScene) => {
      for (const [index, changes] of list) {
        Object.assign(objects[index], changes);
        if (!bySetScene) renderer.updateObject(index, changes);
      }
      if (bySetScene) await renderer.setScene({ ...settings, objects });
      const updated = await renderer.renderImage({ width: 64, height: 64, samples: 1 });
      await draw({ objects: [] }, 1);
      const shown = objects.filter(({ visible }) => visible !== false);
      expect(differing(updated, await draw({ ...settings, objects: shown }, 64))).toBe(0);
    });
    await fc.assert(property, { seed: 12, numRuns: 12, endOnFailure: true });
    renderer.dispose();
  });

  test('moving one makes no GPU resource, by either way', async () => {
    const device = await testDevice();
    const renderer = await createRenderer({ device });
    const objects = crowd();
    await renderer.setScene({ ...settings, objects });
    const frame = () => renderer.render({ width: 8, height: 8 });
    frame();
    const census = watchDevice(device);
    const writes = vi.spyOn(device.queue, 'writeBuffer');
    renderer.updateObject(2, { position: [1, 1, 0] });
    frame();
    await renderer.setScene({ ...settings, objects: objects.with(3, { ...objects[3], position: [2, 2, 0] }) });
    frame();
    const instanceBytes = writes.mock.calls
      .filter(([{ label }]) => label === 'instances')
      .map((call) => call[2].byteLength);
    writes.mockRestore();
    expect(census.made).toEqual({});
    // A few rows of 60 bytes. A small table is written whole.
    expect(instanceBytes.reduce((a, b) => a + b)).toBeLessThanOrEqual(600);
    renderer.dispose();
  });
});

test('an exploded view moves each node away from the middle, and a child does not inherit the move', async () => {
  // The bounds run from (−12, −12) to (2, 10), so their middle is (−5, −1).
  const image = await draw({ ...robotScene(), explode: 0.4 }, 32);
  expect([at(image, 3, 0), at(image, -1, 0), at(image, 2, 12), at(image, 2, 14), at(image, -13, -15)]).toEqual([
    RED,
    WHITE,
    RED,
    WHITE,
    RED,
  ]);
});

test('setScene compiles all that the first frames need', async () => {
  const device = await testDevice();
  const renderer = await createRenderer({ device });
  const objects = [
    { shape: 'knot', scale: [-1, 1, 1] },
    { mesh: square(), material: { shading: 'ward', opacity: 0.5 } },
  ];
  await renderer.setScene({ objects, lights: [sun([1, 1, 1], { shadows: true })] });
  const census = watchDevice(device);
  for (const height of [16, 600]) {
    const target = device.createTexture({
      size: [8, height],
      format: 'rgba8unorm',
      usage: GPUTextureUsage.RENDER_ATTACHMENT,
    });
    for (const options of [{}, { smooth: true }, { sample: 0 }]) renderer.render({ target, ...options });
    await renderer.renderImage({ width: 8, height, samples: 2 });
  }
  expect(Object.keys(census.made).filter((name) => /Shader|Pipeline/.test(name))).toEqual([]);
  renderer.dispose();
});
