import { joinPath } from './paths.ts';

/** By path: a function that gives the file's bytes. */
export type Entries = Map<string, () => Promise<Uint8Array>>;

export const tidyPath = (path: string) => joinPath('', path.replaceAll('\\', '/'));
