import { expect, onTestFinished, test, vi } from 'vitest';
import { createDrafter } from '../../../src/drawing/index.ts';
import { createRenderer } from '../../../src/renderer/renderer.ts';
import { hatchAngle, hatchPen } from '../../../src/scene/drafting.ts';
import { pipelineNames } from '../../../src/scene/names.ts';
import { watchDevice } from '../../support/census.ts';
import { testDevice } from '../../support/gpu.ts';
import { gap, pixels, stageRenderer, sun } from '../../support/stage.ts';
import {
  block,
  colorAt,
  columnOf,
  cube,
  front,
  inkAt,
  insideOut,
  joined,
  look,
  moved,
  rowOf,
  SIDE,
  skinned,
  withModel,
} from './support.ts';

const half = { normal: [0, 0, 1], point: [0, 0, 0] };

/** What each point x, y of the front view shows: the object and its z, or null. */
async function probe(scene, points) {
  const renderer = await stageRenderer();
  await renderer.setScene({ camera: front, section: half, ...scene });
  const found = [];
  for (const [x, y] of points) {
    const picked = await renderer.pick(columnOf(x), rowOf(y), { width: SIDE, height: SIDE });
    found.push(picked && [picked.object, Math.round(picked.position[2] * 1000) / 1000 + 0]);
  }
  return found;
}

// biome-ignore format: a point a pair
const across = [[0, 0], [0.6, 0], [0.9, 0]];

test('the wall of a hollow solid is capped, and its cavity is open', async () => {
  const objects = [{ mesh: joined(cube(0.8), insideOut(cube(0.4))) }];
  expect(await probe({ objects }, across)).toEqual([[0, -0.4], [0, 0], null]);
});

test('a face that lies in the plane goes, and the solid behind it is capped', async () => {
  const objects = [{ mesh: joined(block([-0.3, -1, -1], [0.3, 1, 0]), block([0.4, -1, 0], [1, 1, 1])) }];
  expect(await probe({ objects }, across)).toEqual([[0, 0], null, null]);
  const slanted = { position: [0.3, 3, 4], target: [0, 0, 0], fov: 40 };
  const image = await look(
    {
      objects: [
        { mesh: block([-1, -1, 0], [1, 1, 1]) },
        { mesh: joined(block([-1, -1, 0], [1, 1, 1]), block([9, 0, -1], [10, 1, 0])) },
      ],
      section: half,
      camera: slanted,
    },
    'depth',
  );
  expect(pixels(image).filter(({ rgb }) => rgb[0] < 255)).toEqual([]);
});

test('a plane through vertices cuts a cube along its diagonal', async () => {
  const section = { normal: [1, 0, 1], point: [0, 0, 0] };
  const [[, z]] = await probe({ objects: [{ mesh: cube(0.8) }], section }, [[0.5 + 1 / SIDE, 0]]);
  expect(z).toBeCloseTo(-0.5 - 1 / SIDE, 2);
  const camera = { position: [1, 2, 4], target: [0.3, 0.1, -0.3] };
  const [[, inPerspective]] = await probe({ objects: [{ mesh: cube(0.8) }], section, camera }, [[0, 0]]);
  expect(inPerspective).toBeCloseTo(-0.3, 1.5);
});

test('an open mesh is cut and not capped', async () => {
  const { positions, indices } = cube(0.8);
  const tray = { positions, indices: indices.subarray(6) };
  expect(await probe({ objects: [{ mesh: tray }] }, across)).toEqual([[0, -0.8], [0, -0.8], null]);
});

test('where parts overlap the slenderer shows, in either order', async () => {
  const [hub, shaft] = [{ mesh: cube(0.7) }, { mesh: block([-1, -0.1, -0.1], [1, 0.1, 0.1]) }];
  // biome-ignore format: a point a pair
  const points = [[0, 0], [0, 0.4]];
  expect((await probe({ objects: [hub, shaft] }, points)).map(([object]) => object)).toEqual([1, 0]);
  expect((await probe({ objects: [shaft, hub] }, points)).map(([object]) => object)).toEqual([0, 1]);
});

