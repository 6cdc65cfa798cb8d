import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkWritable, writeFilesWhole, writeFileWhole, writeTogether } from '../../src/node/write-file.ts';
import { onWindows, tempFolder } from '../support/cli.ts';

test('makes missing folders, and leaves only the file', async () => {
  const folder = tempFolder();
  await writeFileWhole(join(folder, 'a/b/c.txt'), 'new');
  expect(readdirSync(join(folder, 'a/b'))).toEqual(['c.txt']);
  expect(readFileSync(join(folder, 'a/b/c.txt'), 'utf8')).toBe('new');
});

// Windows has no modes, and makes links only with a privilege.
test.skipIf(onWindows)('replaces a file through a link, and keeps its mode', async () => {
  const folder = tempFolder({ real: 'old' });
  chmodSync(join(folder, 'real'), 0o600);
  symlinkSync('real', join(folder, 'link'));
  await writeFileWhole(join(folder, 'link'), 'new');
  expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(folder, 'real'), 'utf8')).toBe('new');
  expect(statSync(join(folder, 'real')).mode & 0o777).toBe(0o600);
});

test('when one of several files cannot be written, none is', async () => {
  const folder = tempFolder({ first: 'old', 'second/inside': '' });
  const files = { [join(folder, 'first')]: 'new', [join(folder, 'second')]: 'new' };
  await expect(writeFilesWhole(files)).rejects.toThrow(/second: cannot be written: is a folder$/);
  expect(readFileSync(join(folder, 'first'), 'utf8')).toBe('old');
  expect(readdirSync(folder).sort()).toEqual(['first', 'second']);
});

test('work that fails half way leaves nothing', async () => {
  const folder = tempFolder();
  const listeners = process.listenerCount('exit');
  const work = writeTogether(async (add) => {
    await add(join(folder, 'one'), 'new');
    throw new Error('stopped');
  });
  await expect(work).rejects.toThrow('stopped');
  expect(readdirSync(folder)).toEqual([]);
  expect(process.listenerCount('exit')).toBe(listeners);
});

test('the check names the cause, and makes nothing', async () => {
  const folder = tempFolder({ file: '' });
  await checkWritable(join(folder, 'new/deeper/out.png'));
  expect(readdirSync(folder)).toEqual(['file']);
  await expect(checkWritable(join(folder, 'file/out.png'))).rejects.toThrow(/a part of the path is not a folder/);
  // Windows answers only that there is no such file.
  if (!onWindows) await expect(checkWritable(join(folder, 'x'.repeat(300)))).rejects.toThrow(/too long/);
});
