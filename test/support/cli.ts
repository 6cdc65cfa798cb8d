// Runs the built command line, as a user does. It is built on first use, in dist or else in $INKPASS_DIST.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';

export const root = resolve(import.meta.dirname, '../..');
const dist = resolve(root, process.env.INKPASS_DIST ?? 'dist');
const builds = new Map();
const cleanups = [];
afterAll(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

/** Brings one part of the build up to date, and gives its folder. */
export async function built(part: 'lib' | 'viewer' | 'types'): Promise<string> {
  const args = [join(root, 'build/build.mjs'), '--out', dist, part];
  if (!builds.has(part)) builds.set(part, promisify(execFile)(process.execPath, args));
  await builds.get(part);
  return join(dist, part);
}

/** A new folder outside the checkout, with these files in it. It goes when the test file ends. */
export function tempFolder(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'inkpass-test-'));
  cleanups.push(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

interface RunOptions {
  cwd?: string;
  /** Added to this process's own. */
  env?: Record<string, string | undefined>;
}

/** Starts a program. `output` grows as it runs. If it still runs when the test file ends, it is stopped. */
export function start(program: string, args: string[], { cwd, env }: RunOptions = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const done = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  cleanups.push(() => child.kill('SIGKILL') && done);
  /** The first match in one of the streams. Rejects if the program ends without one. */
  const waitFor = (pattern: RegExp, stream: 'stdout' | 'stderr' = 'stdout') =>
    new Promise<string>((resolve, reject) => {
      const look = () => pattern.test(output[stream]) && resolve(pattern.exec(output[stream])[0]);
      child[stream].on('data', look);
      look();
      done.then(({ status, stderr }) => reject(new Error(`exit ${status} before ${pattern}: ${stderr}`)));
    });
  return { child, output, done, waitFor };
}

/** Starts `inkpass`, for a test that talks to it or interrupts it. */
export async function startInkpass(args: string[], options?: RunOptions) {
  return start(process.execPath, [join(await built('lib'), 'cli.js'), ...args], options);
}

/** Runs `inkpass` to its end: { status, stdout, stderr }. */
export async function inkpass(args: string[], options?: RunOptions) {
  return (await startInkpass(args, options)).done;
}

/** Starts `inkpass view` on a free port, and waits for its URL. */
export async function startView(args: string[] = [], options?: RunOptions) {
  await built('viewer');
  const view = await startInkpass(['view', ...args, '--port', '0', '--no-open'], options);
  return { ...view, url: await view.waitFor(/http:\S+(?=\s)/) };
}