test.each([
  ['mirrored', { objects: [{ mesh: cube(0.2), position: [0.6, 0, 0], scale: [-1, 2, 1] }] }],
  ['skinned', withModel(skinned(block([0, -0.2, 3], [0.2, 0.2, 5]), [0.5, 0, -4]))],
  [
    'instanced',
    withModel({
      nodes: [{ parts: [{ mesh: cube(0.2) }], instances: Float32Array.of(...moved([0, 0, 1]), ...moved([0.6, 0, 0])) }],
    }),
  ],
  ['clear', { objects: [{ mesh: cube(0.2), position: [0.6, 0, 0], material: { opacity: 0.4, alphaMode: 'blend' } }] }],
  [
    'beside a hidden one',
    {
      objects: [
        { mesh: cube(0.2), position: [0.6, 0, 0] },
        { mesh: cube(0.2), visible: false },
      ],
    },
  ],
])('a part that is %s is capped where it stands', async (_, scene) => {
  expect(await probe(scene, across)).toEqual([null, [0, 0], null]);
});

test('the plane cuts parts where an explosion has put them', async () => {
  const objects = [-0.2, 0.2].map((x) => ({ mesh: cube(0.2), position: [x, 0, 0] }));
  expect(await probe({ objects, explode: 2 }, across)).toEqual([null, [1, 0], null]);
});

test('no crack shows between a cap and the surface round it', async () => {
  const objects = [{ shape: 'sphere', scale: 0.9, detail: 48, material: { doubleSided: false } }];
  const section = { normal: [0.6, 0.5, 1], point: [0, 0, 0.6] };
  const inside = pixels(await look({ objects, section }, 'depth')).filter(
    ({ x, y }) => Math.hypot(x - SIDE / 2, y - SIDE / 2) < 0.38 * SIDE,
  );
  expect(inside.filter(({ rgb }) => rgb[0] === 255)).toEqual([]);
});

const pair = [-0.45, 0.45].map((x) => ({ mesh: cube(0.45), position: [x, 0, 0] }));

test('each part is hatched at its own angle, on the lines that a vector drawing has', async () => {
  const scene = { objects: pair, section: half, camera: front, lines: { width: 1 } };
  const image = await look(scene, 'lines');
  const { spacing, width } = hatchPen(SIDE);
  for (const [i, { position }] of pair.entries()) {
    const angle = (hatchAngle(i + 1) * Math.PI) / 180;
    const within = pixels(image).filter(
      ({ x, y }) => Math.max(Math.abs(x - columnOf(position[0])), Math.abs(y - rowOf(0))) < 30,
    );
    const errors = within.map(({ x, y }) => {
      const place = ((SIDE / 2 - y - 0.5) * Math.cos(angle) - (x + 0.5 - SIDE / 2) * Math.sin(angle)) / spacing;
      const away = Math.abs(place - Math.round(place)) * spacing;
      return Math.abs(inkAt(image, x, y) - Math.min(Math.max(width / 2 + 0.5 - away, 0), width));
    });
    expect(Math.max(...errors)).toBeLessThan(0.02);
  }
  const drawing = await (await createDrafter(scene)).draw({ width: SIDE, height: SIDE });
  const middles = drawing.strokes
    .filter(({ kind }) => kind === 'hatch')
    .map(({ points: [x0, y0, x1, y1] }) => [(x0 + x1) / 2, (y0 + y1) / 2]);
  expect(middles.length).toBeGreaterThan(20);
  for (const [x, y] of middles) expect(inkAt(image, Math.floor(x), Math.floor(y))).toBeGreaterThan(0.1);
});

