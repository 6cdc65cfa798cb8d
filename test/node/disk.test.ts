import { execFileSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { disk, withSlashes } from '../../src/node/disk.ts';
import { loadScene } from '../../src/node/load-scene.ts';
import { limits } from '../../src/util/limits.ts';
import { onWindows, tempFolder } from '../support/cli.ts';
import { texturedSquare } from '../support/inputs.ts';

test('refuses what is not an ordinary file, with the bare cause', async () => {
  const folder = tempFolder({ huge: '' });
  truncateSync(join(folder, 'huge'), limits.fileBytes + 1);
  await expect(disk.read(join(folder, 'absent'))).rejects.toThrow(/^no such file$/);
  await expect(disk.read(folder)).rejects.toThrow(/^is a folder$/);
  await expect(disk.read(devNull)).rejects.toThrow(/^is not a regular file$/);
  await expect(disk.read(join(folder, 'huge'))).rejects.toThrow(/past the limit of 1024 MiB/);
});

test.skipIf(onWindows)(
  'does not wait for the writer of a named pipe, on a system that has those as files',
  async () => {
    const pipe = join(tempFolder(), 'pipe');
    execFileSync('mkfifo', [pipe]);
    await expect(disk.read(pipe)).rejects.toThrow(/^is not a regular file$/);
  },
);

test('loads a model with its texture, from a path or a file URL', async () => {
  const path = join(tempFolder(texturedSquare), 'square.obj');
  for (const input of [path, pathToFileURL(path)]) {
    const scene = await loadScene(input);
    expect(scene.warnings).toEqual([]);
    const [image] = Object.values(scene.assets.models[withSlashes(path)].images);
    expect([...image.data]).toEqual([0, 255, 0, 255]);
  }
});
