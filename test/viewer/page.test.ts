import axe from 'axe-core';
import { catalog } from 'inkpass';
import { beforeAll, describe, expect, test } from 'vitest';
import { EMPTY, useViewer } from './harness.ts';
import { cubes } from './inputs.ts';
import { isInk, isRed, isWhite } from './picture.ts';

const visit = useViewer();
const tabs = ['Picture', 'Parts', 'Inspect', 'Material', 'Lines', 'Lights', 'Shader', 'Compare', 'Speed'];

async function faultsOf({ page }) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

describe('at first sight', () => {
  let viewer;
  beforeAll(async () => {
    viewer = await visit('#samples=1', { viewport: { width: 400, height: 300 } });
  });

  test('there is an inked scene in colour, with the styles a click away', async () => {
    const isColourful = ([r, g, b]) => Math.max(r, g, b) - Math.min(r, g, b) > 60;
    const first = await viewer.picture();
    expect(first.find(isColourful).count).toBeGreaterThan(2000);
    expect(first.find(isInk).count).toBeGreaterThan(300);
    expect(await viewer.group('Scene').getByRole('button').count()).toBe(catalog.scenes.length);
    expect(await viewer.group('Style').getByRole('button').count()).toBe(catalog.styles.length);

    await viewer.choose('Style', 'Technical');
    expect((await viewer.picture()).differenceFrom(first)).toBeGreaterThan(0.05);
  });

  test('the address gives the same picture again', async () => {
    await viewer.stage.press('ArrowLeft');
    const before = await viewer.picture();
    await viewer.page.waitForURL(/#scene=showcase&samples=1&style=technical&eye\./);
    await viewer.page.reload();
    expect((await viewer.picture()).differenceFrom(before)).toBe(0);
  });

  test('another scene is a click away, and keeps the style', async () => {
    const before = await viewer.picture();
    await viewer.choose('Scene', 'Machine');
    await viewer.text('.quick [aria-pressed="true"]').toBe('Machine,Technical');
    await expect
      .poll(async () => (await viewer.glimpse()).differenceFrom(before), { timeout: 60_000 })
      .toBeGreaterThan(0.1);
    await viewer.page.close();
  });
});

describe('on a desktop', () => {
  let viewer;
  beforeAll(async () => {
    viewer = await visit();
    await viewer.openScene(cubes);
  });

  test('a link to a local file waits for that file', async () => {
    await viewer.tab('Material');
    await viewer.control('Colour').fill('#00ff00');
    await viewer.page.waitForURL(/#file=test\.json&objects\.0\.material\.color=/);
    const link = viewer.page.url();
    await viewer.tab('Picture');
    await viewer.button('Close this model').click();
    await viewer.text('.file-name').toBe('');
    await viewer.page.waitForURL(/#scene=showcase/);
    await viewer.page.goto(link);
    await viewer.text('.message').toContain('Open test.json');
    await viewer.openScene(cubes);
    expect((await viewer.picture()).at(0.5, 0.5)).toEqual([0, 255, 0]);
  });

  test('a link with a bad setting says which, and still draws', async () => {
    await viewer.page.goto(new URL('#file=test.json&lines.widht=3', viewer.page.url()).href);
    await viewer.text('.message').toContain('did you mean "width"');
    expect((await viewer.picture()).at(0.5, 0.5)).toEqual([255, 0, 0]);
    await viewer.button('Dismiss').click();
  });

  test('a lost device is replaced, with both sides of a comparison', async () => {
    await viewer.tab('Compare');
    await viewer.choose('Comparison', 'Split');
    await viewer.control('View', viewer.section('Right side')).selectOption('normals');
    const before = await viewer.picture();
    await viewer.page.evaluate(() => globalThis.spy.devices[0].destroy());
    await viewer.text('.message').toContain('The GPU was reset');
    expect((await viewer.picture()).differenceFrom(before)).toBe(0);
    await viewer.choose('Comparison', 'Off');
    await viewer.stage.press('+');
    expect((await viewer.picture()).find(isRed).height).toBeGreaterThan(1.1 * (before.height / 4));
  });

  test('a GPU that keeps stopping is given up, until the user tries again', async () => {
    const before = await viewer.picture();
    await viewer.page.evaluate(async () => {
      while (!document.querySelector('.no-webgpu')) {
        globalThis.spy.devices.at(-1).destroy();
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
    });
    await viewer.text('h1').toBe('The GPU keeps stopping');
    await viewer.button('Try again').click();
    expect((await viewer.picture()).differenceFrom(before)).toBe(0);
  });

  test.each(['light', 'dark'])(
    'every tab and dialog passes an accessibility audit, in %s colours',
    async (colorScheme) => {
      await viewer.page.emulateMedia({ colorScheme });
      await viewer.openScene({ ...cubes, lines: true });
      await viewer.page.mouse.click(...(await viewer.at(0.5, 0.5)));
      await viewer.section('Selected part').waitFor();
      await viewer.tab('Inspect');
      await viewer.choose('Section plane', 'X');
      await viewer.button('Measure').click();
      await viewer.still();
      for (const y of [-0.5, 0.5]) await viewer.page.mouse.click(...(await viewer.over(-0.5, y)));
      await viewer.page.getByRole('list', { name: 'Measurements' }).waitFor();
      for (const tab of tabs) {
        await viewer.tab(tab);
        expect(await faultsOf(viewer), tab).toEqual([]);
      }
      await viewer.button('Measure').click();
      await viewer.button('Save').click();
      for (const kind of ['Drawing', 'Animation', 'Picture']) {
        await viewer.choose('Kind of file', kind);
        expect(await faultsOf(viewer), kind).toEqual([]);
      }
      await viewer.page.keyboard.press('Escape');
      await viewer.button('Help').click();
      expect(await faultsOf(viewer), 'Help').toEqual([]);
      await viewer.page.keyboard.press('Escape');
    },
  );

  test('the Tab key reaches every control', async () => {
    await viewer.tab('Lines');
    const controls = viewer.page.locator(':is(button, input, select, summary, [tabindex]):visible:not(:disabled)');
    await viewer.page.evaluate(() =>
      addEventListener('focusin', ({ target }) => target.toggleAttribute('data-reached', true)),
    );
    const count = await controls.count();
    for (let step = 0; step <= count + 2; step++) await viewer.page.keyboard.press('Tab');
    expect(count).toBeGreaterThan(30);
    expect(await viewer.page.locator('[data-reached]').count()).toBe(count);
    await viewer.page.close();
  });
});

test('on a phone, the picture is sharp, and every tab fits', async () => {
  const viewer = await visit(EMPTY, {
    viewport: { width: 320, height: 560 },
    deviceScaleFactor: 2,
    isMobile: true,
    hasTouch: true,
  });
  await viewer.openScene(cubes);
  const { width, height } = await viewer.stage.boundingBox();
  expect(
    await viewer.page
      .locator('canvas')
      .first()
      .evaluate((canvas) => [canvas.width, canvas.height]),
  ).toEqual([2 * width, 2 * height]);
  const picture = await viewer.picture();
  const blurred = picture.find((pixel, _, y) => y === picture.height >> 1 && !isRed(pixel) && !isWhite(pixel));
  expect(blurred.count).toBeLessThanOrEqual(2);
  expect(Math.abs(picture.find(isRed).width - picture.height / 4)).toBeLessThanOrEqual(2);

  await viewer.page.touchscreen.tap(...(await viewer.at(0.5, 0.5)));
  await viewer.button('Isolate').waitFor();
  for (const tab of tabs) {
    await viewer.tab(tab);
    const outside = await viewer.page
      .locator(':is(header, .panel, .toolbar) :is(button, input, select):visible')
      .evaluateAll((all) =>
        all.filter((one) => one.getBoundingClientRect().right > innerWidth).map((one) => one.outerHTML),
      );
    expect(outside, tab).toEqual([]);
    expect((await viewer.stage.boundingBox()).height).toBeGreaterThan(200);
  }

  await viewer.page.setViewportSize({ width: 640, height: 300 });
  const [shown, tools] = [await viewer.stage.boundingBox(), await viewer.page.locator('.toolbar').boundingBox()];
  expect(tools.x + tools.width).toBeLessThanOrEqual(shown.x);
  expect(shown.height).toBeGreaterThan(240);
  await viewer.page.close();
});

test('a browser with no WebGPU is told so, and what to do', async () => {
  const viewer = await visit('', { prepare: () => delete Navigator.prototype.gpu });
  await viewer.text('main').toMatch(/This browser has no WebGPU.*Update the browser.*inkpass render/s);
});
