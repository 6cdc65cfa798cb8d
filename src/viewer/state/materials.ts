// Which materials a scene has, and where an edit to each belongs.
import type { Scene, SceneObject } from 'inkpass';
import type { Path } from './paths.ts';
import type { Selection } from './source.ts';

export interface MaterialEntry extends Selection {
  label: string;
  /** Where its edits go. */
  path: Path;
  /** How many objects an edit changes. */
  users: number;
}

export const baseName = (path: string) => path.split(/[/\\]/).at(-1) ?? path;

/** The names of the materials that a file's parts use. A part with none gives `undefined`. */
function ownMaterials({ assets }: Scene, { file }: SceneObject): (string | undefined)[] {
  if (!file) return [undefined];
  const nodes = assets?.models?.[file]?.nodes ?? [];
  return [...new Set(nodes.flatMap(({ parts = [] }) => parts.map(({ material }) => material)))];
}

/** One entry for each thing that can be edited: a shared material appears once. */
export function listMaterials(scene: Scene): MaterialEntry[] {
  const entries: MaterialEntry[] = [];
  const shared = new Map<string, MaterialEntry>();
  for (const [object, item] of scene.objects.entries()) {
    const { material, overrides, file, shape } = item;
    const name = item.name ?? (file ? baseName(file) : `${shape ?? 'object'} ${object + 1}`);
    if (typeof material === 'string' && !overrides) {
      const entry = shared.get(material) ?? { object, label: material, path: ['materials', material], users: 0 };
      if (entry.users++ === 0) entries.push(entry);
      shared.set(material, entry);
    } else if ((material || !file) && !overrides) {
      entries.push({ object, label: name, path: ['objects', object, 'material'], users: 1 });
    } else {
      const names = ownMaterials(scene, item);
      for (const materialName of names) {
        const own = materialName ?? (names.length > 1 ? 'all parts' : name);
        const label = scene.objects.length > 1 && own !== name ? `${name}: ${own}` : own;
        entries.push({
          object,
          materialName,
          label,
          path: ['objects', object, 'overrides', materialName ?? '*'],
          users: 1,
        });
      }
    }
  }
  return entries;
}

export function findMaterial(scene: Scene, entries: MaterialEntry[], selection?: Selection): MaterialEntry | undefined {
  if (!selection) return undefined;
  const { material, overrides } = scene.objects[selection.object] ?? {};
  if (typeof material === 'string' && !overrides)
    return entries.find(({ path }) => path[0] === 'materials' && path[1] === material);
  const ofObject = entries.filter(({ object }) => object === selection.object);
  return ofObject.find(({ materialName }) => materialName === selection.materialName) ?? ofObject[0];
}
