// A scene as one list of primitives, each a mesh with a material and one or more places.

import type { Animation } from '../animation/clip.ts';
import { compose, multiply } from '../math/matrix.ts';
import type { Vec3 } from '../math/vector.ts';
import { radians } from '../math/vector.ts';
import { cleanMesh } from '../mesh/clean.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { idOf, memo } from '../util/cache.ts';
import { InkpassError } from '../util/errors.ts';
import { limits } from '../util/limits.ts';
import type { Image, Model } from './model.ts';
import { type FullMaterial, layered, lookUp, materialLayers, resolveMaterial, styleOf } from './resolve.ts';
import type { Material } from './schema/material.ts';
import type { Scene, SceneObject } from './schema/scene.ts';
import { suggest } from './schema/values.ts';
import { makeShape } from './shapes/shapes.ts';

/** One of the scene's `objects`. */
export interface Placement {
  index: number;
  object: SceneObject;
  model: Model;
  /** From the model's space to the world. */
  matrix: Float64Array;
  clip?: Animation;
}

export interface UsedMaterial {
  index: number;
  values: FullMaterial;
  /** The image that one of its keys names. */
  image(key: keyof Material, file: string): Image;
}

export interface Primitive {
  placement: Placement;
  node: number;
  mesh: Mesh;
  material: UsedMaterial;
  materialName?: string;
  /** Its instances have the identities from this one on. They count from 1. */
  firstId: number;
  count: number;
}

export interface FlatScene {
  placements: Placement[];
  primitives: Primitive[];
  materials: UsedMaterial[];
  /** How many identities there are. */
  objects: number;
  triangles: number;
  /** Seconds. */
  duration: number;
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

const turn = (axis: number, degrees: number) => {
  const half = radians(degrees) / 2;
  return compose(undefined, [0, 1, 2].map((i) => (i === axis ? Math.sin(half) : 0)).concat(Math.cos(half)));
};

function objectMatrix({ position, rotation = [0, 0, 0], scale = 1, up }: SceneObject): Float64Array {
  const factors: Vec3 = typeof scale === 'number' ? [scale, scale, scale] : scale;
  let matrix = compose(position);
  for (const axis of [2, 1, 0]) if (rotation[axis]) matrix = multiply(matrix, turn(axis, rotation[axis]));
  matrix = multiply(matrix, compose(undefined, undefined, factors));
  return up === 'z' ? multiply(matrix, [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1]) : matrix;
}

const loneModels = new WeakMap<Mesh, Model>();

function place(scene: Scene, object: SceneObject, index: number): Placement {
  const { file, shape, detail, animation } = object;
  const mesh = shape ? makeShape(shape, detail) : object.mesh;
  const model = mesh
    ? memo(loneModels, mesh, () => ({ nodes: [{ parts: [{ mesh }] }] }))
    : lookUp(scene.assets?.models, file);
  if (!model) throw new InkpassError(`scene: objects[${index}]: "${file}" is not loaded; use loadScene`);
  const clip =
    animation === undefined
      ? model.animations?.[0]
      : animation === false
        ? undefined
        : choose(model.animations, animation, `${file}: animation`);
  return { index, object, model, matrix: objectMatrix(object), clip };
}

function refusePast(count: number, limit: number, what: string): void {
  if (count > limit) throw new InkpassError(`scene: has more than the limit of ${limit.toLocaleString('en')} ${what}`);
}

export function flatten(scene: Scene): FlatScene {
  refusePast(scene.objects.length, limits.instances, 'objects');
  const style = styleOf(scene);
  const materials = new Map<string, UsedMaterial>();

  function materialFor({ object, model }: Placement, name: string | undefined, mesh: Mesh): UsedMaterial {
    const { fromFile, fromScene } = materialLayers(scene, object, model, name);
    const bare = !fromFile && !object.material && !mesh.colors;
    return memo(materials, `${fromFile && idOf(fromFile)} ${bare} ${JSON.stringify(fromScene)}`, () => {
      refusePast(materials.size + 1, limits.materials, 'materials');
      return {
        index: materials.size,
        values: resolveMaterial(style, layered(fromFile, fromScene), bare),
        image(key, file) {
          const [named, embedded] = [lookUp(scene.assets?.images, file), lookUp(model.images, file)];
          const image = key in fromScene ? (named ?? embedded) : embedded;
          if (!image) throw new InkpassError(`scene: ${key}: "${file}" is not loaded; use loadScene`);
          if (image.data.length !== image.width * image.height * 4 || !image.data.length) {
            throw new InkpassError(`scene: ${key}: "${file}" needs four values for each of its pixels`);
          }
          return image;
        },
      };
    });
  }

  const placements = scene.objects.map((object, index) => place(scene, object, index));
  const primitives: Primitive[] = [];
  let [objects, triangles, duration] = [0, 0, 0];
  for (const placement of placements) {
    const source = placement.object.file ?? `scene: objects[${placement.index}].mesh`;
    duration = Math.max(duration, placement.clip?.duration ?? 0);
    placement.model.nodes.forEach(({ parts: own = [], instances }, node) => {
      const count = own.length ? (instances ? instances.length / 16 : 1) : 0;
      refusePast(objects + count, limits.instances, 'objects and instances');
      for (const { mesh: given, material: materialName } of count ? own : []) {
        const mesh = cleanMesh(given, source);
        if (!mesh.indices.length) continue;
        const material = materialFor(placement, materialName, mesh);
        primitives.push({ placement, node, mesh, material, materialName, firstId: objects + 1, count });
        triangles += (count * mesh.indices.length) / 3;
      }
      objects += count;
    });
  }
  return { placements, primitives, materials: [...materials.values()], objects, triangles, duration };
}
