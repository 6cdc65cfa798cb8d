// Finds a file that another names, though the name was written on some other computer.

import { baseName, folderOf, foldName, isUrl, joinPath, percentDecoded, rootOf, withoutQuery } from './paths.ts';
import type { FileSystem } from './types.ts';

/** Where exporters and people keep textures, from the model's folder. */
const USUAL_FOLDERS = ['textures/', 'texture/', 'tex/', 'maps/', 'images/', 'materials/', '../textures/', '../'];

export interface Files extends FileSystem {
  /** Every path, where they are few and known: files in memory. */
  paths?: string[];
}

export class Finder {
  readonly files: Files;
  private readonly listings = new Map<string, Promise<Map<string, string>>>();

  constructor(files: Files) {
    this.files = files;
  }

  /** The path as the file system spells it, whatever its case. */
  private async respell(path: string): Promise<string | undefined> {
    let found = rootOf(path);
    for (const step of path.slice(found.length).split('/')) {
      const names = await this.listing(found);
      // A folder that cannot be listed may still be passed through.
      const name = step === '..' || !names.size ? step : (names.get(`/${step}`) ?? names.get(foldName(step)));
      if (name === undefined) return undefined;
      found += `${name}/`;
    }
    return found.slice(0, -1);
  }

  /** Names by their folded form, and by a slash and their exact one. */
  private listing(folder: string): Promise<Map<string, string>> {
    let listing = this.listings.get(folder);
    if (!listing) {
      const path = folder === rootOf(folder) ? folder || '.' : folder.slice(0, -1);
      listing = Promise.resolve(this.files.list?.(path))
        .catch(() => [])
        .then((names = []) => new Map(names.flatMap((name) => [foldName(name), `/${name}`].map((key) => [key, name]))));
      this.listings.set(folder, listing);
    }
    return listing;
  }

  /** Where `name` leads as it stands, or nothing if that is on a network which the user did not ask for. */
  private direct(name: string, from: string): string | undefined {
    if (this.files.urls) {
      if (isUrl(name)) return /^https?:/i.test(name) ? name : undefined;
      if (/^[a-z]:\//i.test(name)) return undefined;
      const encoded = name.split('/').map(encodeStep).join('/');
      if (/^\/(?!\/)/.test(name) && isUrl(from)) return joinPath(rootOf(from), encoded.slice(1));
      return joinPath(folderOf(withoutQuery(from)), encoded);
    }
    const remote = isUrl(name) || (name.startsWith('//') && rootOf(name) !== rootOf(from));
    return remote ? undefined : joinPath(folderOf(from), name);
  }

  /** Other places to try: the name with fewer and fewer of its folders, then the usual folders. */
  private elsewhere(name: string, from: string): string[] {
    const steps = (isUrl(name) ? percentDecoded(withoutQuery(name)) : name).slice(rootOf(name).length).split('/');
    const tails = steps.slice(-4).map((_, i, last) => last.slice(i).join('/'));
    const base = steps[steps.length - 1];
    // Each try on a server is a request, so those are few.
    const guesses = this.files.urls ? tails.slice(-2) : [...tails, ...USUAL_FOLDERS.map((folder) => folder + base)];
    const namesakes = this.files.paths?.filter((path) => foldName(baseName(path)) === foldName(base)) ?? [];
    return [
      ...guesses.flatMap((guess) => this.direct(guess, from) ?? []),
      ...(namesakes.length === 1 ? namesakes : []),
    ];
  }

  /** Reads what the file at `from` calls `written`. `moved` says that it was in another folder. Rejects with the bare cause. */
  async read(written: string, from: string): Promise<{ path: string; bytes: Uint8Array; moved: boolean }> {
    let name = written.replace(/^"(.*)"$/, '$1').replaceAll('\\', '/');
    if (/^file:\/\//i.test(name)) name = percentDecoded(name.replace(/^file:\/\/(localhost)?(\/(?=[a-z]:))?/i, ''));
    const direct = this.direct(name, from);
    const decoded = isUrl(name) ? name : percentDecoded(name);
    const near = [direct, this.direct(decoded, from)];
    let failure: unknown = direct
      ? undefined
      : new Error(isUrl(name) ? 'a URL that a file names is not fetched' : 'no such file');
    const tried = new Set<string>();
    for (const place of [...near, ...this.elsewhere(name, from), ...this.elsewhere(decoded, from)]) {
      for (const loose of this.files.list ? [false, true] : [false]) {
        const path = place && loose ? await this.respell(place) : place;
        if (!path || tried.has(path)) continue;
        tried.add(path);
        try {
          return { path, bytes: await this.files.read(path), moved: !near.includes(place) };
        } catch (error) {
          failure ??= error;
        }
      }
    }
    throw failure;
  }
}

/** A lone surrogate has no encoding. */
const encodeStep = (step: string) => encodeURIComponent(step.replace(/\p{Cs}/gu, '\uFFFD'));
