// Keeps the files that were opened in the browser's own storage, so that a reload can open them again.
import { createStore, del, get, keys, set } from 'idb-keyval';
import { notify } from '../state/messages.ts';
import { openScenes } from '../state/session.ts';

/** By their paths within whatever was dropped or chosen. */
export type Files = Record<string, File>;

/** A tab that was closed leaves its files behind. They go when the viewer is next used, after this long. */
const KEEP_MS = 7 * 24 * 3600 * 1000;

const store = createStore('inkpass', 'files');
const inMemory = new Map<string, Files>();

/** It begins with the time, so that age can be told without reading the files. */
export const newFilesId = () => `${Date.now()} ${Math.random().toString(36).slice(2)}`;

export async function storeFiles(id: string, files: Files, name: string): Promise<void> {
  inMemory.set(id, files);
  try {
    // A `File` is only a view of the disk, and cannot be read once the file there has changed.
    const copies = Object.entries(files).map(async ([path, file]) => [
      path,
      new File([await file.arrayBuffer()], path),
    ]);
    await set(id, Object.fromEntries(await Promise.all(copies)), store);
    inMemory.delete(id);
  } catch {
    notify('note', `${name} will have to be opened again after a reload`, ['The browser has no room to keep it.']);
  }
}

export async function storedFiles(id: string | undefined): Promise<Files | undefined> {
  if (id === undefined) return undefined;
  try {
    return inMemory.get(id) ?? (await get<Files>(id, store));
  } catch {
    return undefined;
  }
}

/** Removes these, and any that are old and not open here. */
export async function removeFiles(...ids: (string | undefined)[]): Promise<void> {
  const isOld = (id: string) =>
    Date.now() - Number.parseInt(id, 10) > KEEP_MS && !openScenes.peek().some(({ filesId }) => filesId === id);
  for (const id of ids) inMemory.delete(id ?? '');
  try {
    for (const id of await keys<string>(store)) if (ids.includes(id) || isOld(id)) await del(id, store);
  } catch {
    // With no storage, there is nothing to remove.
  }
}
