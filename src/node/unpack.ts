// Unpacks the archives of @sparticuz/chromium. Its own code would put them in a /tmp that every user shares.
import { existsSync, rmSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { homedir, tmpdir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { parseTar } from 'nanotar';

export interface Bundle {
  /** Begins the name of the cache folder. */
  name: string;
  /** Names in the package's `bin` folder: `X.tar.br` holds many files, and `X.br` is the one file X. */
  archives: string[];
  /** A cache folder that lacks one of these is made again. */
  needs: string[];
}

function cacheRoot(): string {
  const { XDG_CACHE_HOME = '' } = process.env;
  return join(isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), '.cache'), 'inkpass');
}

async function extract(archive: string, name: string, folder: string): Promise<void> {
  const bytes = brotliDecompressSync(await readFile(archive));
  const files = name.endsWith('.tar.br') ? parseTar(bytes) : [{ name: name.slice(0, -'.br'.length), data: bytes }];
  for (const { name, data } of files) {
    if (!data?.length) continue;
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), data, { mode: 0o700, flush: true });
  }
}

/** Gives the folder that holds the bundle's files. It appears whole, even when several processes race to make it. */
export async function unpack({ name, archives, needs }: Bundle): Promise<string> {
  const root = join(createRequire(import.meta.url).resolve('@sparticuz/chromium'), '../../..');
  const { version } = JSON.parse(await readFile(join(root, 'package.json'), 'utf8'));
  const whole = (folder: string) => needs.every((file) => existsSync(join(folder, file)));
  const fill = async (folder: string) => {
    for (const archive of archives) await extract(join(root, 'bin', archive), archive, folder);
  };

  let staging: string | undefined;
  try {
    const folder = join(cacheRoot(), `${name}-${version}`);
    if (whole(folder)) return folder;
    await mkdir(dirname(folder), { recursive: true, mode: 0o700 });
    staging = await mkdtemp(`${folder}.`);
    await fill(staging);
    if (existsSync(folder) && !whole(folder)) await rm(folder, { recursive: true, force: true });
    await rename(staging, folder).catch((error) => {
      if (!whole(folder)) throw error;
    });
    return folder;
  } catch {
    // Containers often have no home that can be written. The files then last for this process alone.
    const folder = await mkdtemp(join(tmpdir(), `inkpass-${name}-`));
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
    await fill(folder);
    return folder;
  } finally {
    if (staging) await rm(staging, { recursive: true, force: true });
  }
}
