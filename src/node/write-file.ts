// Output is written beside its place and then renamed, so a reader sees the old file or the new, never a part.
import { randomBytes } from 'node:crypto';
import { renameSync, rmSync, type Stats } from 'node:fs';
import { access, chmod, constants, mkdir, realpath, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { InkpassError } from '../util/errors.ts';
import { causeOf } from './disk.ts';

type Contents = string | Uint8Array;

const cannotWrite = (path: string) => (error: unknown) => {
  throw new InkpassError(`${path}: cannot be written: ${causeOf(error)}`, { cause: error });
};

const statIfThere = (path: string) =>
  stat(path).catch((error) => {
    if (error.code !== 'ENOENT') throw error;
  });

/** Where the bytes go: through a symbolic link, which then stays a link. */
async function destination(path: string): Promise<{ place: string; existing?: Stats }> {
  const existing = await statIfThere(path);
  if (existing && !existing.isFile()) throw new Error(existing.isDirectory() ? 'is a folder' : 'is not a regular file');
  if (existing) await access(path, constants.W_OK);
  const place = existing ? await realpath(path) : resolve(path);
  let folder = dirname(place);
  while (folder !== dirname(folder) && !(await statIfThere(folder))) folder = dirname(folder);
  // Elsewhere, the first `stat` has failed for this. Windows says only that there is no such file.
  if (!(await stat(folder)).isDirectory()) throw Object.assign(new Error(), { code: 'ENOTDIR' });
  await access(folder, constants.W_OK);
  return existing ? { place, existing } : { place };
}

/** Throws if `path` plainly cannot be written, and makes nothing. Call it before slow work. */
export async function checkWritable(path: string, name = path): Promise<void> {
  await destination(path).catch(cannotWrite(name));
}

/** What removes the temporary files of each write under way, should the process exit first. */
const unfinished = new Set<() => void>();
export function discardUnfinished(): void {
  for (const discard of unfinished) discard();
}

/** Files that `fill` hands to `add` take their places together when it ends. If it throws, none does. */
export async function writeTogether(
  fill: (add: (path: string, contents: Contents) => Promise<void>) => Promise<void>,
): Promise<void> {
  const staged: { path: string; place: string; temporary: string }[] = [];
  const discard = () => {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
  };
  const stage = async (path: string, contents: Contents) => {
    const { place, existing } = await destination(path);
    const temporary = join(dirname(place), `.inkpass-${randomBytes(6).toString('hex')}.tmp`);
    await mkdir(dirname(place), { recursive: true });
    staged.push({ path, place, temporary });
    await writeFile(temporary, contents, { flag: 'wx', flush: true });
    // Some file systems have no modes.
    if (existing) await chmod(temporary, existing.mode).catch(() => {});
  };
  if (unfinished.size === 0) process.once('exit', discardUnfinished);
  unfinished.add(discard);
  try {
    await fill((path, contents) => stage(path, contents).catch(cannotWrite(path)));
    // Synchronous, so that no signal handler runs between two files.
    for (const { path, place, temporary } of staged) {
      try {
        renameSync(temporary, place);
      } catch (error) {
        cannotWrite(path)(error);
      }
    }
  } finally {
    discard();
    unfinished.delete(discard);
    if (unfinished.size === 0) process.off('exit', discardUnfinished);
  }
}

export const writeFilesWhole = (files: Record<string, Contents>) =>
  writeTogether(async (add) => {
    for (const [path, contents] of Object.entries(files)) await add(path, contents);
  });

export const writeFileWhole = (path: string, contents: Contents) => writeTogether((add) => add(path, contents));
