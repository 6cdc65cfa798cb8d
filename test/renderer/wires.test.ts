// A model's own points and lines.
import { expect, test } from 'vitest';
import { pipelineNames } from '../../src/scene/names.ts';
import { glb } from '../loaders/formats/gltf-builder.ts';
import { load } from '../loaders/support.ts';
import { draw, front, pixel, pixels, square } from '../support/stage.ts';

const SIZE = 64;
const WHITE = [255, 255, 255];
const wire = (topology, points, more = {}) => ({
  mesh: { topology, positions: Float32Array.from(points.flat()), indices: Uint32Array.from(points.keys()), ...more },
});
const sceneOf = (wires, others = [], more = {}) => ({
  objects: [{ file: 'm', material: { shading: 'unlit' } }, ...others],
  assets: { models: { m: { nodes: [{ wires }] } } },
  camera: front,
  ...more,
});
const wall = (more) => ({ mesh: square(), material: { shading: 'unlit', lines: false }, ...more });
/** The middle of a pixel, for `front`. */
const at = (x, y, z = 0) => [(2 * x + 1) / SIZE - 1, 1 - (2 * y + 1) / SIZE, z];

test.each(pipelineNames)(
  'points are round dots of their own colours, and a surface hides them, in %s',
  async (pipeline) => {
    const colors = Float32Array.of(1, 0, 0, 1, 0, 0, 1, 1, 0, 1, 0, 1);
    const dots = wire('points', [at(15, 20), at(40, 20), at(40, 50, -1)], { colors });
    const image = await draw(sceneOf([dots], [wall({ position: [0, -1.2, -0.5] })], { pipeline }), SIZE);
    const misfits = pixels(image).filter(({ x, y, rgb }) => {
      const [red, blue] = [Math.hypot(x - 15, y - 20), Math.hypot(x - 40, y - 20)];
      return (
        Math.abs(Math.min(red, blue) - 3) > 0.1 &&
        `${rgb}` !== `${red < 3 ? [255, 0, 0] : blue < 3 ? [0, 0, 255] : WHITE}`
      );
    });
    expect(misfits).toEqual([]);
  },
);

test('a dense cloud has no holes and one outline, though most of its points are too close to draw', async () => {
  const grid = Array.from({ length: 300 * 300 }, (_, i) => [(i % 300) / 299 - 0.5, Math.floor(i / 300) / 299 - 0.5, 0]);
  const image = await draw(sceneOf([wire('points', grid)], [], { lines: { width: 1 }, view: 'lines' }), SIZE);
  const ink = pixels(image).filter(({ rgb }) => rgb[0] < 128);
  expect(ink.length).toBeGreaterThan(120);
  // The points end 16 pixels from the middle, and their dots 2 further.
  const reach = ({ x, y }) => Math.max(Math.abs(x - 31.5), Math.abs(y - 31.5));
  expect(ink.filter((each) => reach(each) < 15 || reach(each) > 18)).toEqual([]);
});

test.each(pipelineNames)(
  'a line is ink of the pen’s width and colour, but for where a surface hides it, in %s',
  async (pipeline) => {
    const lines = { width: 3, color: '#0000ff' };
    const image = await draw(
      sceneOf([wire('lines', [at(4, 20), at(60, 20)])], [wall({ position: [1, 0, 0.5] })], { pipeline, lines }),
      SIZE,
    );
    expect([18, 19, 20, 21, 22].map((y) => pixel(image, 16, y)[0])).toEqual([255, 0, 0, 0, 255]);
    expect(pixel(image, 16, 20)).toEqual([0, 0, 255]);
    expect(pixel(image, 48, 20)).toEqual(WHITE);
  },
);

test('a line that lies on a slope is unbroken, and shows with lines off', async () => {
  const slope = wall({ rotation: [-60, 0, 0] });
  const image = await draw(
    sceneOf(
      [
        wire('lines', [
          [-0.9, 0, 0],
          [0.9, 0, 0],
        ]),
      ],
      [slope],
    ),
    SIZE,
    SIZE + 1,
  );
  expect(Array.from({ length: 50 }, (_, x) => pixel(image, x + 7, SIZE / 2)[0])).toEqual(Array(50).fill(0));
});

test('a line that passes behind the eye keeps its width', async () => {
  const camera = { position: [0, 0, 0], target: [0, 0, -1], fov: 90 };
  const image = await draw(
    sceneOf(
      [
        wire('lines', [
          [0, -1, -50],
          [0, -1, 50],
        ]),
      ],
      [],
      { camera, lines: { width: 4 } },
    ),
    SIZE,
  );
  for (const y of [40, 60]) expect([28, 30, 33, 35].map((x) => pixel(image, x, y)[0])).toEqual([255, 0, 0, 255]);
});

test('a skin moves its lines, and a mirrored one faces outward', async () => {
  const { scene } = await load(
    glb((b) => {
      b.add('skins', { joints: [b.add('nodes', { scale: [-0.5, 0.5, 0.5] })] });
      const attributes = {
        JOINTS_0: b.accessor('VEC4', new Uint8Array(16)),
        WEIGHTS_0: b.accessor('VEC4', Array(4).fill([1, 0, 0, 0])),
      };
      const material = {
        pbrMetallicRoughness: { baseColorFactor: [1, 0, 0, 1] },
        extensions: { KHR_materials_unlit: {} },
      };
      b.square({ attributes, material, node: { skin: 0 } });
      b.square({ attributes, node: { skin: 0 }, primitive: { mode: 2, indices: undefined } });
    }),
  );
  const image = await draw({ ...scene, camera: front, lines: { width: 4, creases: false } }, SIZE);
  expect([12, 15, 32].map((x) => pixel(image, x, 32))).toEqual([WHITE, [0, 0, 0], [255, 0, 0]]);
  const behind = await draw({ ...scene, camera: { ...front, position: [0, 0, -5] } }, SIZE);
  expect(pixel(behind, 32, 32)).toEqual(WHITE);
  expect(pixel(behind, 16, 32)[0]).toBeLessThan(200);
});
