import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { partTree } from '../../../src/scene/parts.ts';
import { asBytes, atCorners, load, near, refusal, sceneFile } from '../support.ts';
import { assemblyStep, cylinderStep, rectangleIges, step } from './cad-builder.ts';

const outline = (parts) => parts.map(({ name, children }) => (children.length ? [name, outline(children)] : name));
/** The corners of the top, which has no others. */
const segmentsOf = (mesh) => mesh.faces.filter((face) => face === 2).length + 2;

test('a STEP solid comes in millimetres with y up, with its faces and their true normals', async () => {
  const { bounds, area, mesh, model, warnings } = await load({ 'pin.dat': cylinderStep(1, 2, 'inch') });
  expect([bounds.min, bounds.max]).toEqual([near([-25.4, 0, -25.4], 1), near([25.4, 50.8, 25.4], 1)]);
  expect(area / (6 * Math.PI * 25.4 ** 2)).toBeCloseTo(1, 2);
  expect([model.unit, model.nodes[0].name, warnings]).toEqual([0.001, 'pin', []]);
  const [points, normals] = [atCorners(mesh, 'positions'), atCorners(mesh, 'normals')];
  for (const [corner, [x, y]] of points.entries()) {
    const face = mesh.faces[Math.floor(corner / 3)];
    const expected = face ? [0, 0, face * 2 - 3] : [x / 25.4, y / 25.4, 0];
    expect(normals[corner]).toEqual(near(expected, 1));
  }
  // On a poster 3,000 px across, a chord is within a pixel of its arc.
  expect(1500 * (1 - Math.cos(Math.PI / segmentsOf(mesh)))).toBeLessThan(1);
});

test('`detail` sets the segments, from the caller or a scene file, and `up` replaces the turn', async () => {
  const files = { 'a.step': cylinderStep(1, 2) };
  const coarse = await load(files, { detail: 16, up: 'y' });
  expect(Math.abs(segmentsOf(coarse.mesh) - 16)).toBeLessThan(3);
  expect(coarse.bounds.max[2]).toBeCloseTo(2, 5);
  expect(coarse.scene.objects[0].detail).toBe(16);
  const objects = [200, 20].map((detail) => ({ file: 'a.step', detail }));
  expect(Math.abs(segmentsOf((await load({ 's.json': sceneFile({ objects }), ...files })).mesh) - 200)).toBeLessThan(5);
  expect(await refusal(files, { detail: 1 })).toMatch(/^loadScene: detail: expected a number from 3/);
});

test('an assembly keeps its whole tree, its names and its colours, and shares its meshes', async () => {
  const { bounds, objects, model, parts } = await load({ 'a.stp': assemblyStep('inch') }, { up: 'y' });
  expect(outline(partTree(model))).toEqual([
    [
      "Tom's rig",
      [
        ['carrier', ['Stütze', 'Stütze (2)']],
        ['carrier (2)', ['Stütze (3)', 'Stütze (4)']],
      ],
    ],
  ]);
  const inches = (xyz) => xyz.map((x) => x / 25.4);
  expect([objects, inches(bounds.min), inches(bounds.max)]).toEqual([4, near([-1, -1, -1], 1), near([14, 21, 4], 1)]);
  expect(parts.slice(0, 4).map(({ material }) => material)).toEqual(['#ff0000', '#0000ff', '#00ff00', '#00ff00']);
  expect(new Set(parts.map(({ mesh }) => mesh)).size).toBe(2);
});

const holder = (...files) =>
  step((b) => {
    const top = b.product('top');
    for (const [i, file] of files.entries()) b.place(top, b.product(`part ${i}`, { file }), b.axes([100 * i, 0, 0]));
  });

test('an assembly of several files is read from its root, and names those that are missing', async () => {
  const files = { 'a-pin.stp': cylinderStep(), 'top.stp': holder('C:\\\\cad\\\\A-PIN.stp', 'a-pin.stp', 'lost.stp') };
  const { objects, bounds, warnings } = await load({ 'all.zip': zipSync(asBytes(files)) });
  expect([objects, bounds.max[0]]).toEqual([2, expect.closeTo(105, 3)]);
  expect(warnings).toEqual(['all.zip/top.stp: the assembly needs 1 file that cannot be read: "lost.stp"']);
  expect(await refusal({ 'top.stp': holder('a.stp', 'b.stp') })).toBe(
    'top.stp: the assembly needs 2 files that cannot be read: "a.stp", "b.stp"',
  );
});

test('IGES comes in millimetres with y up, and with its colour', async () => {
  const { bounds, area, materialOf } = await load({ 'plate.dat': rectangleIges() });
  expect([bounds.max, area]).toEqual([near([50.8, 25.4, 0], 3), expect.closeTo(50.8 * 25.4, 2)]);
  expect(materialOf().color).toEqual([1, 0, 0]);
});

test.each([
  ['a.stp', cylinderStep().slice(0, 900), /^a\.stp: the file is cut off/],
  ['a.igs', rectangleIges().slice(0, 400), /^a\.igs: the file is cut off/],
  ['a.stp', step(() => {}), /^a\.stp: has no solids or surfaces/],
  ['a.stp', holder('a.stp'), /^a\.stp: an assembly contains itself/],
])('%s (%#) is refused', async (name, file, message) => expect(await refusal({ [name]: file })).toMatch(message));

test('a small assembly that unfolds to a huge one is refused', async () => {
  const file = step((b) => {
    let inner = b.product('pin', { solids: [b.cylinder(1, 1).solid] });
    for (let level = 0; level < 40; level++) {
      const outer = b.product('level');
      for (const _ of [0, 1]) b.place(outer, inner, b.origin);
      inner = outer;
    }
  });
  expect(await refusal({ 'a.stp': file })).toMatch(/^a\.stp: has [\d,]+ objects and instances, and the limit is/);
});
