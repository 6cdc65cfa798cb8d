import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inkpass, tempFolder } from '../../support/cli.ts';
import { boxObj, readPng, solidPng, texturedSquare } from '../../support/inputs.ts';
import { beforeReadback } from '../../support/sabotage.ts';

const camera = { position: [0, 0, 5], target: [0, 0, 0], orthoHeight: 4 };
/** A unit box, which covers a quarter of the picture's height. */
const box = (size) => JSON.stringify({ version: 1, camera, size: [size, size], objects: [{ file: 'box.obj' }] });

async function batch(cwd, flags, env) {
  const call = `render --list list.txt --out-dir out --json --samples 1 --no-lines --background transparent ${flags}`;
  const result = await inkpass(call.trim().split(' '), { cwd, env });
  const lines = result.stdout.split('\n').filter(Boolean);
  return { ...result, lines: lines.map((line) => JSON.parse(line)) };
}

test('a list is reported in its order, whatever its encoding, and resumes', async () => {
  const list = ['a.json', '', 'absent.obj', 'b c.json\tsub/ü.png', 'x/a.json', 'lost.obj', 'b c.json\ta.png'];
  list.push('a.json\tsub/ü.png', 'a.json\ta.doc', 'a.json\ta.webp');
  const cwd = tempFolder({
    'list.txt': Buffer.from(`\ufeff${list.join('\r\n')}`, 'utf16le'),
    'box.obj': boxObj(),
    'x/box.obj': boxObj(),
    'lost.obj': `mtllib lost.mtl\n${boxObj()}`,
    'a.json': box(8),
    'b c.json': box(16),
    'x/a.json': box(24),
  });
  const first = await batch(cwd, '--size 16 --workers 2');
  const line = (input, output, more) => ({
    input,
    output: join(output),
    status: 'done',
    error: null,
    warnings: [],
    ...more,
  });
  const failed = (pattern) => ({ status: 'failed', error: expect.stringMatching(pattern) });
  expect(first.lines).toEqual([
    line('a.json', 'out/a-2.png'),
    line('absent.obj', 'out/absent.png', failed(/absent\.obj: no such file/)),
    line('b c.json', 'out/sub/ü.png'),
    line('x/a.json', 'out/a-3.png'),
    line('lost.obj', 'out/lost.png', { warnings: [expect.stringMatching(/lost\.mtl/)] }),
    line('b c.json', 'out/a.png'),
    line('a.json', 'out/sub/ü.png', failed(/is the output of b c\.json already/)),
    line('a.json', 'out/a.doc', failed(/must end in \.png/)),
    line('a.json', 'out/a.webp'),
  ]);
  expect(first.status).toBe(1);
  expect(first.stderr.match(/SwiftShader/g)?.length ?? 0).toBeLessThanOrEqual(1);
  expect(readPng(join(cwd, 'out/sub/ü.png')).where()).toMatchObject({ width: 4, height: 4 });

  const again = await batch(cwd, '--skip-existing');
  expect(again.lines.map(({ status }) => status)).toEqual(
    first.lines.map(({ status }) => (status === 'done' ? 'skipped' : status)),
  );
  expect(readPng(join(cwd, 'out/a-3.png')).width).toBe(16);
});

