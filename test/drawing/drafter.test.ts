import { createDrafter } from 'inkpass/drawing';
import { expect, test } from 'vitest';
import { box, cube, drawn, extentOf, lengthOf, ortho, pairs, SIDE } from './figures.ts';

const front = ortho([0, 0, 1]);
const small = box([-0.25, -0.25, -0.25], [0.25, 0.25, 0.25]);
const moved = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];
const times = Float32Array.of(0, 1);
const model = {
  nodes: [
    { name: 'lid', parts: [{ mesh: small }], translation: [0, 1, 0] },
    { name: 'bolts', parts: [{ mesh: small }], instances: Float32Array.from([...moved(-1), ...moved(1)]) },
  ],
  animations: [
    {
      name: 'open',
      duration: 1,
      channels: [
        { node: 0, path: 'translation', interpolation: 'linear', times, values: Float32Array.of(0, 1, 0, 0, -1, 0) },
      ],
    },
  ],
};
const assets = { models: { 'parts/pump.glb': model } };
const pump = { file: 'parts/pump.glb' };

/** Each stroke's part, and its top left corner. */
const placesOf = ({ strokes, parts }) =>
  strokes
    .map(({ part, points }) => `${parts[part].name} ${extentOf(pairs(points)).slice(0, 2).map(Math.round)}`)
    .toSorted();

test('instances, hidden parts and poses are drawn where they stand, each as its part', async () => {
  const drafter = await createDrafter({ objects: [pump], assets });
  const view = { width: SIDE, height: SIDE, camera: front };
  const bolts = ['pump.glb: bolts 275,175', 'pump.glb: bolts 75,175'];
  expect(placesOf(await drafter.draw(view))).toEqual([...bolts, 'pump.glb: lid 175,75']);
  expect(placesOf(await drafter.draw({ ...view, time: 0.75 }))).toEqual([...bolts, 'pump.glb: lid 175,225']);
  const lidless = await drawn([{ ...pump, parts: { lid: { visible: false } } }], front, { assets });
  expect(placesOf(lidless)).toEqual(bolts);
  expect(lidless.parts[0]).toMatchObject({ object: 0, node: 'bolts' });
});

test('an exploded view parts what touched', async () => {
  const halves = [box([-1, -1, -1], [0, 1, 1]), box([0, -1, -1], [1, 1, 1])];
  expect(placesOf(await drawn(halves, front, { explode: 1 }))).toEqual(['object 0 50,100', 'object 1 250,100']);
});

test.each([
  [1e-6, 0],
  [1e6, 0],
  [1, 1e7],
])('a cube of size %d, %d from the origin, is framed and drawn the same', async (scale, offset) => {
  const lengthAt = async (object) =>
    lengthOf((await drawn([{ mesh: cube, ...object }], undefined, { lines: { hidden: true } })).strokes);
  expect(await lengthAt({ scale, position: [offset, offset, 0] })).toBeCloseTo(await lengthAt({}), 1);
});

test('nothing to draw gives an empty drawing, and an empty sheet', async () => {
  const section = { normal: [1, 0, 0], point: [0, 0, 0] };
  for (const objects of [[], [{ mesh: cube, scale: 0 }], [{ mesh: cube, visible: false }]]) {
    const drafter = await createDrafter({ objects, section });
    expect(await drafter.draw()).toMatchObject({ width: 1024, height: 1024, strokes: [], cuts: [] });
    expect((await drafter.drawSheet()).strokes.flatMap(({ points }) => points).every(Number.isFinite)).toBe(true);
  }
});

test('a drawing is plain data, and the same each time', async () => {
  const drafter = await createDrafter({ objects: [{ shape: 'gear' }], lines: { hidden: true } });
  const [first, second] = await Promise.all([drafter.draw(), drafter.draw()]);
  expect(structuredClone(first)).toEqual(second);
});

test('progress rises to 1, and a signal stops the work', async () => {
  const scene = { objects: [{ shape: 'knot' }], section: { normal: [0, 0, 1], point: [0, 0, 0] } };
  const drafter = await createDrafter(scene);
  for (const work of [(options) => createDrafter(scene, options), drafter.draw, drafter.drawSheet]) {
    const fractions = [];
    await work({ onProgress: ({ fraction }) => fractions.push(Math.round(fraction * 1e6) / 1e6) });
    expect(fractions.length).toBeGreaterThan(3);
    expect(fractions).toEqual([...fractions.toSorted((a, b) => a - b).slice(0, -1), 1]);

    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0.3 && controller.abort(new Error('enough'));
    await expect(work({ signal: controller.signal, onProgress })).rejects.toThrow('enough');
  }
});

test('too many triangles are refused before any work, and so are wrong options', async () => {
  const objects = Array.from({ length: 100 }, () => ({ shape: 'sphere', detail: 256 }));
  const onProgress = () => expect.unreachable();
  await expect(createDrafter({ objects }, { onProgress })).rejects.toThrow(/limit of 5,000,000/);
  const drafter = await createDrafter({ objects: [{ mesh: cube }] });
  await expect(drafter.draw({ width: 0 })).rejects.toThrow(/draw: width: expected a number from 1/);
  await expect(drafter.drawSheet({ paper: 'a5' })).rejects.toThrow(/drawSheet: paper: unknown value "a5"/);
});
