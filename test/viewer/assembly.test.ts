// One session with an assembly, as a user would have it. Each test goes on from the one before.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { inkpass, tempFolder } from '../support/cli.ts';
import { EMPTY, useViewer } from './harness.ts';
import { assemblyGlb, assemblyScene } from './inputs.ts';
import { isGreen, isNear, isRed, Picture } from './picture.ts';

const visit = useViewer();
const isOutline = isNear([0x0a, 0x6c, 0xff]);
const [RED, GREEN, WHITE] = ['255,0,0', '0,255,0', '255,255,255'];
let viewer;
let page;
let files;

beforeAll(async () => {
  viewer = await visit(EMPTY, { viewport: { width: 720, height: 320 } });
  page = viewer.page;
  files = await assemblyScene();
  await viewer.open(files);
});

/** At these places along x, under the scene's own camera. */
async function colours(...places) {
  const picture = await viewer.picture();
  return places.map((x) => picture.at(0.5 + (x * picture.height) / 4 / picture.width, 0.5).join());
}
const tree = () => page.getByRole('tree');
const item = (name) => page.getByRole('treeitem', { name, exact: true });
const ownView = () => viewer.control('Look from').selectOption('own');
const expectPixels = (actual, expected) => expect(Math.abs(actual - expected)).toBeLessThanOrEqual(3);

test('a click selects one part, outlines it, and repaints it alone', async () => {
  await page.mouse.click(...(await viewer.over(1, 0)));
  await viewer.text('[aria-selected="true"]').toBe('right');
  await viewer.text('.selected-part').toContain('0.5 × 0.5 × 0.5 m');
  const picture = await viewer.picture();
  const outline = picture.find(isOutline);
  expectPixels(outline.x, picture.width / 2 + picture.height / 4);
  expectPixels(outline.width, picture.height / 8 + 2);

  const [compiles, buffers] = [await viewer.spy('compiles'), await viewer.spy('buffers')];
  await viewer.control('Colour').fill('#00ff00');
  expect(await colours(-1, 0, 1)).toEqual([RED, RED, GREEN]);
  expect([await viewer.spy('compiles'), await viewer.spy('buffers')]).toEqual([compiles, buffers]);

  await viewer.tab('Material');
  await viewer.choose('Apply to', 'All 3 that share it');
  await viewer.control('Colour').fill('#ffff00');
  expect(await colours(-1, 0, 1)).toEqual(['255,255,0', '255,255,0', GREEN]);
  await viewer.button('Undo').click();
});

test('the keys walk the tree, and hide and show a part', async () => {
  await viewer.tab('Parts');
  for (const key of ['ArrowUp', ' ']) await tree().press(key);
  await item('left, hidden').waitFor();
  expect(await colours(-1, 0, 1)).toEqual([WHITE, RED, GREEN]);
  await tree().press('h');
  await tree().press('Escape');
  expect(await colours(-1, 0, 1)).toEqual([RED, RED, GREEN]);
  expect((await viewer.picture()).find(isOutline).count).toBe(0);
});

test('an explosion moves the parts apart, and a variant repaints them', async () => {
  await viewer.tab('Inspect');
  await viewer.type('Explode', 0.5);
  expect(await colours(-1.5, -1, 0, 1.5)).toEqual([RED, WHITE, RED, GREEN]);
  await viewer.tab('Picture');
  await viewer.control('Variant').selectOption('moss');
  expect(await colours(-1.5, 0)).toEqual([GREEN, GREEN]);
  for (let step = 0; step < 2; step++) await viewer.button('Undo').click();
  expect(await colours(-1, 0)).toEqual([RED, RED]);
});

