// Drives the built viewer in a real browser, and reads its pixels from screenshots.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser, watchErrors } from '../support/browser.ts';
import { built } from '../support/cli.ts';
import { Picture } from './picture.ts';

const BASE = '/some/base/path/';
const types = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** A plain file server, with the app well below its root. */
async function serveStatic(folder) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const name = pathname.slice(BASE.length) || 'index.html';
    const body = pathname.startsWith(BASE) && (await readFile(join(folder, name)).catch(() => undefined));
    response.writeHead(body ? 200 : 404, { 'Content-Type': types[extname(name)] ?? 'application/octet-stream' });
    response.end(body || '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** Runs in the page. Counts the real WebGPU calls, and changes none. */
function spyOnGpu() {
  const spy = { compiles: 0, buffers: 0, frames: 0, devices: [] };
  globalThis.spy = spy;
  if (!navigator.gpu) return;
  const wrap = (owner, name, note) => {
    const original = owner.prototype[name];
    owner.prototype[name] = function (...args) {
      const result = original.apply(this, args);
      note(result);
      return result;
    };
  };
  for (const name of Object.keys(GPUDevice.prototype).filter((key) =>
    /^create(ShaderModule|\w+Pipeline(Async)?)$/.test(key),
  )) {
    wrap(GPUDevice, name, () => spy.compiles++);
  }
  // Those that hold meshes.
  wrap(GPUDevice, 'createBuffer', ({ usage }) => usage & GPUBufferUsage.INDEX && spy.buffers++);
  wrap(GPUQueue, 'submit', () => spy.frames++);
  wrap(GPUAdapter, 'requestDevice', (promise) => promise.then((device) => spy.devices.push(device)));
}

export class Viewer {
  constructor(page) {
    this.page = page;
    this.stage = page.locator('.picture');
  }

  button = (name) => this.page.getByRole('button', { name, exact: true });
  control = (label, within = this.page) =>
    within.getByLabel(label, { exact: true }).and(this.page.locator('input, select'));
  group = (name) => this.page.getByRole('group', { name, exact: true });
  section = (name) => this.page.getByRole('region', { name, exact: true });
  spy = (key) => this.page.evaluate((name) => globalThis.spy[name], key);

  /** Waits until nothing is loading, compiling or being refined, for several frames on end. */
  async still() {
    await this.stage.evaluate(async (stage) => {
      for (let calm = 0; calm < 4; calm = stage.ariaBusy === 'false' ? calm + 1 : 0) {
        await new Promise((resolve) => requestAnimationFrame(resolve));
      }
    });
  }

  async picture() {
    await this.still();
    return this.glimpse();
  }

  /** The picture as the screen shows it now, without what floats over it. */
  async glimpse() {
    const style = '.viewport > :not(.picture) { visibility: hidden } .picture { outline: 0 }';
    return Picture.fromPng(await this.page.screenshot({ clip: await this.stage.boundingBox(), style }));
  }

  async tab(name) {
    const button = this.page.getByRole('navigation', { name: 'Settings' }).getByRole('button', { name });
    if ((await button.getAttribute('aria-expanded')) !== 'true') await button.click();
  }

  async choose(group, name) {
    await this.group(group).getByRole('button', { name, exact: true }).click();
  }

  async type(label, value, within) {
    const box = this.control(`${label}, as a number`, within);
    await box.fill(String(value));
    await box.press('Enter');
  }

  /** Opens files through the Open button, and waits for the outcome. */
  async open(files, button = 'Open') {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.button(button).click()]);
    const inMemory = ([name, content]) => ({
      name,
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(content),
    });
    await chooser.setFiles(typeof files === 'string' ? files : Object.entries(files).map(inMemory));
    await this.still();
  }

  /** With one sample unless it says otherwise, so that the picture is soon finished. */
  openScene = (scene, name = 'test.json') =>
    this.open({ [name]: JSON.stringify({ version: 1, samples: 1, ...scene }) });

  /** Page coordinates of a point given as shares of the picture's width and height. */
  async at(x, y) {
    const box = await this.stage.boundingBox();
    return [box.x + x * box.width, box.y + y * box.height];
  }

  /** Page coordinates of a point of the scene, under the `headOn` camera. */
  async over(x, y) {
    const box = await this.stage.boundingBox();
    return [box.x + box.width / 2 + (x * box.height) / 4, box.y + box.height / 2 - (y * box.height) / 4];
  }

  async drag(from, to, options) {
    const { mouse } = this.page;
    await mouse.move(...from);
    await mouse.down(options);
    await mouse.move(...to, { steps: 5 });
    await mouse.up(options);
  }

  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.button(name).click()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  text = (selector) => expect.poll(() => this.page.locator(selector).allInnerTexts().then(String), { timeout: 60_000 });
}

/** A small picture beside the panel, since the adapter may be a CPU driver. */
const SMALL = { viewport: { width: 800, height: 400 }, reducedMotion: 'reduce' };

/** A link to a scene that is quick to draw, for tests that then open their own. */
export const EMPTY = '#scene=showcase&objects=[]&lines=false&samples=1';

/** One browser and server for a test file. Any console error fails the test in which it came. */
export function useViewer(browserOptions) {
  let browser;
  let server;
  const logs = [];
  beforeAll(async () => {
    server = await serveStatic(await built('viewer'));
    browser = await launchBrowser(browserOptions);
  });
  afterEach(() => expect(logs.flatMap((errors) => errors.splice(0))).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  /** `address` is relative to the static build. `prepare` runs in the page before the app does. */
  return async function visit(address = EMPTY, { prepare, ...options } = {}) {
    const page = await browser.newPage({ ...SMALL, ...options });
    page.setDefaultTimeout(60_000);
    logs.push(watchErrors(page));
    await page.addInitScript(spyOnGpu);
    if (prepare) await page.addInitScript(prepare);
    await page.goto(new URL(address, `http://127.0.0.1:${server.address().port}${BASE}`).href);
    return new Viewer(page);
  };
}
