// Serves the built files as they are, with no bundler, to a real browser.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser, watchErrors } from '../support/browser.ts';
import { built, root } from '../support/cli.ts';
import { Picture } from '../viewer/picture.ts';

const types = { '.html': 'text/html', '.js': 'text/javascript', '.png': 'image/png' };

/** Runs in the page. Counts the real WebGPU calls and the elements' events, and changes none. */
function spy() {
  Object.assign(globalThis, { frames_: 0, devices: [], live: new Set(), events: [] });
  for (const type of ['load', 'error', 'progress', 'pick']) {
    const note = ({ target, message, detail }) => {
      if (target.localName === 'inkpass-viewer') events.push({ type, id: target.id, message, detail });
    };
    document.addEventListener(type, note, true);
  }
  if (!navigator.gpu) return;
  const wrap = (owner, name, note) => {
    const original = owner.prototype[name];
    owner.prototype[name] = function (...args) {
      const result = original.apply(this, args);
      note(result, this);
      return result;
    };
  };
  wrap(GPUCanvasContext, 'getCurrentTexture', () => frames_++);
  wrap(GPUAdapter, 'requestDevice', (promise) => promise.then((device) => devices.push(device)));
  for (const name of ['createBuffer', 'createTexture']) wrap(GPUDevice, name, (made) => live.add(made));
  for (const owner of [GPUBuffer, GPUTexture]) wrap(owner, 'destroy', (_, made) => live.delete(made));
}

export const TAG = '<script type="module" src="/dist/web/element.js"></script>';

/** `files` are served beside the checkout. Any console error fails the test in which it came. */
export function usePages(files = {}) {
  const [served, logs, pages] = [{ ...files }, [], []];
  let browser;
  let server;
  beforeAll(async () => {
    const web = await built('web');
    server = createServer(async (request, response) => {
      const name = new URL(request.url, 'http://localhost').pathname.slice(1);
      const path = name.startsWith('dist/web/') ? join(web, name.slice('dist/web/'.length)) : join(root, name);
      const body = served[name] ?? (await readFile(path).catch(() => undefined));
      response.statusCode = body ? 200 : 404;
      response.setHeader('Content-Type', types[extname(name)] ?? 'application/octet-stream').end(body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await launchBrowser();
  });
  afterEach(async () => {
    for (const page of pages.splice(0)) await page.close();
    expect(logs.splice(0).flat()).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  /** `source` is a page's body, or its path. */
  return async function visit(source, { prepare, ...options } = {}) {
    const page = await browser.newPage({ viewport: { width: 320, height: 240 }, ...options });
    page.setDefaultTimeout(60_000);
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    pages.push(page);
    logs.push(watchErrors(page));
    if (prepare) await page.addInitScript(prepare);
    await page.addInitScript(spy);
    const style = '<style>body { margin: 0 } inkpass-viewer { width: 120px; height: 80px }</style>';
    served['page.html'] = `<!doctype html><link rel="icon" href="data:,">${style}${source}`;
    await page.goto(`http://127.0.0.1:${server.address().port}/${source.startsWith('<') ? 'page.html' : source}`);

    const picture = async (selector = 'inkpass-viewer') =>
      Picture.fromPng(await page.screenshot({ clip: await page.locator(selector).first().boundingBox() }));
    return {
      page,
      requests,
      picture,
      /** Waits for the nth such event. */
      event: async (type, n = 1) => {
        const nth = ([type, n]) => events.filter((event) => event.type === type)[n - 1];
        return (await page.waitForFunction(nth, [type, n])).jsonValue();
      },
      /** Polls the box around the pixels that pass `test`. */
      seen: (test, selector) => expect.poll(async () => (await picture(selector)).find(test), { timeout: 30_000 }),
      /** The number of frames drawn so far, once it has stood for a while. */
      settled: () =>
        page.evaluate(async () => {
          for (let before = -1; before !== frames_; await new Promise((resolve) => setTimeout(resolve, 350))) {
            before = frames_;
            await devices.at(-1)?.queue.onSubmittedWorkDone();
          }
          return frames_;
        }),
    };
  };
}
