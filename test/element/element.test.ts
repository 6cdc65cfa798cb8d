import { expect, test } from 'vitest';
import { movingSquare, solidPng } from '../support/inputs.ts';
import { isBlue, isGreen, isRed } from '../viewer/picture.ts';
import { TAG, usePages } from './harness.ts';

/** In an element 80 pixels high, a unit is 20. A red box of 2×2×1 units hides a blue one. */
const boxes = {
  version: 1,
  samples: 2,
  lines: false,
  camera: { position: [0, 0, 9], target: [0, 0, 0], orthoHeight: 4 },
  objects: [
    { name: 'red', shape: 'box', scale: [1, 1, 0.5], material: { shading: 'unlit', color: '#f00' } },
    { shape: 'box', scale: 0.25, position: [0, 0, -1.5], material: { shading: 'unlit', color: '#00f' } },
  ],
};
const sliding = { ...boxes, objects: [{ file: 'moving.glb', material: { shading: 'unlit', color: '#f00' } }] };
const paints = Object.fromEntries(
  Object.entries({ red: '#f00', blue: '#00f' }).map(([name, color]) => [name, { shading: 'unlit', color }]),
);
const visit = usePages({
  'boxes.json': JSON.stringify(boxes),
  'sliding.json': JSON.stringify(sliding),
  'moving.glb': await movingSquare(),
  'broken.obj': 'v 0 0 0\nf 1 2 3\n',
  'green.png': solidPng([0, 255, 0, 255]),
});
const viewer = (attributes = '', id = 'a') =>
  `<inkpass-viewer id="${id}" src="boxes.json" ${attributes}></inkpass-viewer>`;

test('it draws at the pixel ratio, follows its size and its renderer, and otherwise rests', async () => {
  const { page, event, picture, seen, settled } = await visit(TAG + viewer('alt="Two <boxes>" poster="green.png"'), {
    deviceScaleFactor: 2,
  });
  await event('load');
  expect((await event('progress')).detail).toMatchObject({ stage: 'reading' });
  expect(await page.getByRole('img', { name: 'Two <boxes>' }).count()).toBe(1);
  await seen(isRed).toMatchObject({ width: 80, height: 80, count: 6400, x: 120 });
  expect((await picture()).find(isGreen).count).toBe(0);

  const frames = await settled();
  await page.mouse.move(30, 30, { steps: 3 });
  expect(await settled()).toBe(frames);

  await page.evaluate(() => a.renderer.updateObject('red', { position: [1, 0, 0] }));
  await seen(isRed).toMatchObject({ x: 160 });
  await page.evaluate(() => Object.assign(a.style, { height: '160px', width: '240px' }));
  await seen(isRed).toMatchObject({ x: 320, height: 160 });
  // A new attribute keeps the change, even one that is made while it is taken up.
  await page.evaluate(async () => {
    a.setAttribute('background', '#00ff00');
    await new Promise((resolve) => setTimeout(resolve));
    a.renderer.updateObject(1, { position: [-1, 0, 0] });
  });
  await seen(isGreen).toMatchObject({ width: 480 });
  await seen(isRed).toMatchObject({ x: 320 });
  await seen(isBlue).toMatchObject({ x: 160 });
});