test('an input that crashes the process, or never ends, fails alone and leaves nothing', async () => {
  const sizes = { a: 8, crash: 12, b: 8, hang: 16, c: 8 };
  const files = Object.fromEntries(Object.entries(sizes).map(([name, size]) => [`${name}.json`, box(size)]));
  const cwd = tempFolder({ ...files, 'box.obj': boxObj(), 'list.txt': Object.keys(files).join('\n') });
  // A row that is read back takes 256 bytes. The faults come at the second frame, when the first has been handed over.
  const fault = `if (picture % 2 && descriptor.size / 256 > 8) {
    if (descriptor.size / 256 <= 12) process.kill(process.pid, 'SIGSEGV');
    else fs.writeFileSync('hung', '');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  }`;
  // The limit runs out when the worker hangs, however slow this machine is.
  const clock = `import fs from 'node:fs';
    const wait = setTimeout;
    globalThis.setTimeout = (then, ms, ...rest) =>
      ms === 999_000 ? setInterval(() => fs.existsSync('hung') && (fs.rmSync('hung'), then()), 20) : wait(then, ms, ...rest);`;
  writeFileSync(join(cwd, 'clock.mjs'), clock);
  const env = { NODE_OPTIONS: `${beforeReadback(fault).NODE_OPTIONS} --import=./clock.mjs` };
  const { status, lines } = await batch(cwd, '--turntable --frames 2 --timeout 999 --workers 1', env);
  expect(status).toBe(1);
  expect(lines.map(({ error }) => error)).toEqual([
    null,
    expect.stringMatching(/^crash\.json: .*crashed/),
    null,
    'hang.json: took longer than the --timeout of 999 s',
    null,
  ]);
  expect(readdirSync(join(cwd, 'out'))).toEqual([...'abc'].flatMap((name) => [`${name}-0000.png`, `${name}-0001.png`]));
});

test('a second worker starts when there is much to load', async () => {
  // Each load takes 0.4 s, and notes its process. The inputs at the end are refused, and so cost nothing.
  const slowly = `import fs from 'node:fs';
    const { native } = fs.realpathSync;
    fs.realpathSync.native = (path) => {
      if (path.endsWith('.obj')) fs.appendFileSync('loads', process.pid + '\\n');
      if (path.endsWith('.obj')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
      return native(path);
    };`;
  const lines = [...'abcd'].map((name) => `box.obj\t${name}.svg`).concat(Array(20).fill('box.obj\tx.doc'));
  const cwd = tempFolder({ 'box.obj': boxObj(), 'slowly.mjs': slowly, 'list.txt': lines.join('\n') });
  const call = 'render --list list.txt --view lines'.split(' ');
  expect((await inkpass(call, { cwd, env: { NODE_OPTIONS: '--import=./slowly.mjs' } })).stdout).toBe(
    'a.svg\nb.svg\nc.svg\nd.svg\n',
  );
  const [first, second, ...rest] = readFileSync(join(cwd, 'loads'), 'utf8').trim().split('\n');
  expect([second === first, new Set(rest).size]).toEqual([true, 2]);
});

test('a texture that one worker reads is not replaced by what another draws', async () => {
  const cwd = tempFolder({
    ...Object.fromEntries(Object.entries(texturedSquare).map(([name, content]) => [`out/${name}`, content])),
    'box.obj': boxObj(),
    'list.txt': 'out/square.obj\tdrawn.png\nbox.obj\tsquare.png',
  });
  const { lines } = await batch(cwd, '--size 8 --workers 2');
  expect(lines.map(({ error }) => error)).toEqual([null, expect.stringMatching(/is a file that a model uses/)]);
  expect(readFileSync(join(cwd, 'out/square.png'))).toEqual(Buffer.from(solidPng([0, 255, 0, 255])));
});

test('--out-dir is needed only for a line with no output of its own', async () => {
  const cwd = tempFolder({
    'named.txt': 'absent.obj\tthere.png',
    'there.png': 'old',
    'bare.txt': 'a.obj\tb.png\nc.obj',
  });
  const run = (list) => inkpass(['render', '--list', list, '--skip-existing'], { cwd });
  expect(await run('named.txt')).toMatchObject({ status: 0, stderr: expect.stringMatching(/1 of 1 input skipped/) });
  expect(await run('bare.txt')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/c\.obj no output.*--out-dir/),
  });
});

test('an empty list is a warning, and a missing one an error', async () => {
  const cwd = tempFolder({ 'list.txt': '\n' });
  expect(await batch(cwd, '')).toMatchObject({ status: 0, lines: [], stderr: expect.stringMatching(/lists no input/) });
  expect(existsSync(join(cwd, 'out'))).toBe(false);
  expect(await batch(tempFolder(), '')).toMatchObject({
    status: 1,
    stderr: 'inkpass: error: list.txt: no such file\n',
  });
});
