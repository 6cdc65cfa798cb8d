import { describe, expect, test } from 'vitest';
import { createDevice } from '../../src/node/gpu.ts';
import { createRenderer } from '../../src/renderer/renderer.ts';
import { plainDevice } from '../support/gpu.ts';
import { distinct, draw, pixel, pixels, stageRenderer } from '../support/stage.ts';
import {
  corners,
  differing,
  drawInk,
  drawToTexture,
  headOn,
  inkedInColumn,
  inkedInRow,
  meshOf,
  quads,
  sheet,
  stillLife,
} from './figures.ts';

const red = { shading: 'unlit', color: '#ff0000' };

test('an empty scene is its background', async () => {
  expect(
    distinct(pixels(await draw({ objects: [], lines: true, background: '#336699' }, 8, 8, { samples: 4 }))),
  ).toEqual(new Set(['51,102,153']));
});

test('degenerate and NaN triangles change neither the picture nor its framing', async () => {
  const square = corners(-1, -1, 1, 1);
  const faces = [
    [0, 1, 2],
    [0, 2, 3],
  ];
  const faulty = meshOf(
    [...square, [NaN, 0, 0], [Infinity, 1, 1], [500, 0, 0]],
    [...faces, [0, 0, 1], [2, 2, 2], [0, 1, 4], [5, 1, 2]],
  );
  const picture = (mesh) => draw({ lines: true, objects: [{ mesh, material: red }] }, 48);
  const clean = await picture(meshOf(square, faces));
  expect(pixel(clean, 24, 24)).toEqual([255, 0, 0]);
  expect(differing(await picture(faulty), clean)).toBe(0);
});

test('a scene with no extent draws its background', async () => {
  const image = await draw(
    { lines: true, objects: [{ shape: 'box', scale: 0 }, { mesh: meshOf([[0, 0, 0]], [[0, 0, 0]]) }] },
    8,
  );
  expect(distinct(pixels(image))).toEqual(new Set(['255,255,255']));
});

test.each([1, 6])('a 1×1 image with lines of %d px shows what is there', async (width) => {
  const scene = { camera: headOn(1), lines: { width }, objects: [{ mesh: sheet(-9, -9, 9, 9), material: red }] };
  expect([...(await draw(scene, 1, 1, { samples: 3 })).data]).toEqual([255, 0, 0, 255]);
});

test('a camera inside a closed model sees its inside, lit', async () => {
  const scene = {
    camera: { position: [0, 0, 0.2], target: [0, 0, -1], fov: 20 },
    lights: [{ type: 'directional', direction: [0, 0, -1] }],
    objects: [{ shape: 'box', material: { shading: 'lambert', color: '#ff0000' } }],
  };
  expect(distinct(pixels(await draw(scene, 16)))).toEqual(new Set(['255,0,0']));
});

test.each([
  { position: [0, 9, 0], target: [0, 0, 0] },
  { elevation: 90, azimuth: 0 },
])('looking straight down by %j has −z up', async (camera) => {
  const objects = [
    { shape: 'box', material: red, position: [0, 0, -1], scale: 0.5 },
    { shape: 'box', position: [0, 0, 1], scale: 0.5 },
  ];
  const rows = pixels(await draw({ camera, objects }, 32)).flatMap(({ y, rgb }) => (`${rgb}` === '255,0,0' ? y : []));
  expect(rows.length).toBeGreaterThan(20);
  expect(Math.max(...rows)).toBeLessThan(16);
});

test('a scene far from the origin keeps its detail', async () => {
  const at = (x) => draw({ lines: true, objects: [{ shape: 'gear', position: [x, -x, x] }] }, 64);
  expect(differing(await at(0), await at(1e9), 8)).toBeLessThan(4);
});

describe('an image past the device’s texture limit', () => {
  test('has lines that run through every seam', async () => {
    const mesh = sheet(-4400, -4, 4400, 4);
    const image = await draw(
      { camera: { ...headOn(24), position: [0, 0, 99] }, lines: { width: 5 }, objects: [{ mesh }] },
      9000,
      24,
      { view: 'lines' },
    );
    expect(inkedInRow(image, 12)).toEqual([98, 99, 100, 101, 102, 8897, 8898, 8899, 8900, 8901]);
    const columns = new Set(Array.from({ length: 8780 }, (_, i) => `${inkedInColumn(image, 110 + i)}`));
    expect(columns).toEqual(new Set(['6,7,8,9,10,13,14,15,16,17']));
  });

  test('has the same patterns and strokes as one frame would', async () => {
    const renderer = await stageRenderer();
    await renderer.setScene({
      camera: { position: [0, 0, 9000], target: [0, 0, 0], orthoHeight: 2400 },
      lines: { width: 4, wobble: 0.3, widthVariation: 0.5 },
      objects: [
        {
          mesh: sheet(-6, -1100, 6, 1100),
          rotation: [0, 0, 0],
          material: { shading: 'halftone', color: '#606060', wash: 0 },
        },
      ],
    });
    const size = { width: 32, height: 2400 };
    const tiled = await renderer.renderImage({ ...size, samples: 1 });
    expect(differing(tiled, await drawToTexture(renderer, size), 1)).toBe(0);
  });
});

test('a mesh past one buffer’s limit is drawn whole', async () => {
  // 100 morphs of 60,000 vertices need 145 MB in one storage binding, and the limit is 134.
  const strips = Array.from({ length: 15_000 }, (_, i) => corners(-30 + i * 0.004, -10, -30 + (i + 1) * 0.004, 10));
  const mesh = quads(...strips.flat());
  mesh.normals = mesh.positions.map((_, i) => Number(i % 3 === 2));
  mesh.morphs = Array(100).fill({ positions: mesh.positions.map((_, i) => Number(i % 3 === 1)) });
  const model = { nodes: [{ parts: [{ mesh }], morphWeights: Array(100).fill(0.1) }] };
  const image = await drawInk({ objects: [{ file: 'model' }], assets: { models: { model } } });
  expect([inkedInRow(image, 22), inkedInColumn(image, 60)]).toEqual([
    [2, 61],
    [12, 31],
  ]);
});

test('a device with default limits and no optional feature draws the same', async () => {
  const scene = {
    ...stillLife({ opacity: 0.5, interpolation: 'flat' }),
    lines: { width: 2 },
    lights: [{ type: 'spot', position: [0, 6, 3], direction: [0, -2, -1], shadows: true }],
  };
  const renderer = await createRenderer({ device: await plainDevice() });
  await renderer.setScene(scene);
  expect(
    differing(
      await renderer.renderImage({ width: 48, height: 48, samples: 2 }),
      await draw(scene, 48, 48, { samples: 2 }),
    ),
  ).toBe(0);
  expect(await renderer.render({ width: 8, height: 8, timed: true }).timings).toBeNull();
  renderer.dispose();
});

test('a lost device is an error, and never a blank picture', async () => {
  const device = await createDevice();
  const renderer = await createRenderer({ device });
  await renderer.setScene({ objects: [{ shape: 'box' }] });
  device.destroy();
  await expect(renderer.renderImage({ width: 8, height: 8 })).rejects.toThrow(/device was lost/);
  expect(() => renderer.render({ width: 8, height: 8 })).toThrow(/device was lost/);
  renderer.dispose();
});
