// One of a scene's objects, with its model, its parts and its materials looked up.
import type { Animation } from '../animation/clip.ts';
import { cleanMesh } from '../mesh/clean.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { memo } from '../util/cache.ts';
import { InkpassError } from '../util/errors.ts';
import { sameData } from '../util/plain-data.ts';
import type { MaterialResolver, UsedMaterial } from './material-resolver.ts';
import type { Model } from './model.ts';
import { layoutOf, type ModelLayout, type ModelPrimitive } from './model-layout.ts';
import { type ResolvedParts, resolveParts } from './parts.ts';
import { withPartMaterial } from './resolve.ts';
import type { Scene, SceneObject } from './schema/scene.ts';
import { suggest } from './schema/values.ts';
import { makeShape } from './shapes/shapes.ts';
import { objectMatrix } from './transform.ts';

/** It never changes. A changed object gets a new one, which shares by identity each field that is as it was. */
export interface Placement {
  index: number;
  object: SceneObject;
  model: Model;
  layout: ModelLayout;
  /** From the model's space to the world. */
  matrix: Float64Array;
  clip?: Animation;
  /** An index into the model's `variants`. */
  variant?: number;
  parts: ResolvedParts;
  /** For each of `layout.primitives`. */
  materials: UsedMaterial[];
}

export interface PlacementContext {
  scene: Scene;
  resolver: MaterialResolver;
  model(file: string): Model | undefined;
}

/** The item that a name or an index picks. */
export function choose<Item extends { name: string }>(
  items: Item[] | undefined,
  key: string | number,
  where: string,
): Item {
  const found = typeof key === 'number' ? items?.[key] : items?.find(({ name }) => name === key);
  if (found) return found;
  const names = (items ?? []).map(({ name }) => name);
  const hint = typeof key === 'number' ? `it has ${names.length}, counted from 0` : suggest(key, names);
  throw new InkpassError(`${where}: the file has no ${JSON.stringify(key)}; ${hint}`);
}

export const isVisible = ({ object, parts }: Placement, node: number): boolean =>
  object.visible !== false && !parts.hidden.has(node);

const loneModels = new WeakMap<Mesh, Model>();

function modelOf(context: PlacementContext, { file, shape, detail, mesh: given }: SceneObject, index: number): Model {
  const mesh = shape ? makeShape(shape, detail) : given && cleanMesh(given, `scene: objects[${index}].mesh`);
  const model = mesh ? memo(loneModels, mesh, () => ({ nodes: [{ parts: [{ mesh }] }] })) : context.model(file ?? '');
  if (model) return model;
  throw new InkpassError(
    `scene: objects[${index}]: "${file}" is not loaded; use loadScene, or mergeScenes to join two`,
  );
}

function clipOf({ animation, file }: SceneObject, { animations }: Model): Animation | undefined {
  if (animation === undefined) return animations?.[0];
  return animation === false ? undefined : choose(animations, animation, `${file}: animation`);
}

function variantOf({ variant, file }: SceneObject, { variants = [] }: Model, index: number): number | undefined {
  return variant === undefined
    ? undefined
    : variants.indexOf(choose(variants, variant, `${file ?? `scene: objects[${index}]`}: variant`));
}

/** The name of the file's material that a primitive has in the placement's variant. */
export const materialNameOf = ({ variant }: Pick<Placement, 'variant'>, { materialName, variants }: ModelPrimitive) =>
  (variant === undefined ? undefined : variants?.[variant]) ?? materialName;

function materialsOf(
  { scene, resolver }: PlacementContext,
  { object, model, layout, parts, variant }: Omit<Placement, 'materials'>,
) {
  const known = new Map<unknown, Map<string, UsedMaterial>>();
  return layout.primitives.map((primitive) => {
    const { node, mesh } = primitive;
    const materialName = materialNameOf({ variant }, primitive);
    const own = parts.materials.get(node);
    const painted = Boolean(mesh.colors);
    return memo(
      memo(known, own, () => new Map()),
      `${painted} ${JSON.stringify(materialName)}`,
      () => resolver.resolve(scene, withPartMaterial(object, own, materialName), model, materialName, painted),
    );
  });
}

function samePaint(a: Omit<Placement, 'materials'>, b: Placement): boolean {
  const [mine, theirs] = [a.parts.materials, b.parts.materials];
  return (
    a.variant === b.variant &&
    sameData(a.object.material, b.object.material) &&
    sameData(a.object.overrides, b.object.overrides) &&
    (mine === theirs ||
      (mine.size === theirs.size && [...mine].every(([node, material]) => sameData(material, theirs.get(node)))))
  );
}

const sameTransform = (a: SceneObject, b: SceneObject) =>
  sameData(a.position, b.position) &&
  sameData(a.rotation, b.rotation) &&
  sameData(a.scale, b.scale) &&
  sameData(a.matrix, b.matrix) &&
  a.up === b.up;

/** It takes from `previous` whatever still holds. With `restyled`, the scene's own materials may have changed. */
export function place(
  context: PlacementContext,
  object: SceneObject,
  index: number,
  previous?: Placement,
  restyled = false,
): Placement {
  const sameSource =
    previous?.object.file === undefined &&
    object.mesh === previous?.object.mesh &&
    object.shape === previous?.object.shape &&
    object.detail === previous?.object.detail;
  const model = previous && sameSource && object.file === undefined ? previous.model : modelOf(context, object, index);
  const like = previous?.model === model ? previous : undefined;
  if (like?.object === object && like.index === index && !restyled) return like;

  const placement: Placement = {
    index,
    object,
    model,
    layout: like?.layout ?? layoutOf(model, object.file ?? `scene: objects[${index}].mesh`),
    matrix: like && sameTransform(like.object, object) ? like.matrix : objectMatrix(object, model),
    clip: clipOf(object, model),
    variant: variantOf(object, model, index),
    parts:
      like && sameData(like.object.parts, object.parts) && sameData(like.object.isolate, object.isolate)
        ? like.parts
        : resolveParts(object, model, `scene: objects[${index}]`),
    materials: like?.materials ?? [],
  };
  if (!like || restyled || !samePaint(placement, like)) {
    const materials = materialsOf(context, placement);
    if (!like || materials.some((material, i) => material !== like.materials[i])) placement.materials = materials;
  }
  return placement;
}
