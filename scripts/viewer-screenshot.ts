// Makes docs/images/viewer.png: node scripts/run.mjs scripts/viewer-screenshot.ts
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import sharp from 'sharp';
import { build, preview } from 'vite';
import { launchBrowser } from '../test/support/browser.ts';

const root = resolve(import.meta.dirname, '..');
const outDir = await mkdtemp(join(tmpdir(), 'inkpass-viewer-'));
const config = { root, logLevel: 'error', build: { outDir }, preview: { host: '127.0.0.1', port: 0 } } as const;

process.env.NODE_ENV = 'production';
await build(config);
const server = await preview(config);
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ viewport: { width: 1360, height: 800 } });
  // A CPU driver takes minutes to refine a picture of this size.
  page.setDefaultTimeout(600_000);
  await page.goto(server.resolvedUrls?.local[0] ?? '');
  const picture = page.locator('.picture[aria-busy="false"]');
  const { width = 0, height = 0 } = (await picture.boundingBox()) ?? {};
  // The engine's boiler.
  await picture.click({ position: { x: 0.58 * width, y: 0.52 * height } });
  await page.locator('.pin').waitFor();
  const png = sharp(await page.screenshot()).png({ palette: true, dither: 0 });
  await png.toFile(join(root, 'docs/images/viewer.png'));
} finally {
  await browser.close();
  await server.close();
  await rm(outDir, { recursive: true });
}
