// Files in memory: dropped files, a folder, or what an archive holds.
import { InkpassError } from '../../util/errors.ts';
import { limits } from '../../util/limits.ts';
import { formatNames, formats } from '../formats/registry.ts';
import { decodeText, quote } from '../parsing/text.ts';
import { pastLimit } from '../refusals.ts';
import { type Entries, tidyPath } from './entries.ts';
import type { Files } from './finder.ts';
import { baseName, extensionOf, foldName } from './paths.ts';
import type { FileMap } from './types.ts';

/** The order in which kinds of file are taken for the main one. */
const MAIN_KINDS = ['json', ...formats.flatMap(({ extensions }) => extensions), 'zip'];
/** Sites that offer models often put the original in an archive within the archive. */
const MOST_NESTING = 2;

/** What macOS adds to a folder or an archive. */
const isLitter = (path: string) => /(^|\/)(__MACOSX\/|\._)/.test(path);

export function entriesOf(map: FileMap): Entries {
  const read = async (file: FileMap[string]) => {
    if (ArrayBuffer.isView(file)) return file;
    if (!('size' in file)) return new Uint8Array(file);
    if (file.size > limits.fileBytes) throw new Error(pastLimit('fileBytes', file.size));
    return new Uint8Array(await file.arrayBuffer());
  };
  return new Map(Object.entries(map).map(([path, file]) => [tidyPath(path), () => read(file)]));
}

/** Each archive among the entries also becomes a folder of its own name. `outer` is for the entries of an archive. */
export async function memoryFiles(entries: Entries, outer?: { bytes: number }): Promise<Required<Omit<Files, 'urls'>>> {
  const budget = outer ?? { bytes: 0 };
  const all: Entries = new Map();
  const add = async (more: Entries, folder: string, depth: number) => {
    for (const [name, read] of more) {
      const path = folder + name;
      if (isLitter(path)) continue;
      all.set(path, read);
      if (extensionOf(path) !== 'zip' || depth >= MOST_NESTING) continue;
      const { zipEntries } = await import('./zip.ts');
      // An archive that cannot be opened stays a file, and says why if it is asked for.
      const inner = await read()
        .then((bytes) => zipEntries(bytes, path, budget))
        .catch(() => undefined);
      if (inner) await add(inner, `${path}/`, depth + 1);
    }
  };
  await add(entries, '', outer ? 1 : 0);

  const paths = [...all.keys()];
  return {
    paths,
    read: async (path) => all.get(tidyPath(path))?.() ?? Promise.reject(new Error('no such file')),
    list: async (folder) => {
      const start = folder === '.' ? '' : folder.replace(/\/?$/, '/');
      const inside = paths.filter((path) => path.startsWith(start));
      return [...new Set(inside.map((path) => path.slice(start.length).split('/')[0]))];
    },
  };
}

/** Those of an assembly's files that none of the others uses. */
async function unreferenced(paths: string[], references: RegExp, read: Files['read']): Promise<string[]> {
  const used = new Set<string>();
  for (const path of paths) {
    const text = await read(path)
      .then(decodeText)
      .catch(() => '');
    for (const [, name] of text.matchAll(references)) used.add(foldName(baseName(tidyPath(name))));
  }
  const roots = paths.filter((path) => !used.has(foldName(baseName(path))));
  return roots.length ? roots : paths;
}

/** The scene file or model that the rest serve, and other models that it was chosen over. */
export async function findMainFile(
  { paths, read }: Required<Omit<Files, 'urls'>>,
  place: string,
): Promise<{ path: string; warning?: string }> {
  const depth = (path: string) => path.split('/').length;
  for (const kind of MAIN_KINDS) {
    let found: string[] = [];
    for (const path of paths.filter((path) => extensionOf(path) === kind)) {
      const text =
        kind === 'json' &&
        (await read(path)
          .then(decodeText)
          .catch(() => ''));
      if (text === false || (/"objects"\s*:/.test(text) && /"version"\s*:/.test(text))) found.push(path);
    }
    if (!found.length) continue;
    const references = formats.find(({ extensions }) => extensions.includes(kind))?.references;
    if (references && found.length > 1) found = await unreferenced(found, references, read);
    const [path, ...others] = found.sort((a, b) => depth(a) - depth(b) || (a < b ? -1 : 1));
    const names = others.slice(0, 3).map(quote).join(', ') + (others.length > 3 ? ' and others' : '');
    return { path, ...(others.length && { warning: `was opened, and not ${names}` }) };
  }
  // A lone file may be misnamed, and then its content will tell.
  if (paths.length === 1) return { path: paths[0] };
  const names = paths
    .slice(0, 5)
    .map((path) => quote(baseName(path)))
    .join(', ');
  throw new InkpassError(`${place}: there is no scene, ${formatNames('or')} file${names && ` among ${names}`}`);
}
