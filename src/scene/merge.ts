import { sameData } from '../util/plain-data.ts';
import { lookUp } from './resolve.ts';
import type { Material } from './schema/material.ts';
import type { PartSettings, Scene, SceneObject } from './schema/scene.ts';

const mapValues = <Value>(table: Record<string, Value>, change: (value: Value) => Value) =>
  Object.fromEntries(Object.entries(table).map(([key, value]) => [key, change(value)]));

/** Both tables in one. Where they give one name to different things, the second's is numbered, as `rename` tells. */
function union<Value>(first: Record<string, Value> = {}, second: Record<string, Value> = {}, same = Object.is) {
  const table = new Map(Object.entries(first));
  const names = new Map<string, string>();
  for (const [name, value] of Object.entries(second)) {
    let free = name;
    const taken = () =>
      table.has(free) ? !same(table.get(free), value) : free !== name && lookUp(second, free) !== undefined;
    for (let n = 2; taken(); n++) free = name.replace(/(\.\w+)?$/, ` (${n})$1`);
    table.set(free, value);
    names.set(name, free);
  }
  return { table: Object.fromEntries(table), rename: (name: string) => names.get(name) ?? name };
}

function mergeTwo(first: Scene, second: Scene): Scene {
  const models = union(first.assets?.models, second.assets?.models);
  const images = union(first.assets?.images, second.assets?.images);
  const texts = union(first.assets?.texts, second.assets?.texts);

  const renameFiles = (material: Material): Material => {
    const entries = Object.entries(material).map(([key, value]) => {
      const rename =
        key === 'shader' ? texts.rename : key === 'ramp' || key.endsWith('Map') ? images.rename : undefined;
      if (!rename || !value) return [key, value];
      if (typeof value === 'string') return [key, rename(value)];
      const { file } = value as { file?: string };
      return [key, file === undefined ? value : { ...(value as object), file: rename(file) }];
    });
    return Object.fromEntries(entries);
  };
  const materials = union(first.materials, mapValues(second.materials ?? {}, renameFiles), sameData);
  const repaint = <Settings extends PartSettings>(settings: Settings): Settings => {
    const { material, overrides } = settings;
    return {
      ...settings,
      ...(material && { material: typeof material === 'string' ? materials.rename(material) : renameFiles(material) }),
      ...(overrides && { overrides: mapValues(overrides, renameFiles) }),
    };
  };
  const adopt = (object: SceneObject): SceneObject => ({
    ...repaint(object),
    ...(object.file !== undefined && { file: models.rename(object.file) }),
    ...(object.parts && { parts: mapValues(object.parts, repaint) }),
  });

  return {
    ...first,
    ...((first.materials || second.materials) && { materials: materials.table }),
    objects: [...first.objects, ...second.objects.map(adopt)],
    assets: { models: models.table, images: images.table, texts: texts.table },
    warnings: [...(first.warnings ?? []), ...(second.warnings ?? [])],
  };
}

/** The objects of all the scenes, with their materials and loaded files, under the first one's settings. */
export const mergeScenes = (first: Scene, ...others: Scene[]): Scene => others.reduce(mergeTwo, first);
