// A part is a named node of a model, with all that is under it.
import { subtreesOf } from '../animation/hierarchy.ts';
import { memo } from '../util/cache.ts';
import { InkpassError } from '../util/errors.ts';
import type { Model } from './model.ts';
import type { PartSettings, SceneObject } from './schema/scene.ts';
import { suggest } from './schema/values.ts';
import { transformMatrix } from './transform.ts';

export interface Part {
  name: string;
  /** Its own and its children's, every instance counted. */
  triangles: number;
  children: Part[];
}

/** A node's `material`, in place of the object's, and the `overrides` of the parts that hold it, outermost first. */
export interface PartMaterial {
  material?: PartSettings['material'];
  overrides: NonNullable<PartSettings['overrides']>[];
}

/** What an object's `parts` and `isolate` do, by node. */
export interface ResolvedParts {
  offsets: ReadonlyMap<number, Float64Array>;
  hidden: ReadonlySet<number>;
  /** Nodes that are painted alike share one entry. */
  materials: ReadonlyMap<number, PartMaterial>;
}

export const NO_PARTS: ResolvedParts = { offsets: new Map(), hidden: new Set(), materials: new Map() };

const knownNames = new WeakMap<Model, { names: string[]; nodes: Map<string, number> }>();

function namesOf(model: Model) {
  return memo(knownNames, model, () => {
    const nodes = new Map<string, number>();
    model.nodes.forEach(({ name }, node) => {
      if (name && !nodes.has(name)) nodes.set(name, node);
    });
    const repeats = new Map<string, number>();
    const names = model.nodes.map(({ name }, node) => {
      const base = name || `node ${node}`;
      let unique = base;
      while ((nodes.get(unique) ?? node) !== node) {
        repeats.set(base, (repeats.get(base) ?? 1) + 1);
        unique = `${base} (${repeats.get(base)})`;
      }
      nodes.set(unique, node);
      return unique;
    });
    return { names, nodes };
  });
}

/** One for each node: its own, or "node 7" where it has none, or "bolt (2)" where an earlier node has it. */
export const partNames = (model: Model): string[] => namesOf(model).names;

/** A model's nodes as a tree. */
export function partTree(model: Model): Part[] {
  const parts = partNames(model).map((name): Part => ({ name, triangles: 0, children: [] }));
  const roots: Part[] = [];
  model.nodes.forEach(({ parent }, node) => {
    (parent === undefined ? roots : parts[parent].children).push(parts[node]);
  });
  for (let node = parts.length - 1; node >= 0; node--) {
    const { parent, parts: own = [], instances } = model.nodes[node];
    const copies = instances ? instances.length / 16 : 1;
    for (const { mesh } of own) parts[node].triangles += (copies * mesh.indices.length) / 3;
    if (parent !== undefined) parts[parent].triangles += parts[node].triangles;
  }
  return roots;
}

/** The node that a part's name stands for. `where` begins the message about a name that the model lacks. */
export function findPart({ file }: SceneObject, model: Model, name: string, where: string): number {
  const { names, nodes } = namesOf(model);
  const node = file === undefined ? undefined : nodes.get(name);
  if (node !== undefined) return node;
  const hint = suggest(name, file === undefined ? [] : names);
  throw new InkpassError(`${where}: there is no part ${JSON.stringify(name)}; ${hint}`);
}

/** `where` names the object in a message. */
export function resolveParts(object: SceneObject, model: Model, where: string): ResolvedParts {
  const { parts, isolate } = object;
  if (!parts && !isolate) return NO_PARTS;
  const listed = Object.entries(parts ?? {}).map(([name, settings]) => ({
    node: findPart(object, model, name, `${where}.parts`),
    settings,
  }));
  const offsets = new Map<number, Float64Array>();
  const materials = new Map<number, PartMaterial>();
  // Parents come first, so a child's material wins.
  for (const { node, settings } of listed.sort((a, b) => a.node - b.node)) {
    const { position, rotation, scale, matrix, material, overrides } = settings;
    if ((position ?? rotation ?? scale ?? matrix) !== undefined) offsets.set(node, transformMatrix(settings));
    if (!material && !overrides) continue;
    const outer = material ? { material, overrides: [] } : (materials.get(node) ?? { overrides: [] });
    const own = overrides ? { ...outer, overrides: [...outer.overrides, overrides] } : outer;
    for (const under of subtreesOf(model, [node])) materials.set(under, own);
  }
  const hiddenRoots = listed.filter(({ settings }) => settings.visible === false).map(({ node }) => node);
  const hidden = new Set(subtreesOf(model, hiddenRoots));
  if (isolate) {
    const roots = isolate.map((name) => findPart(object, model, name, `${where}.isolate`));
    const kept = new Set(subtreesOf(model, roots));
    for (const node of model.nodes.keys()) if (!kept.has(node)) hidden.add(node);
  }
  return { offsets, hidden, materials };
}
