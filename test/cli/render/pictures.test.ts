import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inkpass, tempFolder } from '../../support/cli.ts';
import { boxObj, isInk, movingSquare, readPng, texturedSquare } from '../../support/inputs.ts';

/** 10 pixels a unit, at 40×40. */
const front = { position: [0, 0, 5], target: [0, 0, 0], orthoHeight: 4 };
const scene = (keys) => JSON.stringify({ version: 1, camera: front, objects: [{ file: 'box.obj' }], ...keys });
const cwd = tempFolder({
  ...texturedSquare,
  'box.obj': boxObj([1, 2, 3]),
  'moving.glb': await movingSquare(),
  'front.json': scene({}),
  'set.json': scene({ size: [30, 20], background: '#ff0000', lines: false, view: 'final' }),
  'old.png': 'old',
});

async function render(call) {
  const result = await inkpass(['render', ...call.split(' ')], { cwd });
  expect(result.status, result.stderr).toBe(0);
  const paths = result.stdout.trim().split('\n');
  return { ...result, paths, frames: paths.map((path) => readPng(join(cwd, path))) };
}
const picture = async (call) => (await render(`-o out.png ${call}`)).frames[0];
const bare = '--size 40x40 --samples 1 --no-lines --background transparent';

test('by default: 1024×1024, framed and inked on white, over an existing file', async () => {
  const { stdout, stderr, frames } = await render('box.obj -o old.png --samples 1');
  expect(stdout).toBe('old.png\n');
  expect(stderr).toMatch(/^(.*drawing on the CPU.*\n)?$/);
  expect(frames[0]).toMatchObject({ width: 1024, height: 1024, depth: 8 });
  expect(frames[0].at(0, 0)).toEqual([255, 255, 255, 255]);
  const ink = frames[0].where(isInk);
  expect(Math.max(ink.width, ink.height)).toBeGreaterThan(700);
  expect(Math.min(ink.left, ink.top, 1024 - ink.right, 1024 - ink.bottom)).toBeGreaterThan(0);
});

test('with no input it draws the showcase, which is anti-aliased unless one sample is asked for', async () => {
  const partial = ([, , , alpha]) => alpha > 0 && alpha < 255;
  const call = '--size 48x32 --no-lines --background transparent';
  const { paths, frames } = await render(`--out-dir built-in ${call}`);
  expect(paths).toEqual([join('built-in', 'showcase.png')]);
  expect(frames[0].where().count).toBeGreaterThan(100);
  expect((await picture(`box.obj ${call}`)).where(partial).count).toBeGreaterThan(10);
  expect((await picture(`box.obj ${call} --samples 1`)).where(partial).count).toBe(0);
});

test('the scene file is obeyed, and flags win over it', async () => {
  const own = await picture('set.json');
  expect([own.width, own.height, own.at(0, 0), own.where(isInk).count]).toEqual([30, 20, [255, 0, 0, 255], 0]);
  const changed = await picture(
    'set.json --size 40x40 --samples 1 --background 00ff00 --line-width 3 --line-color 00f',
  );
  expect(changed.at(0, 0)).toEqual([0, 255, 0, 255]);
  const blueInRow = Array.from({ length: 40 }, (_, x) => changed.at(x, 20)).filter(
    (rgba) => `${rgba}` === '0,0,255,255',
  );
  expect(blueInRow).toHaveLength(2 * 3);
});

test('--view shows an ingredient, here a texture', async () => {
  expect((await picture(`square.obj ${bare} --view albedo --pipeline three-pass`)).at(20, 20)).toEqual([
    0, 255, 0, 255,
  ]);
});

test.each([
  ['', 10, 20],
  ['--up z', 10, 30],
  ['--azimuth -90', 30, 20],
  ['--elevation 90', 10, 30],
])("the scene's camera with '%s' sees %i×%i pixels of a 1×2×3 box", async (flags, width, height) => {
  expect((await picture(`front.json ${bare} ${flags}`.trim())).where()).toMatchObject({ width, height });
});

test('camera flags keep a bare model framed', async () => {
  const side = (await picture(`box.obj ${bare} --size 90x90 --ortho --azimuth 90 --elevation 0`)).where();
  expect(side.count).toBe(side.width * side.height);
  expect(side.width / side.height).toBeCloseTo(3 / 2, 1);
  expect(side.width).toBeGreaterThan(60);
});

test("the file's camera, light and clip are used on request", async () => {
  const image = await picture(`moving.glb ${bare} --file-camera front --file-lights --animation rise --time 1`);
  expect(image.where()).toMatchObject({ left: 15, right: 25, top: 5, bottom: 15 });
  const [red, green] = image.at(20, 10);
  expect(red).toBeGreaterThan(green + 50);
});

test('a clip is written as numbered frames', async () => {
  const { paths, frames } = await render(`moving.glb ${bare} --file-camera 0 --clip --fps 4 -o clip/f%02d.png`);
  expect(paths).toEqual(['clip/f00.png', 'clip/f01.png', 'clip/f02.png', 'clip/f03.png']);
  expect(frames.map((frame) => frame.where().left)).toEqual([5, 10, 15, 20]);
});

test('a clip with no camera is framed once, and whole', async () => {
  const { frames } = await render(
    `moving.glb ${bare} --size 90x90 --clip --frames 3 --azimuth 0 --elevation 0 -o c.png`,
  );
  const [first, second, third] = frames.map((frame) => frame.where());
  expect(first.left).toBeGreaterThan(0);
  expect(third.right).toBeLessThan(90);
  // Two frames on, it has moved by 4/3 of its own width.
  expect((third.left - first.left) / second.width).toBeCloseTo(4 / 3, 0);
});

test('a turntable goes once round, and warns of frames left from a longer run', async () => {
  const { frames } = await render(`front.json ${bare} --turntable --frames 4 -o spin/turn.png`);
  expect(frames.map((frame) => frame.where().width)).toEqual([10, 30, 10, 30]);
  const shorter = await render(`box.obj ${bare} --turntable --frames 3 -o spin/turn.png`);
  expect(shorter.stderr).toMatch(/warning: spin\/turn-0003\.png is left from a longer run/);
  for (const { left, top, right, bottom, count } of shorter.frames.map((frame) => frame.where())) {
    expect(Math.min(left, top, 40 - right, 40 - bottom, count)).toBeGreaterThan(0);
  }
});

test('many inputs: progress, one bad file does not stop the rest, and no name is used twice', async () => {
  const cwd = tempFolder({ 'a/m.obj': boxObj(), 'b/m.obj': boxObj([9, 1, 1]), 'bad.obj': 'v 0 0 0\nf 1 2 3\n' });
  const call = ['render', 'bad.obj', '*/m.obj', './a/m.obj', '--out-dir', 'out', ...bare.split(' ')];
  const { status, stdout, stderr } = await inkpass(call, { cwd });
  expect({ status, stdout }).toEqual({ status: 1, stdout: `${join('out', 'm.png')}\n${join('out', 'm-2.png')}\n` });
  expect(stderr).toMatch(/\[1\/3\] bad\.obj\ninkpass: error: bad\.obj.*\n\[2\/3\][\s\S]*1 of 3 inputs failed\n$/);
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual(['m-2.png', 'm.png']);
  expect(readFileSync(join(cwd, 'out/m.png'))).not.toEqual(readFileSync(join(cwd, 'out/m-2.png')));
});
