import { fileURLToPath } from 'node:url';
import type { HostOptions, LoadOptions } from '../loaders/io/types.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { decoders } from './decoders.ts';
import { disk, withSlashes } from './disk.ts';
import { decodeImage } from './images.ts';

/** Reads a model or a scene file, and the files that it names, from the disk. It fetches nothing. */
export async function loadScene(input: string | URL, options: LoadOptions = {}): Promise<Scene> {
  const { loadScene } = await import('../loaders/load-scene.ts');
  const hosted: HostOptions = {
    ...options,
    files: options.files ?? disk,
    decodeImage: options.decodeImage ?? decodeImage,
    decoders,
  };
  return loadScene(withSlashes(input instanceof URL ? fileURLToPath(input) : input), hosted);
}
