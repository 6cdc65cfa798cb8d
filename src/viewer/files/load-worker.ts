import { type LoadProgress, loadScene } from 'inkpass';
import { serveJob } from './job.ts';
import type { Manifest } from './manifest.ts';

export type LoadRequest = { files: Record<string, File> } | Manifest;

type Report = (progress: LoadProgress) => void;

async function fetchAll(urls: Manifest['urls'], report: Report): Promise<Record<string, ArrayBuffer>> {
  const entries = Object.entries(urls);
  let done = 0;
  const fetchOne = async ([file, url]: [string, string]) => {
    const response = await fetch(url, { cache: 'no-store' });
    if (!response.ok) throw new Error(`${file}: the server answered ${response.status}`);
    const bytes = await response.arrayBuffer();
    report({ stage: 'reading', file, fraction: ++done / entries.length });
    return [file, bytes];
  };
  return Object.fromEntries(await Promise.all(entries.map(fetchOne)));
}

serveJob(async (request: LoadRequest, onProgress: Report) => {
  if ('files' in request) {
    // Given by name, a lone archive is what the scene names, and not a path within it that no disk has.
    const paths = Object.keys(request.files);
    return loadScene(paths.length === 1 ? paths[0] : '', { files: request.files, onProgress });
  }
  return loadScene(request.input, { ...request.options, files: await fetchAll(request.urls, onProgress), onProgress });
});
