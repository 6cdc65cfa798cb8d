import { expect, test } from 'vitest';
import { inkpass, tempFolder } from '../support/cli.ts';
import { boxObj, movingSquare } from '../support/inputs.ts';

const twice = { version: 1, objects: [{ file: 'box.obj' }, { file: 'box.obj', position: [10, 0, 0], scale: 2 }] };
const cwd = tempFolder({
  'box.obj': boxObj([1, 2, 3]),
  'twice.json': JSON.stringify(twice),
  'bare.obj': `mtllib \x1b[2Jabsent.mtl\nusemtl m\n${boxObj()}`,
  'moving.glb': await movingSquare(),
  showcase: boxObj(),
});
// No device can be had with this.
const env = { VK_ICD_FILENAMES: 'absent.json' };
const info = (...args) => inkpass(['info', ...args], { cwd, env });
const json = async (...args) => JSON.parse((await info(...args, '--json')).stdout);

test('counts every instance, in world space, with no GPU', async () => {
  expect(await json('twice.json')).toMatchObject({
    triangles: 24,
    area: expect.closeTo(22 + 4 * 22),
    bounds: { min: [-0.5, -2, -3], max: [11, 2, 3] },
    objects: 2,
    materials: expect.any(Number),
    warnings: [],
  });
});

test('prints a table for people, and turns a z-up model', async () => {
  const { status, stdout, stderr } = await info('box.obj', '--up', 'z');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/^triangles +12$/m);
  expect(stdout).toMatch(/^size +1 × 3 × 2$/m);
});

test('lists clips and cameras, and measures at a moment', async () => {
  expect(await json('moving.glb', '--time', '0.75')).toMatchObject({
    bounds: { min: [0, -0.5, 0], max: [1, 0.5, 0] },
    animations: [
      { name: 'slide', duration: 1 },
      { name: 'rise', duration: 1 },
    ],
    cameras: ['front'],
  });
});

test('warnings go to standard error too, without control characters', async () => {
  const { status, stdout, stderr } = await info('bare.obj', '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout).warnings).toContainEqual(expect.stringContaining('absent.mtl'));
  expect(stderr).toMatch(/^inkpass: warning: .*absent\.mtl/);
  expect(stderr).not.toContain('\x1b');
});

test('a built-in scene has a name, but a file of that name wins', async () => {
  expect((await json('machine')).objects).toBeGreaterThan(1);
  expect((await json('showcase')).triangles).toBe(12);
});
