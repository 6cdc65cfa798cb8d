// Parts, cuts and measurements, by finger alone.
import { beforeAll, expect, test } from 'vitest';
import { EMPTY, useViewer } from './harness.ts';
import { assemblyScene } from './inputs.ts';
import { isRed } from './picture.ts';

const visit = useViewer();
let viewer;
let page;

beforeAll(async () => {
  viewer = await visit(EMPTY, { hasTouch: true, viewport: { width: 720, height: 320 } });
  page = viewer.page;
  await viewer.open(await assemblyScene());
});

const tap = async (x, y) => page.touchscreen.tap(...(await viewer.over(x, y)));

test('a tap selects a part', async () => {
  await tap(1, 0);
  await viewer.text('[aria-selected="true"]').toBe('right');
});

test('two taps measure between corners', async () => {
  await viewer.button('Inspect').tap();
  await viewer.still();
  await viewer.button('Measure').tap();
  await tap(0.7, 0.3);
  await tap(0.7, -0.3);
  await viewer.text('.distance').toBe('0.5 m');
  await viewer.button('Measure').tap();
});

test('a finger drags the section plane, and not the camera', async () => {
  await viewer.group('Section plane').getByRole('button', { name: 'X', exact: true }).tap();
  await viewer.still();
  const { x, y, width, height } = await page.getByRole('slider', { name: 'Section plane' }).boundingBox();
  const unit = (await viewer.stage.boundingBox()).height / 4;
  const session = await page.context().newCDPSession(page);
  for (const units of [0, 0.15, 0.3]) {
    const touchPoints = [{ x: x + width / 2 + units * unit, y: y + height / 2 }];
    await session.send('Input.dispatchTouchEvent', { type: units ? 'touchMove' : 'touchStart', touchPoints });
  }
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect.poll(async () => Number(await viewer.control('Position, as a number').inputValue())).toBeCloseTo(0.3, 1);
  // From the left part's far side, at −1.25, to the cut.
  expect((await viewer.picture()).find(isRed).width / unit).toBeCloseTo(1.25 + 0.3, 1);
});
