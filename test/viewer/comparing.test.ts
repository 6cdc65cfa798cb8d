import { beforeAll, describe, expect, test } from 'vitest';
import { useViewer } from './harness.ts';
import { headOn, unlit } from './inputs.ts';
import { isInk, isRed, isWhite } from './picture.ts';

const visit = useViewer();
let viewer;
beforeAll(async () => {
  viewer = await visit();
  await viewer.openScene({
    camera: headOn,
    lines: { width: 1 },
    objects: [{ shape: 'box', material: unlit('#ff0000') }],
  });
});

test('the view, the pipeline and the filter switch', async () => {
  await viewer.tab('Compare');
  const first = await viewer.picture();
  await viewer.control('Pipeline').selectOption('three-pass');
  expect((await viewer.picture()).differenceFrom(first)).toBe(0);
  await viewer.control('View').selectOption('lines');
  const lines = await viewer.picture();
  expect([first.at(0.5, 0.5), lines.at(0.5, 0.5)].join(' ')).toBe('255,0,0 255,255,255');
  await viewer.control('Edge filter').selectOption('sobel');
  expect((await viewer.picture()).differenceFrom(lines)).toBeGreaterThan(0.001);
  for (let step = 0; step < 3; step++) await viewer.button('Undo').click();
  expect((await viewer.picture()).differenceFrom(first)).toBe(0);
});

describe('a comparison', () => {
  const right = (label) => viewer.control(label, viewer.section('Right side'));

  test('splits the picture where its divider is dragged', async () => {
    await viewer.tab('Compare');
    await viewer.choose('Comparison', 'Split');
    await right('Style').selectOption('');
    await right('View').selectOption('lines');
    const half = await viewer.picture();
    expect(Math.abs(half.find(isRed).right - half.width / 2)).toBeLessThanOrEqual(1);
    expect(half.find(isInk).x).toBeCloseTo(half.width / 2, -0.5);
    await viewer.text('.tag').toBe('Final,Lines');

    await viewer.drag(await viewer.at(0.5, 0.3), await viewer.at(0.4, 0.3));
    expect(Math.abs((await viewer.picture()).find(isRed).right - half.width * 0.4)).toBeLessThanOrEqual(1);
    await viewer.page.getByRole('slider', { name: 'Split' }).press('Home');
    expect((await viewer.picture()).find(isRed).count).toBe(0);
  });

  test('shows a difference only where there is one', async () => {
    await viewer.choose('Comparison', 'Difference');
    const { height, at } = await viewer.picture();
    expect([at(0.5, 0.5), at(0.05, 0.05)].map(isWhite)).toEqual([false, true]);
    await viewer.text('.tag').toMatch(/pixels of .* differ, by up to 255/);
    const count = Number(/([\d,]+) pixels/.exec(await viewer.page.locator('.tag').innerText())[1].replace(',', ''));
    expect(count / (height / 2) ** 2).toBeCloseTo(1, 1);

    await right('View').selectOption('');
    await right('Pipeline').selectOption('three-pass');
    expect((await viewer.picture()).find((pixel) => !isWhite(pixel)).count).toBe(0);
    await viewer.text('.tag').toBe('Two-pass against Three-pass: no pixel differs');
  });

  test('holds a frozen right side while the left is edited', async () => {
    await viewer.choose('Comparison', 'Split');
    await viewer.drag(await viewer.at(0.01, 0.3), await viewer.at(0.5, 0.3));
    await viewer.control('Freeze').check();
    await viewer.tab('Material');
    await viewer.control('Colour').fill('#0000ff');
    const { at } = await viewer.picture();
    expect([at(0.45, 0.5), at(0.55, 0.5)].join(' ')).toBe('0,0,255 255,0,0');
    await viewer.tab('Compare');
    await viewer.choose('Comparison', 'Off');
    expect((await viewer.picture()).at(0.55, 0.5)).toEqual([0, 0, 255]);
  });
});

describe('speed', () => {
  test('the chart and the graph follow the passes of the pipeline', async () => {
    await viewer.tab('Speed');
    await viewer.control('Keep drawing').check();
    const names = async (selector) =>
      (await viewer.page.locator(selector).allTextContents()).map((name) => name.trim());
    const pipelines = { 'three-pass': ['gbuffer', 'shade', 'edges'], 'two-pass': ['gbuffer', 'shade-edges'] };
    for (const [pipeline, passes] of Object.entries(pipelines)) {
      await viewer.control('Pipeline').selectOption(pipeline);
      for (const selector of ['.graph .pass text:not(.detail)', '.times tbody th']) {
        await expect.poll(() => names(selector), { timeout: 60_000 }).toEqual([...passes, 'present']);
      }
    }
    for (const time of await names('.times td')) expect(Number.parseFloat(time)).toBeGreaterThan(0);
    const bars = () => viewer.page.locator('.chart path').first().getAttribute('d');
    await expect.poll(bars, { timeout: 60_000 }).not.toBe(await bars());
    await viewer.control('Keep drawing').uncheck();
    await viewer.still();
  });

  test('the benchmark shows its report in a sandbox, and offers its files', async () => {
    await viewer.button('Run the benchmark').click();
    const frame = viewer.page.locator('iframe[sandbox=""]');
    expect(await frame.contentFrame().locator('body').innerText()).toContain('three-pass');
    const { results, partial } = JSON.parse((await viewer.download('report.json')).bytes);
    expect([partial, ...results.map(({ scene, triangles }) => `${scene} ${triangles}`)]).toEqual([
      false,
      'test.json 12',
      'test.json 12',
    ]);
    await viewer.button('Close').click();
  });

  test('a stopped benchmark gives the picture back', async () => {
    await viewer.control('Measure').selectOption('quick');
    await viewer.button('Run the benchmark').click();
    await viewer.button('Stop').click();
    await viewer.page.getByRole('dialog', { name: 'Running the benchmark' }).waitFor({ state: 'hidden' });
    await viewer.page.keyboard.press('Escape');
    expect((await viewer.picture()).at(0.5, 0.5)).toEqual([0, 0, 255]);
  });
});
