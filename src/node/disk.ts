import { constants, open, readdir } from 'node:fs/promises';
import { sep } from 'node:path';
import type { FileSystem } from '../loaders/io/types.ts';
import { limits } from '../util/limits.ts';

const causes: Record<string, string> = {
  ENOENT: 'no such file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its symbolic links form a loop',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  EROFS: 'the disk is read-only',
  ERR_INVALID_ARG_VALUE: 'not a valid path',
};

/** A file system error in plain words, without its path. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return causes[code] ?? message;
}

/** The loaders' paths use `/` on every system. */
export const withSlashes = (path: string) => path.replaceAll(sep, '/');

async function readRegularFile(path: string): Promise<Uint8Array> {
  // Without O_NONBLOCK, opening a named pipe waits for a writer.
  const file = await open(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const stats = await file.stat();
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? causes.EISDIR : 'is not a regular file');
    if (stats.size > limits.fileBytes) {
      throw new Error(`is ${Math.ceil(stats.size / 2 ** 20)} MiB, past the limit of ${limits.fileBytes / 2 ** 20} MiB`);
    }
    // A plain view, because a Buffer's `slice` does not copy.
    const { buffer, byteOffset, length } = await file.readFile();
    return new Uint8Array(buffer, byteOffset, length);
  } finally {
    await file.close();
  }
}

/** Local files only: a URL is a path like any other, and so is never fetched. */
export const disk: FileSystem = {
  read: (path) =>
    readRegularFile(path).catch((error) => {
      throw new Error(causeOf(error));
    }),
  list: (folder) => readdir(folder),
};
