import { signal } from '@preact/signals';
import { notifyError } from '../state/messages.ts';
import { openFiles } from './open.ts';

/** True while files are held over the page. */
export const dropping = signal(false);

async function filesIn(entry: FileSystemEntry): Promise<[string, File][]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: [string, File][][] = [];
  // A reader gives a folder's entries in batches, and then an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.filter(({ name }) => !name.startsWith('.')).map(filesIn))));
  }
}

/** The items are emptied when the event ends, so they are all read before the first await. */
async function droppedFiles({ items }: DataTransfer): Promise<Record<string, File>> {
  const lists = [...items].map((item): Promise<[string, File][]> | [string, File][] => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return filesIn(entry);
    return file ? [[file.name, file]] : [];
  });
  return Object.fromEntries((await Promise.all(lists)).flat());
}

export function listenToDrops(): void {
  // Entering a child comes before leaving its parent, so the count is zero only outside the page.
  let depth = 0;
  const on = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', depthAfter: (files: DataTransfer) => number) =>
    addEventListener(
      type,
      (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        depth = Math.max(depthAfter(event.dataTransfer), 0);
        dropping.value = depth > 0;
      },
      { capture: true },
    );
  on('dragenter', () => depth + 1);
  on('dragover', () => depth);
  on('dragleave', () => depth - 1);
  on('drop', (transfer) => {
    droppedFiles(transfer).then(openFiles, (error) => notifyError('Could not read what was dropped', error));
    return 0;
  });
}
