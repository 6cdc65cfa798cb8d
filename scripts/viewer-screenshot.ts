// Makes docs/images/viewer*.png: node scripts/run.mjs scripts/viewer-screenshot.ts
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { BrowserContextOptions, Page } from 'playwright-core';
import sharp, { type Sharp } from 'sharp';
import { build, preview } from 'vite';
import { launchBrowser } from '../test/support/browser.ts';

const root = resolve(import.meta.dirname, '..');
const outDir = await mkdtemp(join(tmpdir(), 'inkpass-viewer-'));
const config = { root, logLevel: 'error', build: { outDir }, preview: { host: '127.0.0.1', port: 0 } } as const;

process.env.NODE_ENV = 'production';
await build(config);
const server = await preview(config);
const browser = await launchBrowser();

async function openMachine(options: BrowserContextOptions): Promise<Page> {
  const page = await browser.newPage({ reducedMotion: 'reduce', ...options });
  // A CPU driver takes minutes to refine a picture of this size.
  page.setDefaultTimeout(600_000);
  await page.goto(`${server.resolvedUrls?.local[0]}#scene=machine&samples=4`);
  return page;
}

const finished = (page: Page) => page.locator('.picture[aria-busy="false"]');
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

/** At shares of the picture's width and height. */
async function clickAt(page: Page, x: number, y: number): Promise<void> {
  const { width = 0, height = 0 } = (await finished(page).boundingBox()) ?? {};
  await finished(page).click({ position: { x: x * width, y: y * height } });
}

async function screenshot(page: Page): Promise<Buffer> {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(500);
  await finished(page).waitFor();
  return page.screenshot();
}

const write = (image: Sharp, name: string) =>
  image.png({ palette: true, dither: 0 }).toFile(join(root, 'docs/images', name));

try {
  const [width, height, phoneWidth, gap] = [1200, 720, 360, 24];
  const page = await openMachine({ viewport: { width, height } });
  // The large gear.
  await clickAt(page, 0.47, 0.4);
  await page.locator('.pin').waitFor();
  await write(sharp(await screenshot(page)), 'viewer.png');

  await press(page, 'Inspect');
  await press(page, 'X');
  await page.getByLabel('Position, as a number').fill('0.45');
  await press(page, 'Pick two points');
  // Along the plate, from its corner to the cut.
  await clickAt(page, 0.072, 0.546);
  await clickAt(page, 0.39, 0.779);
  await page.locator('.measurements').waitFor();
  const desktop = await screenshot(page);
  await page.close();

  const phone = await openMachine({ viewport: { width: phoneWidth, height }, hasTouch: true, isMobile: true });
  await finished(phone).waitFor();
  await press(phone, 'Inspect');
  await phone.getByLabel('Explode, as a number').fill('0.6');
  await phone.keyboard.press('Enter');
  const both = sharp({ create: { width: width + gap + phoneWidth, height, channels: 3, background: '#c9c5bc' } });
  const sides = [
    { input: desktop, left: 0, top: 0 },
    { input: await screenshot(phone), left: width + gap, top: 0 },
  ];
  await write(both.composite(sides), 'viewer-inspect.png');
} finally {
  await browser.close();
  await server.close();
  await rm(outDir, { recursive: true });
}
