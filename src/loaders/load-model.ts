import type { Model } from '../scene/model.ts';
import { type Format, formatOf } from './formats.ts';
import { findMainFile, memoryFiles } from './memory-files.ts';
import type { OpenFile } from './source.ts';

type ModelFormat = Exclude<Format, 'scene' | 'zip'>;

/** Each is a chunk of its own, fetched when a file needs it. */
const readers = {
  gltf: async () => (await import('./gltf/load.ts')).loadGltf,
  obj: async () => (await import('./obj/load.ts')).loadObj,
  ply: async () => (await import('./ply/load.ts')).loadPly,
  stl: async () => (await import('./stl.ts')).loadStl,
};

/** The file and its format. An archive stands for its main file. */
export async function identify(file: OpenFile): Promise<OpenFile & { format: ModelFormat | 'scene' }> {
  const format = formatOf(file);
  if (format !== 'zip') return { ...file, format };

  const { zipEntries } = await import('./zip.ts');
  const { name } = file.source;
  const budget = { bytes: 0 };
  const files = await memoryFiles(zipEntries(file.bytes, name, budget), `${name}/`, budget);
  const { path, warning } = await findMainFile(files, `${name}: its files`);
  const main = await file.source.readInside(files, path);
  if (warning) main.source.warn(warning);
  const inner = formatOf(main);
  return inner === 'zip' ? main.source.fail('is an archive that holds no model') : { ...main, format: inner };
}

export async function loadModel({ bytes, source, format }: Awaited<ReturnType<typeof identify>>): Promise<Model> {
  if (format === 'scene') return source.fail('is a scene file, where a model was expected');
  const read = await readers[format]();
  source.progress('parsing');
  return read(bytes, source);
}
