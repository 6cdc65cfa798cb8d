// Starts each implementation on the bundled probe, and collects what it drew.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { browserManifests, hasGpu, hasVulkanManifest, onPath } from '../../src/node/vulkan/machine.ts';
import { driverIsChosen } from '../../src/node/vulkan/search.ts';
import { launchBrowser } from '../../test/support/browser.ts';
import type { Run } from './cases.ts';

const TIME_LIMIT_MS = 900_000;
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};
const FIREFOX_PREFERENCES = {
  'dom.webgpu.enabled': true,
  'gfx.webgpu.ignore-blocklist': true,
  ...(process.platform === 'linux' && { 'dom.webgpu.wgpu-backend': 'vulkan' }),
};

export function findProgram(variable: string, names: string[], elsewhere: string[] = []): string | undefined {
  const commands = names.flatMap((name) => [name, `${name}.exe`]).flatMap(onPath);
  return process.env[variable] || [...commands, ...elsewhere].find((path) => existsSync(path));
}

/** Where the system has no Vulkan driver, the others get the one that Dawn would take. */
function start(program: string, args: string[]) {
  const [manifest] = driverIsChosen() || hasGpu() || hasVulkanManifest() ? [] : browserManifests();
  const env = { ...process.env, ...(manifest && { VK_ICD_FILENAMES: manifest }) };
  // `firefox` may be a shell script that passes on no signal, so the whole process group is stopped.
  const detached = process.platform !== 'win32';
  const child = spawn(program, args, { env, stdio: ['ignore', 'ignore', 'pipe'], detached });
  const stop = () => {
    if (child.exitCode !== null || child.signalCode) return;
    if (detached && child.pid) process.kill(-child.pid);
    else child.kill();
  };
  const interrupt = () => {
    stop();
    process.exit(130);
  };
  const timer = setTimeout(stop, TIME_LIMIT_MS);
  process.once('SIGINT', interrupt);
  let stderr = '';
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  const ended = once(child, 'exit')
    .then(([status, signal]) => ({ status, why: `${signal ?? `exit ${status}`}\n${stderr}` }))
    .finally(() => {
      clearTimeout(timer);
      process.off('SIGINT', interrupt);
    });
  return { stop, ended };
}

/** Serves a page that runs these exports of the probe, and gives what it posts back. */
async function inPage(
  folder: string,
  parts: string[],
  open: (url: string, posted: Promise<unknown>) => Promise<unknown>,
) {
  const page = `<!doctype html><link rel="icon" href="data:,"><body><script type="module">
    const runs = [];
    try {
      const probe = await import('./probe.js');
      for (const part of ${JSON.stringify(parts)}) runs.push(await probe[part]());
    } catch (error) {
      runs.push({ pictures: [], errors: [String(error)], notes: [] });
    }
    fetch('runs', { method: 'POST', body: JSON.stringify(runs) });
  </script>`;
  const server = createServer();
  const posted = new Promise<Run[]>((resolve) => {
    server.on('request', async (request, response) => {
      if (request.method === 'POST') return response.end(resolve((await json(request)) as Run[]));
      const { pathname } = new URL(request.url ?? '', 'http://127.0.0.1');
      const root = pathname.startsWith('/viewer/') ? join(import.meta.dirname, '../../dist') : folder;
      const body = pathname === '/' ? page : await readFile(join(root, pathname)).catch(() => undefined);
      response.writeHead(body ? 200 : 404, {
        'Content-Type': TYPES[extname(pathname) || '.html'] ?? 'application/octet-stream',
      });
      response.end(body);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    await open(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`, posted);
    return await posted;
  } finally {
    server.close().closeAllConnections();
  }
}

export const inChromium = (folder: string) =>
  inPage(folder, ['runViewer'], async (url, posted) => {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      await Promise.all([page.waitForRequest('**/runs', { timeout: TIME_LIMIT_MS }), page.goto(url), posted]);
    } finally {
      await browser.close();
    }
  });

export const inFirefox = (program: string, folder: string) =>
  inPage(folder, ['runLibrary', 'runViewer'], async (url, posted) => {
    const profile = await mkdtemp(join(tmpdir(), 'inkpass-firefox-'));
    const lines = Object.entries(FIREFOX_PREFERENCES).map(
      ([key, value]) => `user_pref("${key}", ${JSON.stringify(value)});\n`,
    );
    await writeFile(join(profile, 'user.js'), lines.join(''));
    // The debugging port brings Firefox's settings for automation: no first-run page, updates or telemetry.
    const { stop, ended } = start(program, [
      '--headless',
      '--no-remote',
      '--remote-debugging-port',
      '0',
      '--profile',
      profile,
      url,
    ]);
    try {
      await Promise.race([posted, ended.then(({ why }) => Promise.reject(new Error(`Firefox ended: ${why}`)))]);
    } finally {
      stop();
      await ended;
      await rm(profile, { recursive: true, force: true, maxRetries: 5 });
    }
  });

/** Deno has no page, so it runs the library alone. */
export async function inDeno(program: string, folder: string): Promise<Run[]> {
  const [script, result] = [join(folder, 'deno.js'), join(folder, 'deno.json')];
  const code = `import { runLibrary } from './probe.js';
    Deno.writeTextFileSync(${JSON.stringify(result)}, JSON.stringify([await runLibrary()]));
    Deno.exit(0);`;
  await writeFile(script, code);
  const flags = ['--unstable-webgpu', '--no-config', '--no-lock', `--allow-read=${folder}`, `--allow-write=${folder}`];
  const { status, why } = await start(program, ['run', ...flags, script]).ended;
  if (status !== 0) throw new Error(`Deno ended: ${why}`);
  return JSON.parse(await readFile(result, 'utf8'));
}
