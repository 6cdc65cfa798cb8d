import type { Model } from '../scene/model.ts';
import { detectFormat } from './formats/detect.ts';
import { type Format, formats } from './formats/registry.ts';
import type { Entries } from './io/entries.ts';
import { findMainFile, memoryFiles } from './io/memory-files.ts';
import type { OpenFile } from './io/source.ts';

/** The file and its format. An archive stands for its main file. */
export async function identify(file: OpenFile): Promise<OpenFile & { format: Format | 'scene' }> {
  const format = detectFormat(file);
  if (format !== 'zip') return { ...file, format };

  const { zipEntries } = await import('./io/zip.ts');
  const { name, detail } = file.source;
  const budget = { bytes: 0 };
  const packedFormat = (entries: Entries) => formats.find((format) => format.packs?.([...entries.keys()]));
  const entries = zipEntries(file.bytes, name, budget);
  const packed = packedFormat(entries);
  if (packed) return { ...file, format: packed };
  const files = await memoryFiles(entries, budget);
  const { path, warning } = await findMainFile(files, name);
  const main = await file.source.readInside(files, path);
  main.source.detail = detail;
  if (warning) main.source.warn(warning);
  const inner = detectFormat(main);
  if (inner !== 'zip') return { ...main, format: inner };
  // A plain archive is the main file only if it could not be opened, or holds nothing of use. This throws in the first case.
  const innerPacked = packedFormat(zipEntries(main.bytes, main.source.name, budget));
  return { ...main, format: innerPacked ?? main.source.fail('holds no model, or is nested too deep in archives') };
}

export async function loadModel({ bytes, source, format }: Awaited<ReturnType<typeof identify>>): Promise<Model> {
  if (format === 'scene') return source.fail('is a scene file, where a model was expected');
  const read = await format.reader();
  source.progress('parsing');
  return read(bytes, source);
}