test('it picks, orbits and zooms, but leaves the wheel and upright swipes to the page', async () => {
  const { page, event, seen } = await visit(`${TAG}${viewer()}<div style="height: 900px"></div>`, {
    hasTouch: true,
    reducedMotion: 'reduce',
  });
  await event('load');
  await page.mouse.click(70, 40);
  expect((await event('pick')).detail).toMatchObject({
    object: 0,
    position: [0.5, 0, 0.5].map((x) => expect.closeTo(x, 1)),
  });

  await page.keyboard.down('Control');
  await page.mouse.wheel(0, 200);
  await page.keyboard.up('Control');
  await seen(isRed).toSatisfy(({ height }) => Math.abs(height - 40 * Math.exp(-0.3)) < 2);
  await page.keyboard.press('r');
  await seen(isRed).toMatchObject({ height: 40 });

  const session = await page.context().newCDPSession(page);
  const swipe = async (...points) => {
    for (const [i, [x, y]] of points.entries()) {
      await session.send('Input.dispatchTouchEvent', { type: i ? 'touchMove' : 'touchStart', touchPoints: [{ x, y }] });
    }
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  await swipe([30, 40], [50, 40], [61, 40]);
  await seen(isBlue).toSatisfy(({ count, x }) => count > 0 && x < 40);
  expect(await page.evaluate(() => scrollY)).toBe(0);

  const camera = await page.evaluate(() => a.camera);
  await page.mouse.wheel(0, 10);
  await page.waitForFunction(() => scrollY === 10);
  expect(await page.evaluate(() => a.camera)).toEqual(camera);
  await swipe([60, 65], [60, 35], [60, 5]);
  await page.waitForFunction(() => scrollY > 20);
});

test('it turns and plays only while it is in view, and a lazy one waits to come near', async () => {
  const below = '<inkpass-viewer id="b" src="sliding.json" loading="lazy" animation="rise"></inkpass-viewer>';
  const { page, event, seen, settled, requests } = await visit(
    `${TAG}${viewer('auto-rotate="90"')}<div style="height: 2000px"></div>${below}`,
  );
  await event('load');
  await seen(isBlue).toSatisfy(({ count }) => count > 0);
  expect(requests.filter((url) => url.includes('sliding'))).toEqual([]);

  await page.evaluate(() => b.scrollIntoView());
  await event('load', 2);
  await page.evaluate(() => Object.assign(b, { currentTime: 0.75 }).duration);
  await seen(isRed, '#b').toMatchObject({ y: 30, height: 20 });
  await settled();
  await page.evaluate(() => b.play());
  await seen(isRed, '#b').toSatisfy(({ y }) => y > 40);
  await page.evaluate(() => scrollTo(0, 1000));
  await settled();
});

test('elements share a device, come back when it is lost, and free what they hold', async () => {
  const { page, event, seen, settled } = await visit(TAG + viewer() + viewer('', 'b'));
  await event('load', 2);
  expect(await page.evaluate(() => devices.length)).toBe(1);

  await page.evaluate(() => {
    a.renderer.updateObject('red', { visible: false });
    devices[0].destroy();
  });
  await event('load', 4);
  await seen(isBlue, '#a').toMatchObject({ width: 10 });
  await seen(isRed, '#b').toMatchObject({ width: 40 });
  expect(await page.evaluate(() => [devices.length, a.renderer.device === devices[1]])).toEqual([2, true]);

  // One that moves keeps its renderer. One that comes and goes leaves the device as it found it.
  await settled();
  const before = await page.evaluate(() => {
    document.body.prepend(b);
    document.body.append(Object.assign(a.cloneNode(), { id: 'c' }));
    return live.size;
  });
  expect((await event('load', 5)).id).toBe('c');
  await page.evaluate(() => c.remove());
  await expect.poll(() => page.evaluate(() => live.size)).toBe(before);
  await page.evaluate(() => document.body.replaceChildren());
  expect(await page.evaluate(async () => (await devices[1].lost).reason)).toBe('destroyed');
});

test('a fault is an event and a message, and the last source that is set wins', async () => {
  const { page, event, seen } = await visit(`${TAG}<inkpass-viewer id="a" src="broken.obj"></inkpass-viewer>`);
  expect((await event('error')).message).toMatch(/broken\.obj/);
  expect(await page.getByText('broken.obj').isVisible()).toBe(true);
  await page.evaluate(() => Object.assign(a, { src: 'boxes.json', look: 'mango' }).id);
  expect((await event('error', 2)).message).toMatch(/style.*"manga"/);
  await page.evaluate(
    async (scene) => {
      a.look = 'cel';
      await new Promise((resolve) => setTimeout(resolve));
      a.scene = scene;
    },
    { ...boxes, objects: boxes.objects.slice(1) },
  );
  await seen(isBlue).toMatchObject({ width: 10 });
  expect(await page.getByText('manga').count()).toBe(0);
});

test('`variant` repaints a model', async () => {
  const { page, seen } = await visit(`${TAG}<inkpass-viewer id="a"></inkpass-viewer>`);
  await page.evaluate((materials) => {
    const mesh = { positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0), indices: Uint32Array.of(0, 1, 2) };
    const model = {
      materials,
      variants: [{ name: 'sea' }],
      nodes: [{ parts: [{ mesh, material: 'red', variants: { 0: 'blue' } }] }],
    };
    a.scene = { samples: 1, lines: false, objects: [{ file: 'm' }], assets: { models: { m: model } } };
  }, paints);
  await seen(isRed).toSatisfy(({ count }) => count > 100);
  await page.evaluate(() => a.setAttribute('variant', 'sea'));
  await seen(isBlue).toSatisfy(({ count }) => count > 100);
});

test('with no WebGPU it shows its poster, and fetches nothing else', async () => {
  const { event, seen, requests } = await visit(TAG + viewer('poster="green.png"'), {
    prepare: () => delete Navigator.prototype.gpu,
  });
  expect((await event('error')).message).toMatch(/WebGPU is not available/);
  await seen(isGreen).toMatchObject({ width: 80, height: 80 });
  expect(requests.filter((url) => /boxes|renderer/.test(url))).toEqual([]);
});