test('a part is isolated from the part that holds it, and cut by a plane that is dragged and flipped', async () => {
  await viewer.tab('Parts');
  await item('right').click();
  await viewer.button('Isolate').click();
  const framed = await viewer.picture();
  expect(framed.find(isRed).count).toBe(0);
  expect(framed.find(isGreen).width).toBeGreaterThan(0.7 * Math.min(framed.width, framed.height));
  await ownView();

  await viewer.tab('Inspect');
  await viewer.choose('Section plane', 'X');
  expect(await colours(0.9, 1.1)).toEqual([WHITE, GREEN]);
  const { x, y, width, height } = await page.getByRole('slider', { name: 'Section plane' }).boundingBox();
  const from = [x + width / 2, y + height / 2];
  await viewer.drag(from, [from[0] + (0.15 * framed.height) / 4, from[1] + 30]);
  expect(Number(await viewer.control('Position, as a number').inputValue())).toBeCloseTo(1.15, 1);
  await viewer.button('Undo').click();
  await viewer.type('Position', 1.125);
  await viewer.button('Flip').click();
  expect(await colours(0.9, 1.05, 1.2)).toEqual([GREEN, GREEN, WHITE]);
});

test('a measurement snaps to a corner and to the cut, by pointer and by keyboard', async () => {
  await viewer.button('Measure').click();
  // Each a few pixels outside the part. The sides are 0.375 and 0.5.
  await page.mouse.click(...(await viewer.over(0.7, 0.3)));
  await page.mouse.click(...(await viewer.over(1.17, -0.3)));
  await viewer.text('.distance').toBe('0.625 m');
  await viewer.button('Remove 0.625 m').click();

  await viewer.stage.press('Escape');
  await viewer.stage.press('m');
  await page.locator('.crosshair:focus').waitFor();
  const { height } = await viewer.stage.boundingBox();
  const steps = (units) => Math.round((units * height) / 4 / 10);
  const press = async (key, times = 1) => {
    for (let i = 0; i < times; i++) await page.keyboard.press(key);
  };
  await press('ArrowRight', steps(0.75));
  await press('ArrowUp', steps(0.25));
  await press('Enter');
  await press('ArrowDown', 2 * steps(0.25));
  await press('Enter');
  await viewer.text('.measurements b').toBe('0.5 m');
  await press('Escape');
});

test('the SVG and the scene file hold the same cut part', async () => {
  const onScreen = await viewer.picture();
  await viewer.button('Save').click();
  await viewer.choose('Kind of file', 'Drawing');
  const [svg, scene] = [await viewer.download('Save SVG'), await viewer.download('Save scene file')];
  const saved = JSON.parse(scene.bytes);
  expect(saved.section).toEqual({ normal: [1, 0, 0], point: [1.125, 0, 0] });
  expect(saved.objects[0]).toMatchObject({ isolate: ['right'] });
  expect(saved.objects[0].parts).toEqual({ right: { overrides: { '*': { color: '#00ff00' } } } });

  const numbers = [...String(svg.bytes).matchAll(/ d="([^"]+)"/g)].flatMap(([, d]) => d.match(/-?[\d.]+/g).map(Number));
  const across = numbers.filter((_, i) => i % 2 === 0).map((x) => (4 * (x - onScreen.width / 2)) / onScreen.height);
  expect([Math.min(...across), Math.max(...across)]).toEqual([expect.closeTo(0.75, 2), expect.closeTo(1.125, 2)]);

  const cwd = tempFolder({ [scene.name]: scene.bytes, 'assembly.glb': files['assembly.glb'] });
  expect(await inkpass(['render', scene.name, '-o', 'out.png'], { cwd })).toMatchObject({ status: 0 });
  expect(Picture.fromPng(readFileSync(join(cwd, 'out.png'))).differenceFrom(onScreen)).toBeLessThan(0.001);
});

