import type { HostOptions, LoadOptions } from '../loaders/io/types.ts';
import type { Scene } from '../scene/schema/scene.ts';

/** Reads a model or a scene file, with every file that it names. The loaders are fetched at the first call. */
export async function loadScene(input: string, options: LoadOptions = {}): Promise<Scene> {
  const [loaders, io, { decoders }] = await Promise.all([
    import('../loaders/load-scene.ts'),
    import('./io.ts'),
    import('./decoders.ts'),
  ]);
  const { files = io.fetchFiles, decodeImage = io.decodeImage } = options;
  const hosted: HostOptions = { ...options, files, decodeImage, decoders };
  return loaders.loadScene(input, hosted);
}
