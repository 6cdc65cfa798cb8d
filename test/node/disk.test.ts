import { execFileSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { disk } from '../../src/node/disk.ts';
import { loadScene } from '../../src/node/load-scene.ts';
import { limits } from '../../src/util/limits.ts';
import { tempFolder } from '../support/cli.ts';
import { texturedSquare } from '../support/inputs.ts';

test('refuses what is not an ordinary file, with the bare cause', async () => {
  const folder = tempFolder({ huge: '' });
  truncateSync(join(folder, 'huge'), limits.fileBytes + 1);
  execFileSync('mkfifo', [join(folder, 'pipe')]);
  await expect(disk.read(join(folder, 'absent'))).rejects.toThrow(/^no such file$/);
  await expect(disk.read(folder)).rejects.toThrow(/^is a folder$/);
  await expect(disk.read(join(folder, 'pipe'))).rejects.toThrow(/^is not a regular file$/);
  await expect(disk.read(join(folder, 'huge'))).rejects.toThrow(/past the limit of 1024 MiB/);
});

test('loads a model with its texture, from a path or a file URL', async () => {
  const path = join(tempFolder(texturedSquare), 'square.obj');
  for (const input of [path, pathToFileURL(path)]) {
    const scene = await loadScene(input);
    expect(scene.warnings).toEqual([]);
    const [image] = Object.values(scene.assets.models[path].images);
    expect([...image.data]).toEqual([0, 255, 0, 255]);
  }
});