test('a sheet is saved as PDF and DXF', async () => {
  await viewer.control('Layout').selectOption('a4');
  await viewer.control('Format').selectOption('pdf');
  // A4 is 841.89 by 595.28 points.
  expect((await viewer.download('Save PDF')).bytes.toString('latin1')).toMatch(
    /^%PDF.*MediaBox ?\[0 0 841\.\d+ 595\./s,
  );
  await viewer.control('Format').selectOption('dxf');
  expect(String((await viewer.download('Save DXF')).bytes)).toMatch(/ENTITIES.*assembly.*EOF/s);
});

test('a turntable is saved as GIF and as video, and a long one is cancelled', async () => {
  await viewer.choose('Kind of file', 'Animation');
  const dialog = page.getByRole('dialog');
  await viewer.control('Width', dialog).fill('63');
  await viewer.control('Height').fill('48');
  await viewer.type('Seconds a turn', 1);
  await viewer.type('Frames a second', 4);
  const gif = await sharp((await viewer.download('Save GIF')).bytes, { animated: true }).metadata();
  expect(gif).toMatchObject({ width: 63, pageHeight: 48, pages: 4, delay: [250, 250, 250, 250] });

  await viewer.control('Format').selectOption('webm');
  const played = await page.evaluate(
    async (bytes) => {
      const video = Object.assign(document.createElement('video'), { muted: true });
      video.src = URL.createObjectURL(new Blob([Uint8Array.from(bytes)]));
      await video.play();
      const context = new OffscreenCanvas(64, 48).getContext('2d');
      context.drawImage(video, 0, 0);
      return [video.videoWidth, video.duration, [...context.getImageData(32, 24, 1, 1).data]];
    },
    [...(await viewer.download('Save WebM')).bytes],
  );
  expect(played).toEqual([64, expect.closeTo(1, 2), expect.toSatisfy(isNear([0, 255, 0], 45))]);

  await viewer.type('Seconds a turn', 120);
  await viewer.type('Frames a second', 60);
  await viewer.button('Save WebM').click();
  await page.locator('progress[aria-label="Saving"][value]').waitFor();
  await viewer.button('Cancel').click();
  await viewer.text('dialog .status').toBe('Cancelled.');
  await viewer.button('Close').click();
  const frames = await viewer.still().then(() => viewer.spy('frames'));
  await page.waitForTimeout(300);
  expect(await viewer.spy('frames')).toBe(frames);
});

test('each scene keeps its edits, through other scenes and a reload', async () => {
  await viewer.tab('Inspect');
  await viewer.type('Explode', 0.25);
  const before = await viewer.picture();
  // In a low window, the row of scenes gives way to an open panel.
  await viewer.button('Inspect').click();
  await viewer.choose('Scene', 'Showcase');
  await viewer.text('.file-name').toBe('');
  await viewer.choose('Style', 'Technical');
  await page.reload();
  await viewer.text('.quick [aria-pressed="true"]').toBe('Showcase,Technical');
  await viewer.choose('Scene', 'assembly.glb');
  await viewer.text('.quick [aria-pressed="true"]').toBe('assembly.glb,Cel');
  await page.reload();
  await viewer.text('.file-name').toBe('assembly.glb');
  await viewer.tab('Inspect');
  expect((await viewer.picture()).differenceFrom(before)).toBe(0);
});

test('a bare model takes the style on screen, and turns to another up axis', async () => {
  await viewer.openScene({ style: 'classic', objects: [] });
  await viewer.open({ 'bare.glb': await assemblyGlb() });
  await page.waitForURL(/#file=bare\.glb&style=classic$/);
  await viewer.control('Up axis').selectOption('z');
  await page.waitForURL(/objects\.0\.up=z/);
});

test('a tree of 10,000 parts builds a screenful of rows, and is searched', async () => {
  await viewer.open(await assemblyScene(10_000));
  await viewer.tab('Parts');
  await tree().press('End');
  await viewer.text('[aria-selected="true"]').toBe('bolt 9999');
  expect(await item('bolt 9999').getAttribute('aria-posinset')).toBe('10002');
  expect(await page.getByRole('treeitem').count()).toBeLessThan(40);
  await page.getByRole('searchbox').fill('BOLT 4242');
  await viewer.text('[role="treeitem"]').toBe('assembly.glb,frame,bolt 4242');
});
