// Which parts show, and the scene's objects after one is hidden, shown or isolated.
import type { SceneObject } from 'inkpass';
import { ancestry, type PartNode, type PartTree, settingsOf, subtree } from './part-tree.ts';

/** For each of the tree's nodes, 1 if any mesh of it, or under it, is visible. */
export function visibleNodes({ nodes }: PartTree, objects: SceneObject[]): Uint8Array {
  const [hidden, isolated, visible] = [0, 0, 0].map(() => new Uint8Array(nodes.length));
  let kept = new Set<string | undefined>();
  for (const node of nodes) {
    const { index, parent, part, meshes, children } = node;
    const { isolate } = objects[node.object];
    if (!parent) kept = new Set(isolate);
    const whole = !isolate || (!children.length && isolate.length > 0);
    hidden[index] = Number(settingsOf(objects, node)?.visible === false || (parent ? hidden[parent.index] : 0));
    isolated[index] = Number(parent ? isolated[parent.index] || kept.has(part) : whole);
    visible[index] = Number(meshes.length > 0 && !hidden[index] && isolated[index]);
  }
  for (const { index, parent } of nodes.toReversed()) if (parent) visible[parent.index] |= visible[index];
  return visible;
}

/** Without the keys that are undefined. */
const defined = <Value extends object>(value: Value) =>
  Object.fromEntries(Object.entries(value).filter(([, own]) => own !== undefined)) as Value;

/** Takes `visible: false` from the object, and from those of its parts that `matches`. */
function unhide(object: SceneObject, matches: (part: string) => boolean): SceneObject {
  const parts = Object.entries(object.parts ?? {})
    .map(([name, own]) => [name, matches(name) ? defined({ ...own, visible: undefined }) : own] as const)
    .filter(([, own]) => Object.keys(own).length > 0);
  return defined({ ...object, visible: undefined, parts: parts.length ? Object.fromEntries(parts) : undefined });
}

export function hide(objects: SceneObject[], node: PartNode): SceneObject[] {
  const object = objects[node.object];
  const hidden = { ...settingsOf(objects, node), visible: false };
  return objects.with(
    node.object,
    node.part === undefined ? hidden : { ...object, parts: { ...object.parts, [node.part]: hidden } },
  );
}

/** Shows all of it. If its object is hidden, the rest of that stays so. */
export function show(objects: SceneObject[], tree: PartTree, node: PartNode): SceneObject[] {
  const object = objects[node.object];
  const holders = ancestry(node).map(({ part }) => part);
  const names = new Set([...holders, ...subtree(tree, node).map(({ part }) => part)]);
  let isolate = object.visible === false ? [] : object.isolate;
  if (node.part === undefined) isolate = undefined;
  else if (isolate && !isolate.some((name) => holders.includes(name))) isolate = [...isolate, node.part];
  return objects.with(node.object, defined({ ...unhide(object, (name) => names.has(name)), isolate }));
}

/** What is hidden under it stays hidden, unless all of it is. */
export function isolate(objects: SceneObject[], tree: PartTree, node: PartNode): SceneObject[] {
  const shown = visibleNodes(tree, objects)[node.index] ? objects : show(objects, tree, node);
  return shown.map((object, index) =>
    index === node.object
      ? defined({ ...object, isolate: node.part === undefined ? undefined : [node.part] })
      : { ...object, visible: false },
  );
}

const hidesAny = ({ visible, isolate, parts = {} }: SceneObject) =>
  visible === false || Boolean(isolate) || Object.values(parts).some((own) => own.visible === false);

export const anyHidden = (objects: SceneObject[]) => objects.some(hidesAny);

export const showAll = (objects: SceneObject[]) =>
  objects.map((object) => (hidesAny(object) ? defined({ ...unhide(object, () => true), isolate: undefined }) : object));
