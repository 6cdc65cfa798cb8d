// Follows the recipes of docs/batches.md with two workers, one of which is killed and resumed.
import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { built, root, start, tempFolder } from '../../support/cli.ts';
import { movingSquare, readPng } from '../../support/inputs.ts';
import { beforeReadback } from '../../support/sabotage.ts';

const blocks = [...readFileSync(join(root, 'docs/batches.md'), 'utf8').matchAll(/^```sh\n([^`]*)```/gm)];
const recipe = (word) => blocks.find(([, code]) => code.includes(word))[1];
const models = [...'abcdef'].map((folder) => `models/${folder}/scene.glb`);

/** The first of the two to reach its second picture is killed outright. */
const KILL_ONCE = `if (picture === 1 && fs.mkdirSync('killed', { recursive: true })) {
  process.kill(process.ppid, 'SIGKILL');
  process.exit();
}`;

async function killAndResume(runAll) {
  const model = await movingSquare();
  const cwd = tempFolder({
    ...Object.fromEntries(models.map((path) => [path, model])),
    hosts: '2/:\n',
    'bin/inkpass': `#!/bin/sh\nexec '${process.execPath}' '${join(await built('lib'), 'cli.js')}' "$@" --size 16 --samples 1\n`,
  });
  chmodSync(join(cwd, 'bin/inkpass'), 0o755);
  const env = {
    PATH: join(cwd, 'bin') + delimiter + process.env.PATH,
    PARALLEL_HOME: cwd,
    ...beforeReadback(KILL_ONCE),
  };
  const sh = async (code, more) => (await start('sh', ['-c', code], { cwd, env: { ...env, ...more } }).done).status;
  const pictures = () =>
    readdirSync(join(cwd, 'pictures'), { recursive: true }).filter((name) => /\.(png|tmp)$/.test(name));
  const times = (names) => names.map((name) => statSync(join(cwd, 'pictures', name)).mtimeMs);

  expect(await sh(recipe('split').replace('-l 500', '-l 3'))).toBe(0);
  expect(await runAll(sh)).toBe(false);
  const early = pictures();
  const drawnAt = times(early);
  expect(early).toHaveLength(3 + 1);

  expect(await runAll(sh)).toBe(true);
  expect(pictures().sort()).toEqual(models.map((path) => `${path}.png`));
  expect(times(early)).toEqual(drawnAt);
  for (const name of pictures()) expect(readPng(join(cwd, 'pictures', name)).width).toBe(16);
  const reports = readdirSync(join(cwd, 'reports')).map((name) => readFileSync(join(cwd, 'reports', name), 'utf8'));
  const lines = reports.join('').trim().split('\n');
  expect(lines.map((line) => JSON.parse(line).input)).toEqual(models);
}

describe.skipIf(process.platform === 'win32')('a killed worker is resumed, and nothing is drawn twice', () => {
  test('as a Slurm array', () =>
    killAndResume(async (sh) => {
      const tasks = ['0', '1'].map((id) => sh(recipe('SBATCH'), { SLURM_ARRAY_TASK_ID: id }));
      return (await Promise.all(tasks)).every((status) => status === 0);
    }));

  const installed = /GNU parallel/.test(spawnSync('parallel', ['--version']).stdout);
  test.runIf(installed)('by GNU parallel, where it is installed', () =>
    killAndResume(async (sh) => (await sh(recipe('--joblog').replace('--jobs 1', '--jobs 2'))) === 0),
  );
});
