import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { inkpass, tempFolder } from '../support/cli.ts';

test('help and the version are results', async () => {
  expect(await inkpass(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n`, stderr: '' });
  const { status, stdout } = await inkpass(['--help']);
  expect(status).toBe(0);
  expect(stdout.match(/(?<=^ {2})[a-z]+/gm)).toEqual(['render', 'view', 'info', 'bench', 'compare', 'doctor', 'help']);
});

test.each([
  ['', /Usage: inkpass/],
  ['rendr', /Did you mean render/],
  ['render', /-o OUT\.png, or --out-dir/],
  ['render -o a.png --sise 5x5', /unknown option '--sise'[\s\S]*--size/],
  ['render -o a.png --size 16385x1', /--size.*from 1 to 16384/],
  ['render -o a.png --pipeline tree-pass', /Did you mean "three-pass"/],
  ['render -o model.obj', /must end in \.png/],
  ['render a.obj b.obj -o a.png', /--out-dir/],
  ['render -o a.png --out-dir out', /cannot be used with/],
  ['render -o a.png --frames 3', /needs --clip or --turntable/],
  ['render -o a.png --no-lines --line-width 2', /cannot be used with/],
  ['info', /missing required argument/],
  ['info a.obj b.obj', /too many arguments/],
  ['view --port 70000', /--port/],
])('"inkpass %s" is a wrong call', async (call, message) => {
  const cwd = tempFolder();
  const result = await inkpass(call.split(' ').filter(Boolean), { cwd });
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(readdirSync(cwd)).toEqual([]);
});
