// What `inkpass view` puts in the page's query: `manifest`, which lists a model's files, and `watch`, which tells of changes.
import type { LoadOptions } from 'inkpass';

export interface Manifest {
  input: string;
  /** By path. */
  urls: Record<string, string>;
  options: Pick<LoadOptions, 'up' | 'detail' | 'decodeTimeout'>;
}

/** A link must not make the page fetch from another site. */
export function sameOrigin(url: string, base: string): string {
  const resolved = new URL(url, base);
  if (resolved.origin !== new URL(base).origin) throw new Error(`${url}: only this site’s own files can be opened`);
  return resolved.href;
}

export function queryUrl(name: 'manifest' | 'watch'): string | undefined {
  const url = new URLSearchParams(location.search).get(name);
  return url ? sameOrigin(url, location.href) : undefined;
}

export async function fetchManifest(url: string, signal: AbortSignal): Promise<Manifest> {
  const response = await fetch(url, { cache: 'no-store', signal });
  if (!response.ok) throw new Error(`${url}: the server answered ${response.status}`);
  const { input, files, up, detail, decodeTimeout } = (await response.json().catch(() => null)) ?? {};
  if (typeof input !== 'string' || typeof files !== 'object' || !files) {
    throw new Error(`${url}: expected JSON with "input" and "files"`);
  }
  const urls = Object.entries(files).map(([path, file]) => [path, sameOrigin(String(file), location.href)]);
  return {
    input,
    urls: Object.fromEntries(urls),
    options: { up: up === 'y' || up === 'z' ? up : undefined, detail, decodeTimeout },
  };
}
