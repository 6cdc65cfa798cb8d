// A 3MF package as nodes and materials. This runs on a thread of its own.
import type { ModelNode } from '../../../scene/model.ts';
import type { Material, Texture } from '../../../scene/schema/material.ts';
import type { Reporter } from '../../decoders/reporter.ts';
import { tidyPath } from '../../io/entries.ts';
import { foldName, percentDecoded } from '../../io/paths.ts';
import { zipEntries } from '../../io/zip.ts';
import { quote } from '../../parsing/text.ts';
import { XmlReader } from '../../parsing/xml.ts';
import { causeOf } from '../../refusals.ts';
import { placeItems } from './build-items.ts';
import { type ModelPart, readModelPart } from './model-part.ts';
import { readProject } from './slicers.ts';
import { Palette } from './surfaces.ts';

export interface Package {
  nodes: ModelNode[];
  materials: Map<string, Material>;
  /** The files of the textures, by their `file`. */
  images: Map<string, Uint8Array>;
}

/** The Open Packaging Conventions compare names without case, and may percent-encode them. */
const keyOf = (path: string) => foldName(percentDecoded(tidyPath(path))).replace(/^\//, '');

export async function readPackage({ bytes }: { bytes: Uint8Array }, reporter: Reporter): Promise<Package> {
  const { name } = reporter;
  const entries = new Map([...zipEntries(bytes, name, { bytes: 0 })].map(([path, read]) => [keyOf(path), read]));
  const read = async (path: string) =>
    entries
      .get(keyOf(path))?.()
      .catch((error) => reporter.fail(`cannot read ${quote(path)}: ${causeOf(error)}`));

  let rootPath = entries.has('3d/3dmodel.model')
    ? '3D/3dmodel.model'
    : [...entries.keys()].find((key) => key.endsWith('.model'));
  const links = new XmlReader((await read('_rels/.rels')) ?? new Uint8Array(), `${name}/_rels/.rels`);
  while (links.next()) if (links.text('Type')?.endsWith('/3dmodel')) rootPath = links.text('Target');

  const total = { triangles: 0 };
  const byKey = new Map<string, ModelPart>();
  const parts = new Map<string, ModelPart>();
  const missing: string[] = [];
  const paths = new Set([rootPath ?? reporter.fail('has no 3D model part')]);
  for (const path of paths) {
    const content = byKey.has(keyOf(path)) ? undefined : await read(path);
    const partName = `${name}/${path.replace(/^\//, '')}`;
    if (content) byKey.set(keyOf(path), readModelPart(new XmlReader(content, partName), partName, total, reporter));
    const part = byKey.get(keyOf(path));
    if (!part) missing.push(quote(path));
    else parts.set(path, part);
    if (!part || !content) continue;
    for (const uses of [part.items, ...Array.from(part.objects.values(), ({ components }) => components)]) {
      for (const use of uses) if (use.path) paths.add(use.path);
    }
  }
  if (missing.length) reporter.fail(`needs ${missing.slice(0, 20).join(', ')}, which the package does not hold`);

  const project = await readProject(read, name).catch((error) => {
    reporter.warn(`its slicer's settings are passed over: ${causeOf(error)}`);
    return { objects: new Map(), filaments: [] };
  });
  const palette = new Palette(reporter);
  const [root] = parts.values();
  const nodes = placeItems({ root, parts, project, palette, reporter });
  if (!nodes.some(({ parts }) => parts?.length)) {
    const isSliced = [...entries.keys()].some((key) => key.endsWith('.gcode'));
    reporter.fail(isSliced ? 'holds sliced G-code, and no model: save the project instead' : 'has no triangles');
  }

  const images: Package['images'] = new Map();
  for (const { colorMap } of palette.materials.values()) {
    const file = (colorMap as Texture | undefined)?.file;
    if (!file || images.has(file)) continue;
    const image = await (entries.get(keyOf(file))?.() ?? Promise.reject(new Error('no such file'))).catch((error) =>
      reporter.warn(`cannot read texture ${quote(file)}: ${causeOf(error)}`),
    );
    if (image) images.set(file, image);
  }
  return { nodes, materials: palette.materials, images };
}
