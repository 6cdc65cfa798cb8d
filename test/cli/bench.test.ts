import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { inkpass, startInterruptible, tempFolder } from '../support/cli.ts';

const cwd = tempFolder({
  '=a&b.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n',
  'wide.json': JSON.stringify({ version: 1, size: [40, 30], objects: [{ shape: 'box' }], lines: { width: 4 } }),
  'kept/report.json': 'earlier',
});
const read = (path) => readFileSync(join(cwd, path), 'utf8');
const bench = (...args) => inkpass(['bench', ...args], { cwd });

it('gives a model exactly two and three passes, and writes its files', async () => {
  // At this height, the default lines would be wider than a pixel.
  const { status, stdout, stderr } = await bench('=a&b.obj', '--size', '16x1100', '--frames', '3', '--out', 'new/one');
  expect(status, stderr).toBe(0);
  const report = JSON.parse(read('new/one/report.json'));
  expect(report.results).toMatchObject([
    { scene: '=a&b.obj', triangles: 1, width: 16, height: 1100, frames: 3, passes: { length: 2 } },
    { pipeline: 'three-pass', passes: { length: 3 } },
  ]);
  for (const words of [report.verdict, report.adapter.name, ...report.results[1].passes.map(({ name }) => name)]) {
    expect(stdout).toContain(words);
  }
  expect(stderr).toContain('0% =a&b.obj');
  expect(read('new/one/report.csv')).toContain("\n'=a&b.obj,three-pass,");
  expect(stdout).toContain('1 px lines and no smoothing');
  expect(report.trace).toBeUndefined();
  expect(JSON.parse(read('new/one/trace.json')).traceEvents.filter(({ cat }) => cat === 'gpu')).toHaveLength(6);
  expect(read('new/one/report.html')).toContain('=a&#38;b.obj');
});

it('measures a scene file as it is written, into a folder of its own by default', async () => {
  expect((await bench('wide.json', '--pipeline', 'two-pass', '--frames', '1')).status).toBe(0);
  const { results } = JSON.parse(read('inkpass-bench/report.json'));
  expect(results).toMatchObject([{ triangles: 12, width: 40, height: 30 }]);
  expect(results[0].passes.length).toBeGreaterThan(2);
});

it('keeps the rounds so far on Ctrl-C', async () => {
  const run = await startInterruptible(['bench', '=a&b.obj', '--size', '16x16', '--frames', '500', '--out', 'cut'], {
    cwd,
  });
  await run.waitFor(/20%/, 'stderr');
  run.interrupt();
  expect(await run.done).toMatchObject({ status: 130, stdout: expect.stringContaining('PARTIAL') });
  const { partial, results } = JSON.parse(read('cut/report.json'));
  expect(partial).toBe(true);
  expect(results[0].frames).toBeGreaterThanOrEqual(100);
  expect(results[0].frames).toBeLessThan(500);
  expect(readdirSync(join(cwd, 'cut'))).toEqual(['report.csv', 'report.html', 'report.json', 'trace.json']);
});

it.each([
  [['missing.obj', '--out', 'kept'], 1, 'missing.obj'],
  [['--out', 'wide.json'], 1, 'cannot be written'],
  [['--suite', 'papre', '--out', 'kept'], 2, 'Did you mean "paper"'],
  [['--pipeline', 'two-pass,tree-pass', '--out', 'kept'], 2, 'Did you mean "three-pass"'],
  [['wide.json', '--suite', 'paper', '--out', 'kept'], 2, 'its own scenes'],
])('refuses %j, and leaves an earlier report alone', async (args, status, words) => {
  expect(await bench(...args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(words) });
  expect(read('kept/report.json')).toBe('earlier');
  expect(existsSync(join(cwd, 'kept/report.html'))).toBe(false);
});
