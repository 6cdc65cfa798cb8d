import { watchedFetch } from '../browser/io.ts';
import { loadScene } from '../browser/load-scene.ts';
import type { LoadProgress } from '../loaders/io/types.ts';
import type { Scene } from '../scene/schema/scene.ts';

/** As `loadScene`, but it tells how far each download is, and `signal` ends those too. */
export function download(
  url: string,
  signal: AbortSignal,
  onProgress: (progress: LoadProgress) => void,
): Promise<Scene> {
  const files = watchedFetch({
    signal,
    onProgress: (file, fraction) => onProgress({ stage: 'reading', file, fraction }),
  });
  return loadScene(url, { files, signal, onProgress });
}
