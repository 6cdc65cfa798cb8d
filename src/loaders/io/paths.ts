// Paths as `FileSystem` spells them. URLs keep their percent-encoding.

/** A scheme has two letters or more, which tells it from a drive. */
export const isUrl = (path: string) => /^[a-z][a-z\d+.-]+:\/\//i.test(path) || /^(data|blob):/i.test(path);

/** A scheme and host, a server, a drive, or a lone slash. Empty for a relative path. */
export const rootOf = (path: string) => /^(([a-z][a-z\d+.-]+:)?\/\/[^/]*\/?|[a-z]:\/|\/)?/i.exec(path)?.[0] ?? '';

export const baseName = (path: string) => path.slice(path.lastIndexOf('/') + 1);

/** Empty, or ends in a slash. */
export const folderOf = (path: string) => path.slice(0, path.lastIndexOf('/') + 1);

export const withoutQuery = (url: string) => url.replace(/[?#].*/s, '');

/** In lower case, with no dot. */
export const extensionOf = (path: string) => /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '';

/** `name` as seen from `folder`, with `.` and `..` worked out. */
export function joinPath(folder: string, name: string): string {
  const path = rootOf(name) ? name : folder + name;
  const root = rootOf(path);
  const steps: string[] = [];
  for (const step of path.slice(root.length).split('/')) {
    if (step === '..' && (root || (steps.length && steps.at(-1) !== '..'))) steps.pop();
    else if (step && step !== '.') steps.push(step);
  }
  return root + steps.join('/');
}

/** Equal for names that Windows or macOS would take for the same. */
export const foldName = (name: string) => name.normalize('NFC').toLowerCase();

/** Leaves a name with a stray `%` as it is. */
export function percentDecoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
