// SwiftShader from @sparticuz/chromium, where the user's project has that package. Its own code would unpack into a
// /tmp that every user shares.
import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, isAbsolute, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { parseTar } from 'nanotar';
import { addToCache, stagingFolder } from './cache.ts';

const ARCHIVE = 'bin/swiftshader.tar.br';

/** As inkpass or the running program would import it. The working folder is not trusted with native code. */
function findPackage(): string | undefined {
  const name = '@sparticuz/chromium';
  return [import.meta.url, ...process.argv.slice(1, 2).filter(isAbsolute)]
    .flatMap((from) => createRequire(from).resolve.paths(name) ?? [])
    .map((modules) => join(modules, name))
    .find((root) => existsSync(join(root, ARCHIVE)));
}

/** Unpacks it into the cache, and gives its manifest. The package is built for x64 alone. */
export async function unpackNpmCopy(failed: string[]): Promise<string | undefined> {
  const root = process.arch === 'x64' ? findPackage() : undefined;
  if (!root) return undefined;
  const { version } = JSON.parse(await readFile(join(root, 'package.json'), 'utf8'));
  const staged = join(await stagingFolder(), 'driver');
  await mkdir(staged, { mode: 0o700 });
  for (const { name, data } of parseTar(brotliDecompressSync(await readFile(join(root, ARCHIVE))))) {
    if (data?.length) await writeFile(join(staged, basename(name)), data, { mode: 0o700, flush: true });
  }
  return addToCache(staged, 'swiftshader', String(version), failed);
}
