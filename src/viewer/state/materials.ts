// Which materials a scene has, and where an edit to each belongs.
import { type Material, resolveSettings, type Scene } from 'inkpass';
import {
  ancestry,
  type PartNode,
  type PartRef,
  type PartSettings,
  type PartTree,
  pathOf,
  settingsOf,
  subtree,
  variantOf,
} from './part-tree.ts';
import type { Path } from './paths.ts';

export interface MaterialEntry extends PartRef {
  /** The name of the file's own material. */
  materialName?: string;
  label: string;
  /** Where its edits go. */
  path: Path;
  /** The parts that an edit changes. */
  users: Set<PartNode>;
}

export const materialKey = ({ path }: Pick<MaterialEntry, 'path'>) => JSON.stringify(path);

/** The names of the file's materials on a node's own meshes, in the variant that shows. */
function namesOn(scene: Scene, { object, meshes }: PartNode): (string | undefined)[] {
  const variant = variantOf(scene, scene.objects[object]);
  return meshes.map(({ material, variants }) => variants?.[variant] ?? material);
}

/** The material that one of a node's meshes has in common with others: a named one, its holder's, or its file's. */
function sharedEntry(scene: Scene, node: PartNode, materialName: string | undefined): Omit<MaterialEntry, 'users'> {
  const holders = ancestry(node);
  const root = holders[holders.length - 1];
  const holder = holders.find((one) => settingsOf(scene.objects, one)?.material) ?? root;
  const { material, overrides } = settingsOf(scene.objects, holder) ?? {};
  const { object, part, label } = holder;
  if (typeof material === 'string') return { object, part, label: material, path: ['materials', material] };
  if ((material || !scene.objects[object].file) && !overrides)
    return { object, part, label, path: [...pathOf(holder), 'material'] };
  const own =
    materialName && (scene.objects.length > 1 || holder !== root) ? `${label}: ${materialName}` : materialName;
  const path = [...pathOf(holder), 'overrides', materialName ?? '*'];
  return { object, part, materialName, label: own ?? label, path };
}

/** All of the objects that `listMaterials` reads, beside their tree. */
export function materialUseKey(objects: Scene['objects']): string {
  const useOf = ({ material, overrides }: PartSettings) => [
    typeof material === 'string' ? material : !material,
    !overrides,
  ];
  const painted = ({ parts = {} }: Scene['objects'][number]) =>
    Object.entries(parts).flatMap(([name, part]) => (part.material ? [name, useOf(part)] : []));
  return JSON.stringify(objects.map((object) => [useOf(object), object.variant, painted(object)]));
}

/** One entry for each material, by `materialKey`. */
export function listMaterials(scene: Scene, { nodes }: PartTree): Map<string, MaterialEntry> {
  const entries = new Map<string, MaterialEntry>();
  for (const node of nodes) {
    for (const name of namesOn(scene, node)) {
      const found = sharedEntry(scene, node, name);
      const key = materialKey(found);
      entries.set(key, entries.get(key) ?? { ...found, users: new Set() });
      entries.get(key)?.users.add(node);
    }
  }
  return entries;
}

/**
 * Where to edit a selected part alone, and the material that it shares. `clicked` names the file's material that was
 * under the pointer: with none, an edit is to all that the part has.
 */
export function partMaterials(
  scene: Scene,
  tree: PartTree,
  entries: Map<string, MaterialEntry>,
  selected: PartNode,
  clicked?: string,
): { own: MaterialEntry; shared?: MaterialEntry } {
  const users = subtree(tree, selected).filter(({ meshes }) => meshes.length);
  const names = new Set(users.flatMap((node) => namesOn(scene, node)));
  const one = names.size > 1 && clicked !== undefined && names.has(clicked) ? clicked : undefined;
  const materialName = one ?? [...names][0];
  const first = users.find((node) => namesOn(scene, node).includes(materialName));
  const shared = first && entries.get(materialKey(sharedEntry(scene, first, materialName)));
  const { object, part, label, index, end } = selected;
  const overridden = settingsOf(scene.objects, selected)?.overrides;
  const isAlone = shared && [...shared.users].every((user) => user.index >= index && user.index < end);
  const isMasked = overridden && !(shared?.part === part && shared?.path.includes('overrides'));
  if (isAlone && !isMasked && users.length === 1 && (one !== undefined || names.size === 1)) return { own: shared };
  const key =
    one ?? (overridden && names.size === 1 && Object.hasOwn(overridden, `${materialName}`) ? materialName : '*');
  const path = [...pathOf(selected), 'overrides', key ?? '*'];
  return { own: { object, part, materialName, label, path, users: new Set(users) }, shared };
}

/** The values in effect, with the style's and the defaults filled in. */
export function valuesOf(scene: Scene, { object, part, materialName, path }: MaterialEntry): Material {
  if (path[0] !== 'materials') return resolveSettings(scene).material(object, materialName, part);
  return resolveSettings({ ...scene, objects: [{ shape: 'box', material: String(path[1]) }] }).material(0);
}
