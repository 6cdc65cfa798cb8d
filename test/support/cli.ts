// Runs the built command line, as a user does. It is built on first use, in dist or else in $INKPASS_DIST.
import { execFile, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import spawn from 'cross-spawn';
import { afterAll } from 'vitest';

export const root = resolve(import.meta.dirname, '../..');
const dist = resolve(root, process.env.INKPASS_DIST ?? 'dist');
export const onWindows = process.platform === 'win32';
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
  // The temporary folder is behind a link on macOS, and may have a short name on Windows, which also frees files late.
  const folder = mkdtempSync(join(realpathSync.native(tmpdir()), 'inkpass-test-'));
  cleanups.push(() => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));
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
  ipc?: boolean;
}

/**
 * Starts a program, which on Windows may be a .cmd file, as npm is. `output` grows as it runs. If it still runs when
 * the test file ends, it is stopped.
 */
export function start(program: string, args: string[], { cwd, env, ipc }: RunOptions = {}) {
  const stdio = ['ignore', 'pipe', 'pipe', ...(ipc ? ['ipc'] : [])];
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env }, stdio });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const done = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  const stop = () => {
    // Behind a .cmd file, the program is a child of cmd.exe.
    if (onWindows && child.exitCode === null) spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f']);
    return child.kill('SIGKILL') && done;
  };
  cleanups.push(stop);
  /** The first match in one of the streams. Rejects if the program ends without one. */
  const waitFor = (pattern: RegExp, stream: 'stdout' | 'stderr' = 'stdout') =>
    new Promise<string>((resolve, reject) => {
      const look = () => pattern.test(output[stream]) && resolve(pattern.exec(output[stream])[0]);
      child[stream].on('data', look);
      look();
      done.then(({ status, stderr }) => reject(new Error(`exit ${status} before ${pattern}: ${stderr}`)));
    });
  return { child, output, done, waitFor, stop };
}

/** Starts `inkpass`, for a test that talks to it. */
export async function startInkpass(args: string[], options?: RunOptions) {
  return start(process.execPath, [join(await built('lib'), 'cli.js'), ...args], options);
}

/** Starts `inkpass`, for a test that presses Ctrl-C. Windows cannot signal a child, so there it raises the event itself. */
export async function startInterruptible(args: string[], options?: RunOptions) {
  if (!onWindows) {
    const run = await startInkpass(args, options);
    return { ...run, interrupt: () => run.child.kill('SIGINT') };
  }
  const listener = `process.on('message', (name) => name === 'SIGINT' && process.emit(name, name)).channel.unref();`;
  const preload = ['--require', join(tempFolder({ 'listener.cjs': listener }), 'listener.cjs')];
  const run = start(process.execPath, [...preload, join(await built('lib'), 'cli.js'), ...args], {
    ...options,
    ipc: true,
  });
  return { ...run, interrupt: () => run.child.send('SIGINT') };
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
