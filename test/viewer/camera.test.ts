import { beforeAll, describe, expect, test } from 'vitest';
import { EMPTY, useViewer } from './harness.ts';
import { cubes, slidingScene } from './inputs.ts';
import { isBlue, isRed } from './picture.ts';

const visit = useViewer();
let viewer;
let mouse;
/** Pixels to a scene unit, at the start. */
let unit;
let centre;

beforeAll(async () => {
  viewer = await visit(EMPTY, { hasTouch: true });
  mouse = viewer.page.mouse;
  await viewer.openScene(cubes);
  const { width, height } = await viewer.stage.boundingBox();
  [unit, centre] = [height / 4, { x: width / 2, y: height / 2 }];
});

const boxes = async () => {
  const picture = await viewer.picture();
  return { red: picture.find(isRed), blue: picture.find(isBlue) };
};
const expectPixels = (actual, expected) =>
  expect(Math.abs(actual - expected), `${actual} for ${expected}`).toBeLessThanOrEqual(2);
const restart = () => viewer.control('Look from').selectOption('own');

describe('the mouse', () => {
  test('a drag to the right brings what is behind out on the left', async () => {
    await viewer.drag(await viewer.at(0.3, 0.3), await viewer.at(0.5, 0.3));
    const { red, blue } = await boxes();
    expect(blue.right).toBeLessThan(red.left);
    expectPixels(red.x, centre.x);
  });

  test('a right-drag pans by as much as the pointer moves', async () => {
    await restart();
    const [x, y] = await viewer.at(0.3, 0.3);
    await viewer.drag([x, y], [x + 50, y + 20], { button: 'right' });
    const { red } = await boxes();
    expectPixels(red.x, centre.x + 50);
    expectPixels(red.y, centre.y + 20);
  });

  test('the wheel zooms about the pointer', async () => {
    await restart();
    const [x, y] = await viewer.at(0.5, 0.5);
    await mouse.move(x + unit / 2, y);
    await mouse.wheel(0, -240);
    const { red } = await boxes();
    expect(red.height).toBeGreaterThan(unit * 1.3);
    expectPixels(red.right, centre.x + unit / 2);
  });

  test('a double click centres on its point', async () => {
    await restart();
    const [x, y] = await viewer.at(0.5, 0.5);
    await mouse.dblclick(x + 20, y);
    await expect
      .poll(async () => Math.abs((await boxes()).red.x - (centre.x - 20)), { timeout: 30_000 })
      .toBeLessThanOrEqual(2);
  });
});

test('one finger orbits, and two pinch and pan', async () => {
  const session = await viewer.page.context().newCDPSession(viewer.page);
  const [x, y] = await viewer.at(0.5, 0.5);
  const swipe = async (...steps) => {
    await restart();
    for (const [i, fingers] of steps.entries()) {
      const touchPoints = fingers.map((dx, id) => ({ id, x: x + dx, y }));
      await session.send('Input.dispatchTouchEvent', { type: i ? 'touchMove' : 'touchStart', touchPoints });
    }
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    return boxes();
  };
  expect((await swipe([0], [-40], [-80])).blue.x).toBeGreaterThan(centre.x + unit);
  const { red } = await swipe([-40, 40], [-45, 75], [-50, 110]);
  expectPixels(red.width, 2 * unit);
  expectPixels(red.x, centre.x + 30);
});

test('the keys orbit, pan and zoom', async () => {
  await restart();
  for (const key of ['+', '+', '-', 'Shift+ArrowLeft']) await viewer.stage.press(key);
  const { red } = await boxes();
  expectPixels(red.height, 1.2 * unit);
  expect(red.x).toBeLessThan(centre.x - 5);
  for (const key of ['r', ...Array(5).fill('ArrowDown')]) await viewer.stage.press(key);
  expect((await boxes()).blue.y).toBeLessThan(centre.y - unit);
});

test('standard views look from their side, and frame all fits the scene', async () => {
  await viewer.control('Look from').selectOption('right');
  const side = await boxes();
  expect(side.blue.left).toBeGreaterThan(side.red.right);
  await viewer.stage.press('5');
  const top = await boxes();
  expect(top.blue.bottom).toBeLessThan(top.red.top);

  for (const key of ['+', '+', '+', 'Shift+ArrowUp']) await viewer.stage.press(key);
  await viewer.button('Frame all').click();
  const { red, blue } = await boxes();
  expect(red.bottom - blue.top).toBeGreaterThan(1.6 * centre.y);
  expectPixels((red.bottom + blue.top) / 2, centre.y);
});

test('perspective makes the near face larger, by its distance', async () => {
  await restart();
  await viewer.button('Orthographic').click();
  const distance = 2 / Math.tan(Math.PI / 12);
  expectPixels((await boxes()).red.height, (unit * distance) / (distance - 0.5));
  await viewer.button('Perspective').click();
  expectPixels((await boxes()).red.height, unit);
});

test('a still picture is refined, and then nothing is drawn', async () => {
  await viewer.tab('Picture');
  await viewer.openScene({ ...cubes, samples: undefined, objects: [{ ...cubes.objects[0], rotation: [0, 0, 10] }] });
  const greens = new Set();
  (await viewer.picture()).find(([, green]) => greens.add(green));
  // An edge at a slant covers from none to all of a pixel's 16 samples.
  expect(greens.size).toBeGreaterThanOrEqual(15);
  const settled = await viewer.spy('frames');
  await viewer.tab('Lines');
  await mouse.move(...(await viewer.at(0.6, 0.6)), { steps: 4 });
  await viewer.page.waitForTimeout(500);
  expect(settled).toBeGreaterThan(16);
  expect(await viewer.spy('frames')).toBe(settled);
});

test('animation scrubs and plays', async () => {
  await viewer.open(await slidingScene());
  const positionAt = async () => {
    const picture = await viewer.picture();
    const seconds = Number(await viewer.control('Time').inputValue());
    expectPixels(picture.find(isRed).x, picture.width / 2 + ((seconds - 1) * picture.height) / 4);
    return seconds;
  };
  await viewer.control('Time').fill('0.25');
  expect(await positionAt()).toBe(0.25);
  await viewer.button('Play').click();
  await expect.poll(() => viewer.control('Time').inputValue()).not.toBe('0.25');
  await viewer.button('Pause').click();
  await positionAt();
});
