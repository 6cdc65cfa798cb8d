import { expect, it } from 'vitest';
import { simpleReport } from '../bench/made-up.ts';
import { inkpass, tempFolder } from '../support/cli.ts';

const before = JSON.stringify(simpleReport({ a: 10, b: 20 }));
const cwd = tempFolder({
  'before/report.json': before,
  // As Windows PowerShell saves it.
  'wide.json': Buffer.from(`\uFEFF${before}`, 'utf16le'),
  'slower.json': JSON.stringify(simpleReport({ a: 10, b: 26 }, { seed: 2 })),
  'other.json': JSON.stringify(simpleReport({ a: 10 }, { scene: 'Other' })),
  'cut.json': before.slice(0, 300),
});
const compare = (...args) => inkpass(['compare', ...args], { cwd });

it('passes the same times, from a folder or from UTF-16', async () => {
  expect(await compare('before', 'wide.json')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('None of 2 results slowed'),
    stderr: '',
  });
});

it('fails on a slowdown of 30%, unless the threshold allows it', async () => {
  expect(await compare('before', 'slower.json')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Teapot +b .* REGRESSION/),
  });
  const { status, stdout } = await compare('before', 'slower.json', '--threshold', '40%', '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout).changes[1]).toMatchObject({ verdict: 'slower', regression: false });
});

it.each([
  [['before', 'missing.json'], 1, 'missing.json: no such file'],
  [['cut.json', 'before'], 1, 'cut.json: not valid JSON'],
  [['before', 'other.json'], 1, 'no result in common'],
  [['before', 'before', '--threshold', 'some'], 2, 'Expected a number'],
])('refuses %j', async (args, status, words) => {
  expect(await compare(...args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(words) });
});
