// A scene's objects and their parts, as one tree.
import { partNames, type Scene, type SceneObject } from 'inkpass';

/** One of the scene's `objects`, or one of its parts by name. */
export interface PartRef {
  object: number;
  part?: string;
}

type Model = NonNullable<NonNullable<Scene['assets']>['models']>[string];
type MeshUse = NonNullable<Model['nodes'][number]['parts']>[number];

export interface PartNode extends PartRef {
  label: string;
  /** Its place in the tree's `nodes`. Those under it follow, up to `end`. */
  index: number;
  end: number;
  /** From 1. */
  level: number;
  parent?: PartNode;
  children: PartNode[];
  /** Its own, without its children's. A shape has one with no material. */
  meshes: readonly Omit<MeshUse, 'mesh'>[];
}

export interface PartTree {
  /** Depth first. */
  nodes: PartNode[];
  /** One for each object. */
  roots: PartNode[];
  find(ref: PartRef | undefined): PartNode | undefined;
}

export const baseName = (path: string) => path.split(/[/\\]/).at(-1) ?? path;

export const modelOf = ({ assets }: Scene, { file }: SceneObject): Model | undefined =>
  file !== undefined && assets?.models && Object.hasOwn(assets.models, file) ? assets.models[file] : undefined;

/** The index of the variant that shows, or −1 for the file's own materials. */
export function variantOf(scene: Scene, object: SceneObject): number {
  if (typeof object.variant === 'number') return object.variant;
  return modelOf(scene, object)?.variants?.findIndex(({ name }) => name === object.variant) ?? -1;
}

export const objectLabel = ({ name, file, shape }: SceneObject, index: number) =>
  name ?? (file ? baseName(file) : `${shape ?? 'object'} ${index + 1}`);

const meshesOf = ({ parts = [], wires = [] }: Model['nodes'][number]) => [...parts, ...wires];

const leaf = (own: PartRef & Pick<PartNode, 'label' | 'meshes'>): PartNode => ({
  ...own,
  index: 0,
  end: 0,
  level: 1,
  children: [],
});

/** Leaves out the nodes with no mesh under them: joints, cameras and lights. */
function addParts(root: PartNode, model: Model): void {
  const names = partNames(model);
  const parts = model.nodes.map((node, i) =>
    leaf({ object: root.object, part: names[i], label: names[i], meshes: meshesOf(node) }),
  );
  for (let i = parts.length - 1; i >= 0; i--) {
    const [part, { parent }] = [parts[i], model.nodes[i]];
    if (!part.meshes.length && !part.children.length) continue;
    part.children.reverse();
    part.parent = parent === undefined ? root : parts[parent];
    part.parent.children.push(part);
  }
  root.children.reverse();
}

/** A model of one node is just its object, unless `loaded` has settings for that node. */
export function buildPartTree(scene: Scene, loaded = scene): PartTree {
  const roots = scene.objects.map((item, object) => {
    const model = modelOf(scene, item);
    const root = leaf({ object, label: objectLabel(item, object), meshes: model ? [] : [{}] });
    if (model?.nodes.length === 1 && !loaded.objects[object]?.parts) root.meshes = meshesOf(model.nodes[0]);
    else if (model) addParts(root, model);
    return root;
  });
  const nodes: PartNode[] = [];
  for (const stack = roots.toReversed(); stack.length; ) {
    const node = stack.pop() as PartNode;
    node.index = nodes.push(node) - 1;
    node.level = (node.parent?.level ?? 0) + 1;
    for (let i = node.children.length - 1; i >= 0; i--) stack.push(node.children[i]);
  }
  for (const node of nodes.toReversed()) node.end = node.children.at(-1)?.end ?? node.index + 1;
  const parts = new Map(nodes.flatMap((node) => (node.parent ? [[`${node.object} ${node.part}`, node]] : [])));
  return {
    nodes,
    roots,
    find(ref) {
      const root = ref && roots[ref.object];
      return root?.children.length && ref?.part !== undefined ? parts.get(`${ref.object} ${ref.part}`) : root;
    },
  };
}

const sameNodes = (a: SceneObject[], b: SceneObject[]) =>
  a === b ||
  (a.length === b.length &&
    a.every(({ name, file, shape }, i) => name === b[i].name && file === b[i].file && shape === b[i].shape));

const known = new WeakMap<Scene, { objects: SceneObject[]; tree: PartTree }>();

/** The tree of `scene`, which is `loaded` with edits. It is the same object unless they add or remove something. */
export function partTreeOf(scene: Scene, loaded: Scene): PartTree {
  const last = known.get(loaded);
  const tree = last && sameNodes(last.objects, scene.objects) ? last.tree : buildPartTree(scene, loaded);
  known.set(loaded, { objects: scene.objects, tree });
  return tree;
}

/** The node, and then each that holds it. */
export function ancestry(node: PartNode): PartNode[] {
  const nodes = [];
  for (let next: PartNode | undefined = node; next; next = next.parent) nodes.push(next);
  return nodes;
}

export const subtree = ({ nodes }: PartTree, { index, end }: PartNode) => nodes.slice(index, end);

export type PartSettings = NonNullable<SceneObject['parts']>[string];

/** The node's own settings in the scene. */
export function settingsOf(objects: SceneObject[], { object, part }: PartRef): PartSettings | undefined {
  const { parts } = objects[object];
  if (part === undefined) return objects[object];
  return parts && Object.hasOwn(parts, part) ? parts[part] : undefined;
}

export const pathOf = ({ object, part }: PartRef) => [
  'objects',
  object,
  ...(part === undefined ? [] : ['parts', part]),
];

/** Drops the settings for parts that a file has lost since they were made. */
export function withoutMissingParts(scene: Scene): Scene {
  const objects = scene.objects.map((object) => {
    const model = modelOf(scene, object);
    if (!model || !(object.parts || object.isolate)) return object;
    const names = new Set(partNames(model));
    const parts = object.parts && Object.fromEntries(Object.entries(object.parts).filter(([name]) => names.has(name)));
    const isolate = object.isolate?.filter((name) => names.has(name));
    return { ...object, parts, isolate: isolate?.length ? isolate : undefined };
  });
  return objects.every((object, i) => object === scene.objects[i]) ? scene : { ...scene, objects };
}
