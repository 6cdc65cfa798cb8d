import { join } from 'node:path';
import { build, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser, watchErrors } from '../support/browser.ts';
import { built, tempFolder } from '../support/cli.ts';

const PAGE = `<link rel="icon" href="data:,"><script type="module">
import { createRenderer } from 'inkpass';
window.drawAt = async (sizes) => {
  const canvas = document.createElement('canvas');
  const renderer = await createRenderer({ canvas });
  const objects = [{ shape: 'box', material: { shading: 'unlit', color: '#ff8000' } }];
  await renderer.setScene({ objects, background: 'transparent', lines: false });
  const results = sizes.map(([width, height]) => {
    Object.assign(canvas, { width, height });
    if (!renderer.render().passes.length) return 'nothing';
    const copy = new OffscreenCanvas(width, height).getContext('2d');
    copy.drawImage(canvas, 0, 0);
    return [copy.getImageData(width >> 1, height >> 1, 1, 1), copy.getImageData(0, 0, 1, 1)].map(({ data }) => [...data]);
  });
  await renderer.device.queue.onSubmittedWorkDone();
  renderer.dispose();
  return results;
};
</script>`;

test('a canvas is drawn at whatever size it has, and one of no size is left alone', async () => {
  const alias = { inkpass: join(await built('lib'), 'index.js') };
  const config = { root: tempFolder({ 'index.html': PAGE }), configFile: false, logLevel: 'error', resolve: { alias } };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = watchErrors(page);
  await page.goto(server.resolvedUrls.local[0]);

  const [orange, clear] = [
    [255, 128, 0, 255],
    [0, 0, 0, 0],
  ];
  const sizes = [
    [0, 0],
    [40, 30],
    [40, 0],
    [1, 1],
    [40, 30],
    [40, 30],
  ];
  expect(await page.evaluate((list) => window.drawAt(list), sizes)).toEqual([
    'nothing',
    [orange, clear],
    'nothing',
    [orange, orange],
    [orange, clear],
    [orange, clear],
  ]);
  expect(errors).toEqual([]);
});
