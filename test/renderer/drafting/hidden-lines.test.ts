import { expect, test } from 'vitest';
import { draw, gap, pixel, pixels, stageRenderer } from '../../support/stage.ts';
import { block, columnOf, cube, front, inkAt, look, moved, rowOf, SIDE, skinned, withModel } from './support.ts';

const lines = { width: 1, hidden: { width: 1, dash: [6, 4] } };
const cover = { mesh: block([-0.9, -0.9, 1], [0.9, 0.9, 1.1]) };
/** Puts a line on the middle of a row or a column. */
const HALF = 1 / SIDE;

const behind = ({ objects, ...scene }) => look({ lines, ...scene, objects: [...objects, cover] }, 'lines');

/** The lengths of the whole dashes and gaps among samples of ink. */
function runsOf(inks) {
  const runs = inks
    .map((ink) => (ink > 0.5 ? '#' : '.'))
    .join('')
    .match(/#+|\.+/g)
    .slice(1, -1);
  const lengths = (mark) => runs.filter((run) => run[0] === mark).map(({ length }) => length);
  return { dashes: lengths('#'), gaps: lengths('.') };
}

const alongRow = (image, y, from, to) =>
  Array.from({ length: columnOf(to) - columnOf(from) }, (_, i) => inkAt(image, columnOf(from) + i, rowOf(y)));

function expectDashed(inks) {
  const { dashes, gaps } = runsOf(inks);
  expect(dashes.length).toBeGreaterThan(2);
  expect([new Set(dashes), new Set(gaps)]).toEqual([new Set([6]), new Set([4])]);
}

const bar = block([-0.5, -0.2, -0.5], [0.5, 0.2 + HALF, 0.5]);

test('edges that coincide behind a surface are dashed once, and nothing else is drawn', async () => {
  const image = await behind({ objects: [{ mesh: bar }, { mesh: bar, position: [0.04, 0, -2] }] });
  expectDashed(alongRow(image, 0.2 + HALF, -0.4, 0.4));
  for (const y of [0, 0.25, 0.6]) expect(Math.max(...alongRow(image, y, -0.4, 0.4))).toBe(0);
});

test.each([
  ['skinned', withModel(skinned(bar, [0, 0.3, 0]))],
  [
    'instanced',
    withModel({
      nodes: [{ parts: [{ mesh: bar }], instances: Float32Array.of(...moved([0, -0.5, 0]), ...moved([0, 0.3, 0])) }],
    }),
  ],
  [
    'posed',
    withModel({ nodes: [{ name: 'bar', parts: [{ mesh: bar }] }] }, { parts: { bar: { position: [0, 0.3, 0] } } }),
  ],
  [
    'beside a hidden one',
    {
      objects: [
        { mesh: bar, position: [0, 0.3, 0] },
        { mesh: bar, visible: false },
      ],
    },
  ],
  [
    'a wire',
    withModel({
      nodes: [
        {
          wires: [
            {
              mesh: {
                topology: 'lines',
                positions: Float32Array.of(-0.5, 0.5 + HALF, 0, 0.03, 0.5 + HALF, 0, 0.5, 0.5 + HALF, 0),
                indices: Uint32Array.of(0, 1, 1, 2),
              },
            },
          ],
        },
      ],
    }),
  ],
])('a part that is %s is dashed where it stands', async (_, scene) => {
  const image = await behind(scene);
  expectDashed(alongRow(image, 0.5 + HALF, -0.4, 0.4));
  expect(Math.max(...alongRow(image, 0.2 + HALF, -0.4, 0.4))).toBe(0);
});

test('dashes keep their length on a line that recedes in perspective', async () => {
  const rail = { mesh: block([0, 0, -6], [0, 1, 0.5]), rotation: [0, 30, 0], position: [0.8, 0, -0.5] };
  // The eye is level with the rail's foot, which then lies along the row that starts at the image's middle.
  const camera = { position: [0, 0, 4], target: [0, -0.01, 0], fov: 24 };
  const image = await behind({ objects: [rail], camera });
  const inks = Array.from(
    { length: 120 },
    (_, i) => inkAt(image, 20 + i, SIDE / 2 - 1) + inkAt(image, 20 + i, SIDE / 2 - 2),
  );
  const { dashes } = runsOf(inks);
  expect(dashes.length).toBeGreaterThan(6);
  expect(dashes.filter((length) => Math.abs(length - 6) > 1)).toEqual([]);
});

test('the contour of a sphere is a ring of equal dashes', async () => {
  const image = await behind({ objects: [{ shape: 'sphere', scale: 0.6, detail: 64 }] });
  const radius = 0.3 * SIDE;
  const steps = Math.round(2 * Math.PI * radius);
  const inks = Array.from({ length: steps }, (_, i) => {
    const at = (r, turn) => Math.floor(SIDE / 2 + r * turn((2 * Math.PI * i) / steps));
    return Math.max(...[-0.7, 0, 0.7].map((by) => inkAt(image, at(radius + by, Math.cos), at(radius + by, Math.sin))));
  });
  const { dashes } = runsOf(inks.map((ink) => ink + 0.15));
  expect(Math.abs(dashes.length - steps / 10)).toBeLessThan(2);
  expect(dashes.filter((length) => length < 4 || length > 8)).toEqual([]);
});

test.each([
  ['a cube whose back edges lie under its front ones', [{ mesh: cube(0.6) }], front],
  [
    'a coarse sphere',
    [{ shape: 'sphere', scale: 0.9, detail: 16, rotation: [20, 7, 0] }],
    { ...front, orthoHeight: undefined },
  ],
])('%s gets no dashes', async (_, objects, camera) => {
  for (const width of [1, 5]) {
    const scene = { objects, camera, lines: { width } };
    const plain = await look(scene, 'final');
    const dashed = await look({ ...scene, lines: { width, hidden: { width: 2, color: '#ff0000' } } }, 'final');
    expect(gap(dashed.data, plain.data)).toBe(0);
  }
});

test('a line that its material does not draw is not dashed, and a section removes its part of the rest', async () => {
  const unlined = await behind({ objects: [{ mesh: bar, material: { lines: false } }] });
  expect(Math.max(...alongRow(unlined, 0.2 + HALF, -0.4, 0.4))).toBe(0);
  const far = { objects: [{ mesh: bar, position: [0, 0, -2] }], section: { normal: [1, 0, -0.2], point: [0, 0, -2] } };
  const cut = await behind(far);
  expect(Math.max(...alongRow(cut, 0.2 + HALF, -0.4, -0.2))).toBe(1);
  expect(Math.max(...alongRow(cut, 0.2 + HALF, 0.15, 0.4))).toBe(0);
});

test('hidden lines take their own colour and width, and follow a part that is updated', async () => {
  const renderer = await stageRenderer();
  const hidden = { width: 3, color: '#0000ff', dash: [1000, 1] };
  await renderer.setScene({ camera: front, objects: [{ mesh: bar }, cover], lines: { width: 1, hidden } });
  const blueRows = async () =>
    pixels(await renderer.renderImage({ width: SIDE, height: SIDE, samples: 1 }))
      .filter(({ x, y, rgb }) => x === SIDE / 2 && y < SIDE / 2 && gap(rgb, [0, 0, 255]) < 3)
      .map(({ y }) => y);
  expect(await blueRows()).toEqual([-1, 0, 1].map((by) => rowOf(0.2 + HALF) + by));
  renderer.updateObject(0, { position: [0, 0.1, 0] });
  expect(await blueRows()).toEqual([-1, 0, 1].map((by) => rowOf(0.3 + HALF) + by));
});

test('dashes run on across the tiles of a large still', async () => {
  const [width, height] = [2100, 21];
  const objects = [{ mesh: block([-90, -5, -1], [90, 0, 0]) }, { mesh: block([-200, -5, 1], [200, 5, 2]) }];
  const image = await draw({ camera: front, objects, lines, view: 'lines' }, width, height);
  expectDashed(Array.from({ length: 1800 }, (_, i) => 1 - pixel(image, 150 + i, 10)[0] / 255));
});

test('more segments than the limit are refused, and the next picture is drawn', async () => {
  const zigzag = Array.from({ length: 1025 }, (_, i) => [i % 2 ? 0.5 : -0.5, i / 2048, 0]);
  const mesh = {
    topology: 'lines',
    positions: Float32Array.from(zigzag.flat()),
    indices: Uint32Array.from({ length: 2048 }, (_, i) => (i + 1) >> 1),
  };
  const instances = Float32Array.from(Array.from({ length: 2049 }, () => moved([0, 0, 0])).flat());
  const many = withModel({ nodes: [{ wires: [{ mesh }], parts: [], instances }] });
  await expect(behind(many)).rejects.toThrow('more than the limit of 2,097,152 segments');
  expectDashed(alongRow(await behind({ objects: [{ mesh: bar }] }), 0.2 + HALF, -0.4, 0.4));
});