test('a glancing cut is outlined with the silhouette pen, and `hatch: false` leaves it blank', async () => {
  const section = { normal: [0, 0, 1], point: [0, 0, 0.9 * Math.cos(0.3)], hatch: false };
  const lines = { width: 3, creases: false, materials: false };
  const image = await look({ objects: [{ shape: 'sphere', scale: 0.9, detail: 128 }], section, lines }, 'lines');
  const radius = (0.9 * Math.sin(0.3) * SIDE) / 2;
  const off = ({ x, y }) => Math.hypot(x + 0.5 - SIDE / 2, y + 0.5 - SIDE / 2) - radius;
  const near = pixels(image).filter((point) => off(point) < 20);
  const disc = await look({ objects: [{ shape: 'sphere', scale: 0.9 * Math.sin(0.3), detail: 128 }], lines }, 'lines');
  const inkOf = (picture) => near.reduce((sum, { x, y }) => sum + inkAt(picture, x, y), 0);
  expect(inkOf(image) / inkOf(disc)).toBeCloseTo(1, 1);
  expect(near.filter((point) => Math.abs(off(point)) > 3 && point.rgb[0] < 255)).toEqual([]);
});

test('what is removed casts no shadow, and what is kept casts a whole one', async () => {
  const wall = { mesh: block([-3, -1, -2], [3, 1, -1.9]) };
  const objects = [wall, { mesh: block([-1.6, -0.2, -1], [-1.4, 0.2, 1]) }];
  // The bar's shadow runs from x = −1.15 to 0.05, and its kept half's to −0.45.
  const scene = { objects, lights: [sun([-1, 0, 2], { shadows: true })], camera: front };
  const [whole, cut] = [await look(scene, 'shaded'), await look({ ...scene, section: half }, 'shaded')];
  const [lit, shade] = [colorAt(whole, 0.7, 0), colorAt(whole, -0.2, 0)];
  expect(gap(lit, shade)).toBeGreaterThan(20);
  expect([-0.9, -0.55, -0.3].map((x) => colorAt(cut, x, 0))).toEqual([shade, shade, lit]);
});

test('every pipeline draws a section and hidden lines alike', async () => {
  const camera = { position: [3, 2, 5], target: [0, 0, 0] };
  const scene = { objects: pair, section: half, camera, lines: { width: 1, hidden: true } };
  const expected = await look(scene, 'final');
  for (const pipeline of pipelineNames) {
    expect(gap((await look({ ...scene, pipeline }, 'final')).data, expected.data), pipeline).toBeLessThanOrEqual(2);
  }
});

test('dragging the plane or the explosion compiles nothing and uploads no mesh, and a plain scene has no discard', async () => {
  const device = await testDevice();
  const renderer = await createRenderer({ device });
  onTestFinished(() => renderer.dispose());
  const modules = vi.spyOn(device, 'createShaderModule');
  const discards = () => modules.mock.calls.some(([{ code }]) => code.includes('discard'));
  // No other test has this model, so its shaders are made here.
  const objects = pair.map((object) => ({ ...object, material: { shading: 'gooch' } }));
  const scene = { objects, pipeline: 'merged', lines: { width: 1, hidden: true } };
  const frame = async (more) => {
    await renderer.setScene({ ...scene, ...more });
    return renderer.render({ width: 32, height: 32, camera: front }).passes.map(({ name }) => name);
  };
  expect(await frame({ lines: { width: 1 } })).toEqual(['shade-maps', 'edges']);
  await frame({});
  expect(modules).toHaveBeenCalled();
  expect(discards()).toBe(false);
  await frame({ section: half });
  expect(discards()).toBe(true);
  modules.mockRestore();

  const census = watchDevice(device);
  const compiles = vi.spyOn(device, 'createRenderPipelineAsync');
  onTestFinished(() => compiles.mockRestore());
  for (const z of [-2, 0.1, 2, 0.3])
    await frame({ section: { normal: [0, 0, 1], point: [0, 0, z] }, explode: Math.abs(z) / 10 });
  expect(census.made).toEqual({});
  expect(compiles).not.toHaveBeenCalled();
});
