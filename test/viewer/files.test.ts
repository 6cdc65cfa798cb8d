import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { inkpass, startView, tempFolder } from '../support/cli.ts';
import { EMPTY, useViewer } from './harness.ts';
import { cubes, flatPng, headOn, slidingScene, squareObj, unlit } from './inputs.ts';
import { isRed, Picture } from './picture.ts';

const visit = useViewer();
let viewer;
beforeAll(async () => {
  // A bare model is refined with 16 samples, so the picture is smaller still.
  viewer = await visit(EMPTY, { viewport: { width: 650, height: 300 } });
});

/** Which channel is strongest in the middle of the picture. */
async function hue(of = viewer) {
  const pixel = (await of.picture()).at(0.5, 0.5);
  const strong = ['red', 'green', 'blue'].filter((_, i) => pixel[i] > 200);
  return strong.join(' and ');
}

test('several files open together, in a worker', async () => {
  const worker = viewer.page.waitForEvent('worker');
  await viewer.open({ ...squareObj({ texture: 'skin.png' }), 'skin.png': flatPng([0, 0, 255]) });
  expect((await worker).url()).toContain('load-worker');
  expect(await hue()).toBe('blue');
  await viewer.text('.file-name').toBe('square.obj');
});

test('a zip opens, and the saved scene file names it', async () => {
  const files = Object.entries(squareObj({ glow: '1 0 0' })).map(([name, text]) => [`model/${name}`, strToU8(text)]);
  await viewer.open({ 'model.zip': zipSync(Object.fromEntries(files)) });
  expect(await hue()).toBe('red');
  await viewer.button('Save').click();
  const { bytes } = await viewer.download('Save scene file');
  await viewer.button('Close').click();
  expect(JSON.parse(bytes).objects).toEqual([{ file: 'model.zip' }]);
});

test('a folder opens, chosen or dropped', async () => {
  const folderOf = (rgb) => tempFolder({ ...squareObj({ texture: 'maps/skin.png' }), 'maps/skin.png': flatPng(rgb) });
  await viewer.open(folderOf([0, 255, 0]), 'Open folder');
  expect(await hue()).toBe('green');

  const session = await viewer.page.context().newCDPSession(viewer.page);
  const drag = { x: 100, y: 200, data: { items: [], files: [folderOf([0, 0, 255])], dragOperationsMask: 1 } };
  for (const type of ['dragEnter', 'dragOver']) await session.send('Input.dispatchDragEvent', { type, ...drag });
  await viewer.text('.drop-target').toContain('Drop to open');
  await session.send('Input.dispatchDragEvent', { type: 'drop', ...drag });
  await expect.poll(hue, { timeout: 60_000 }).toBe('blue');
  await viewer.text('.drop-target').toBe('');
});

test('a warning is shown, with a name as plain text', async () => {
  await viewer.open({ 'lone.obj': squareObj()['square.obj'].replace('square.mtl', '<b>lost</b>.mtl') });
  await viewer.text('.message.warning').toContain('<b>lost</b>.mtl');
  await viewer.text('.file-name').toBe('lone.obj');
});

test('a missing file can be added afterwards', async () => {
  await viewer.open({ 'square.obj': squareObj()['square.obj'] });
  await viewer.text('.message.warning').toContain('Open or drop the missing files');
  await viewer.open({ 'square.mtl': squareObj()['square.mtl'] });
  expect(await hue()).toBe('green');
  await viewer.text('.message').toBe('');
});

test('a failed load says why, and keeps the scene', async () => {
  await viewer.openScene(cubes);
  const before = await viewer.picture();
  await viewer.open({ 'broken.obj': 'v 0 0 0\nf 1 2 3\n' });
  await viewer.text('.message.error').toMatch(/broken\.obj.*2/);
  // This one parses, and only the renderer refuses it.
  await viewer.openScene({ objects: [{ shape: 'box', material: { shader: { code: 'nonsense' } } }] }, 'bad.json');
  await viewer.text('.message.error').toContain('Could not open bad.json');
  expect((await viewer.picture()).differenceFrom(before)).toBe(0);
  await viewer.text('.file-name').toBe('test.json');
  await viewer.button('Dismiss').click();
  await viewer.text('.message').toBe('');
});

