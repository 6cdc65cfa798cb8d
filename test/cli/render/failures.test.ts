import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inkpass, onWindows, startInterruptible, tempFolder } from '../../support/cli.ts';
import { boxObj, readPng, texturedSquare } from '../../support/inputs.ts';
import { beforeReadback } from '../../support/sabotage.ts';

const sabotaged = (fault) => beforeReadback(`if (picture === 0) ${fault}`);

const shader = { code: 'fn shade(surface: Surface, light: Light, params: Params) -> vec3f {\n  return nonsense;\n}' };
const files = {
  ...texturedSquare,
  'box.obj': boxObj(),
  'short.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n',
  'comma.json': '{ "version": 1,\n  "objects": [], ; }',
  'key.json': '{ "version": 1, "objects": [], "backgrond": "#fff" }',
  'shader.json': JSON.stringify({ version: 1, objects: [{ shape: 'box', material: { shader } }] }),
  'folder.png/inside': '',
  'out.png': 'old',
};
const snapshot = (cwd) => [readdirSync(cwd), ...['out.png', 'square.png'].map((name) => readFileSync(join(cwd, name)))];

async function expectFailure(call, message, env) {
  const cwd = tempFolder(files);
  const before = snapshot(cwd);
  const { status, stdout, stderr } = await inkpass(['render', '--size', '16x16', ...call.split(' ')], { cwd, env });
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr.match(/^inkpass: error: .*/gm)).toEqual([expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/^\s+at |NODE_DEBUG/m);
  expect(snapshot(cwd)).toEqual(before);
}

test.each([
  ['absent.obj -o out.png', /absent\.obj: no such file/],
  ['short.obj -o out.png', /short\.obj.*\b4\b/],
  ['comma.json -o out.png', /comma\.json:2:18: not valid JSON/],
  ['key.json -o out.png', /key\.json: backgrond: .*"background"/],
  ['shader.json -o out.png', /shader\.json/],
  ['box.obj -o out.png --clip', /box\.obj: has no animation/],
  ['box.obj -o out.png --file-camera 0', /box\.obj: has no camera "0"/],
  ['box.obj -o out.png --file-lights', /box\.obj: has no lights/],
  ['square.obj --out-dir .', /square\.png: is a file that a model uses/],
  // The output is checked first: these inputs are missing too.
  ['absent.obj -o folder.png', /folder\.png: cannot be written: is a folder/],
  ['absent.obj absent.glb --out-dir box.obj', /box\.obj: cannot be written/],
])('"render %s" fails with one message, and changes nothing', (call, message) => expectFailure(call, message));

test('a lost device is an error, not a blank picture', () =>
  expectFailure('box.obj -o out.png', /box\.obj: .*device was lost/, sabotaged('this.destroy()')));

test('so is memory that the GPU will not give', () =>
  expectFailure(
    'box.obj -o out.png',
    /box\.obj: the GPU /,
    sabotaged('descriptor = { ...descriptor, size: 2 ** 40 }'),
  ));

test('after a lost device, the next input gets a new one', async () => {
  const cwd = tempFolder(files);
  const call = 'render square.obj box.obj --size 16x16 --background transparent --out-dir out'.split(' ');
  const result = await inkpass(call, { cwd, env: sabotaged('this.destroy()') });
  expect(result).toMatchObject({ status: 1, stdout: `${join('out', 'box.png')}\n` });
  expect(readPng(join(cwd, 'out/box.png')).at(8, 8)[3]).toBe(255);
});

test('an interrupted turntable keeps the old frames, and leaves no others', async () => {
  const cwd = tempFolder({ 'box.obj': boxObj(), 'out/spin-0000.png': 'old' });
  const call = 'render box.obj --size 16x16 --turntable --frames 5000 -o out/spin.png'.split(' ');
  const { interrupt, done } = await startInterruptible(call, { cwd });
  await expect.poll(() => readdirSync(join(cwd, 'out')).length, { timeout: 60_000 }).toBeGreaterThan(2);
  interrupt();
  expect(await done).toMatchObject(onWindows ? { status: 1 } : { signal: 'SIGINT' });
  expect(readdirSync(join(cwd, 'out'))).toEqual(['spin-0000.png']);
  expect(readFileSync(join(cwd, 'out/spin-0000.png'), 'utf8')).toBe('old');
});
