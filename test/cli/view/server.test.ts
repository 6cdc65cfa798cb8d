import { once } from 'node:events';
import { renameSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { beforeAll, expect, test } from 'vitest';
import { inkpass, startView, tempFolder } from '../../support/cli.ts';
import { boxObj, texturedSquare } from '../../support/inputs.ts';

const cwd = tempFolder({ ...texturedSquare, 'private.txt': 'private' });
let url: URL;
beforeAll(async () => {
  url = new URL((await startView(['square.obj', '--up', 'z'], { cwd })).url);
});

/** Unlike fetch, this sends the path and the headers just as they are given. */
async function ask(path, { port = url.port, ...options } = {}) {
  const [response] = await once(request({ host: '127.0.0.1', port, path, ...options }).end(), 'response');
  return response;
}
const statusOf = async (path, options) => (await ask(path, options)).resume().statusCode;
const manifest = async (port) => JSON.parse(await text(await ask('/model/manifest.json', { port })));

test('prints its URL, and serves the app there', async () => {
  expect(url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?manifest=model\/manifest\.json&watch=events$/);
  const page = await fetch(url);
  expect(page.headers.get('content-type')).toMatch(/^text\/html/);
  const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(await page.text())[1], url));
  expect([script.status, script.headers.get('content-type')]).toEqual([200, 'text/javascript; charset=utf-8']);
  const typed = await ask('/', { headers: { 'sec-fetch-dest': 'document' } });
  expect(typed.resume().headers.location).toBe(`/${url.search}`);
});

test('serves the files that the model uses, as plain bytes', async () => {
  const { input, files, up } = await manifest();
  expect([input, up]).toEqual(['square.obj', 'z']);
  expect(Object.keys(files).sort()).toEqual(Object.keys(texturedSquare).sort());
  for (const [path, address] of Object.entries(files)) {
    const response = await fetch(new URL(address, url));
    expect(response.headers.get('content-type')).toBe('application/octet-stream');
    expect(Buffer.from(await response.arrayBuffer())).toEqual(Buffer.from(texturedSquare[path]));
  }
});

test.each([
  '/private.txt',
  '/model/private.txt',
  `/model/files/${Buffer.from('private.txt').toString('base64url')}`,
  '/../lib/cli.js',
  '/assets/%2e%2e/%2e%2e/lib/cli.js',
  '/assets',
  '/.stamp',
  '/%',
])('does not serve %s', async (path) => {
  expect(await statusOf(path)).toBe(404);
});

test('refuses other hosts and other methods', async () => {
  for (const host of ['example.test', `localhost.example.test:${url.port}`, '127.0.0.1.example.test']) {
    expect(await statusOf('/model/manifest.json', { headers: { host } })).toBe(403);
  }
  expect(await statusOf('/', { headers: { host: `localhost:${url.port}` } })).toBe(200);
  expect(await statusOf('/', { method: 'POST' })).toBe(405);
});

// On Linux all of 127.0.0.0/8 is this machine, so a server on every address would answer here.
test.runIf(process.platform === 'linux')('listens on 127.0.0.1 alone', async () => {
  await expect(once(connect(url.port, '127.0.0.2'), 'connect')).rejects.toThrow(/ECONNREFUSED/);
});

test('tells the page of each change: a new file, a broken save, and a mended one', async () => {
  const cwd = tempFolder({ 'square.obj': texturedSquare['square.obj'] });
  const { port } = new URL((await startView(['square.obj'], { cwd })).url);
  const events = await ask('/events', { port });
  let messages = 0;
  events.on('data', (chunk) => {
    messages += `${chunk}`.match(/^data:/gm)?.length ?? 0;
  });
  const save = async (name, content) => {
    const before = messages;
    writeFileSync(join(cwd, 'saving'), content);
    renameSync(join(cwd, 'saving'), join(cwd, name));
    await expect.poll(() => messages, { timeout: 30_000 }).toBe(before + 1);
    return Object.keys((await manifest(port)).files).sort();
  };
  expect(await save('square.mtl', texturedSquare['square.mtl'])).toEqual(['square.mtl', 'square.obj']);
  expect(await save('square.png', texturedSquare['square.png'])).toEqual(['square.mtl', 'square.obj', 'square.png']);
  expect(await save('square.obj', 'v 0 0 0\nf 1 2 3\n')).toEqual(['square.obj']);
  expect(await save('square.obj', boxObj())).toEqual(['square.obj']);
  events.destroy();
});

test('with a built-in scene there is no model to serve', async () => {
  const { port, search } = new URL((await startView(['machine'])).url);
  expect(search).toBe('?scene=machine');
  expect(await statusOf('/model/manifest.json', { port })).toBe(404);
});

test('a missing file and a port in use are errors', async () => {
  const missing = await inkpass(['view', 'absent.obj', '--no-open'], { cwd });
  expect(missing).toMatchObject({ status: 1, stdout: '', stderr: 'inkpass: error: absent.obj: no such file\n' });
  const taken = await inkpass(['view', '--no-open', '--port', url.port]);
  expect(taken).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/port \d+ is in use/) });
});