test('a slow load shows progress, and can be cancelled', async () => {
  await viewer.openScene(cubes);
  await viewer.page.route('**/load-worker*', () => {}, { times: 1 });
  const opening = viewer.open(squareObj());
  await viewer.page.getByRole('progressbar', { name: 'Loading' }).waitFor();
  await viewer.button('Cancel').click();
  await opening;
  expect(await hue()).toBe('red');
  await viewer.text('.message').toBe('');
});

test('undo brings back the scene that another of its name replaced', async () => {
  await viewer.openScene(cubes);
  await viewer.openScene({ objects: [] });
  await viewer.button('Undo').click();
  expect(await hue()).toBe('red');
});

test('a PNG has the size that was asked for, and straight alpha', async () => {
  await viewer.openScene({ ...cubes, samples: 4 });
  await viewer.button('Save').click();
  await viewer.control('Width', viewer.page.getByRole('dialog')).fill('1001');
  await viewer.control('Height').fill('402');
  await viewer.control('Transparent', viewer.page.getByRole('dialog')).check();
  const { name, bytes } = await viewer.download('Save PNG');
  await viewer.button('Close').click();
  const png = Picture.fromPng(bytes);
  expect([name, png.width, png.height, png.pixel(0, 0)[3]]).toEqual(['test.png', 1001, 402, 0]);
  const covered = png.find((pixel) => pixel[3] > 0);
  expect(Math.abs(covered.height - 402 / 4)).toBeLessThanOrEqual(2);
  expect(png.find((pixel) => pixel[3] > 0 && !isRed(pixel)).count).toBe(0);
  expect(png.find((pixel) => pixel[3] > 0 && pixel[3] < 255).count).toBeGreaterThan(0);
});

test('inkpass render turns the saved scene file into the saved picture', async () => {
  const files = await slidingScene();
  await viewer.open(files);
  await viewer.control('Time').fill('1.5');
  await viewer.drag(await viewer.at(0.5, 0.4), await viewer.at(0.6, 0.5));
  await viewer.tab('Material');
  await viewer.control('Lighting model').selectOption('gooch');
  await viewer.tab('Lines');
  await viewer.control('Draw lines').check();
  await viewer.type('Width', 3);
  const onScreen = await viewer.picture();

  await viewer.button('Save').click();
  await viewer.text('dialog').toContain('slide.glb');
  const [png, scene] = [await viewer.download('Save PNG'), await viewer.download('Save scene file')];
  await viewer.button('Close').click();
  const cwd = tempFolder({ [scene.name]: scene.bytes, 'slide.glb': files['slide.glb'] });
  expect(await inkpass(['render', scene.name, '-o', 'out.png'], { cwd })).toMatchObject({ status: 0 });

  const rendered = Picture.fromPng(readFileSync(join(cwd, 'out.png')));
  expect(JSON.parse(scene.bytes).objects[0].overrides.paint).toEqual({ shading: 'gooch' });
  expect(rendered.differenceFrom(Picture.fromPng(png.bytes), 1)).toBe(0);
  expect(rendered.differenceFrom(onScreen)).toBeLessThan(0.001);
  expect(rendered.find((pixel) => pixel[2] < 250).x).toBeGreaterThan(rendered.width * 0.53);
});

test('inkpass view reloads a changed file, and keeps the camera and the edits', async () => {
  const sceneOf = (color) =>
    JSON.stringify({
      version: 1,
      samples: 1,
      camera: headOn,
      lines: false,
      objects: [{ shape: 'box', scale: 0.5, material: unlit(color) }],
    });
  const cwd = tempFolder({ 'scene.json': sceneOf('#00ff00') });
  const served = await visit((await startView(['scene.json'], { cwd })).url);
  expect(await hue(served)).toBe('green');
  await served.tab('Picture');
  await served.control('Background').fill('#000000');
  await served.stage.press('+');

  writeFileSync(join(cwd, 'scene.json'), '{ "version": 1, ');
  await served.text('.message.error').toContain('not valid JSON');
  expect(await hue(served)).toBe('green');

  writeFileSync(join(cwd, 'scene.json'), sceneOf('#ff0000'));
  await expect.poll(() => hue(served), { timeout: 60_000 }).toBe('red');
  const picture = await served.picture();
  expect(Math.abs(picture.find(isRed).height - (1.2 * picture.height) / 4)).toBeLessThanOrEqual(2);
  expect(picture.at(0.02, 0.02)).toEqual([0, 0, 0]);
  await served.text('.message').toBe('');
  await served.page.close();
});
