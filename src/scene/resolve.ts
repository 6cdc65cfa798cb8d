// What a scene leaves unsaid comes from its style, and then from the schema's defaults.
import * as v from 'valibot';
import { memo } from '../util/cache.ts';
import type { Model } from './model.ts';
import { findPart, type PartMaterial, resolveParts } from './parts.ts';
import type { Light } from './schema/light.ts';
import { type Lines, linesSchema } from './schema/lines.ts';
import { type Material, materialSchema, type Texture, textureSchema } from './schema/material.ts';
import type { Scene, SceneObject } from './schema/scene.ts';
import type { Color } from './schema/values.ts';
import { type Style, styles } from './styles.ts';

export type FullMaterial = v.InferOutput<typeof materialSchema> &
  Required<Pick<Material, 'alphaMode' | 'roughnessAcross'>>;
export type FullLines = v.InferOutput<typeof linesSchema>;

export interface Settings {
  lines: FullLines | false;
  /** Without those that `useLights` adds. */
  lights: Light[];
  ambient: Color;
  background: Color | 'transparent';
  environment: NonNullable<Scene['environment']>;
  /** The values in effect for one of `objects`, for one of its file's materials, and on one of its parts. */
  material(object: number, materialName?: string, part?: string): Material;
}

/** In a scene made in code, a key that is `undefined` counts as left out. */
export function layered<Value extends object>(...layers: (Partial<Value> | undefined)[]): Value {
  const entries = layers.flatMap((layer) => Object.entries(layer ?? {}));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Value;
}

/** The entry, if the table has it as its own: a user's name may be "constructor". */
export const lookUp = <Value>(table: Record<string, Value> | undefined, key: string | undefined): Value | undefined =>
  table && key !== undefined && Object.hasOwn(table, key) ? table[key] : undefined;

/** Shallow: a nested object has defaults of its own only once it is given. */
export const defaultsOf = <Schema extends { entries: v.ObjectEntries }>(schema: Schema): object =>
  Object.fromEntries(Object.entries(schema.entries).map(([key, entry]) => [key, v.getDefault(entry)]));

const materialDefaults = defaultsOf(materialSchema);
const linesDefaults = defaultsOf(linesSchema);
const textureDefaults = defaultsOf(textureSchema);

/** A material's map, which may be just a file's name. */
export const resolveTexture = (map: string | Texture | undefined): Required<Texture> =>
  layered(textureDefaults, typeof map === 'string' ? { file: map } : map);

export const styleOf = (scene: Scene): Style => styles[scene.style ?? 'cel'];
export const usesDefaultRig = (scene: Scene): boolean => !scene.lights && !scene.objects.some((o) => o.useLights);

const withoutMToon = new WeakMap<Material, Material>();

/** An avatar's own toon look stands in for the default style. Any other style was asked for, and takes its place. */
function underStyle(material: Material | undefined, { style = 'cel' }: Scene): Material | undefined {
  if (material?.shading !== 'mtoon' || style === 'cel') return material;
  return memo(withoutMToon, material, () => {
    const { shading: _shading, shadeColor: _shadeColor, lines, ...rest } = material;
    // Eyes and brows are decals, which have no outline in any style.
    return lines === false && rest.alphaMode ? { ...rest, lines } : rest;
  });
}

/** A part's material before the style: what its file gave, and what the scene lays over that. */
export function materialLayers(
  scene: Scene,
  { material, overrides }: SceneObject,
  model: Model | undefined,
  name: string | undefined,
): { fromFile?: Material; fromScene: Material } {
  const named = typeof material === 'string' ? lookUp(scene.materials, material) : material;
  return {
    fromFile: named ? undefined : underStyle(lookUp(model?.materials, name), scene),
    fromScene: layered(named, lookUp(overrides, '*'), lookUp(overrides, name)),
  };
}

/** The `material` and `overrides` that hold on a part of `object`, for the file's material of this name. */
export function withPartMaterial(object: SceneObject, part: PartMaterial | undefined, name?: string): SceneObject {
  if (!part) return object;
  const tables = part.material ? part.overrides : [object.overrides, ...part.overrides];
  const changes = layered<Material>(...tables.flatMap((table) => [lookUp(table, '*'), lookUp(table, name)]));
  return { ...object, material: part.material ?? object.material, overrides: { '*': changes } };
}

/** `bare` is for a part that nothing has coloured. */
export function resolveMaterial(style: Style, own: Material, bare: boolean): FullMaterial {
  const picksModel =
    own.shading === undefined ? own.diffuseTerm || own.specularTerm : own.shading !== style.material.shading;
  const base: Material = picksModel ? { shading: 'lambert' } : style.material;
  const material = layered<FullMaterial>(
    materialDefaults,
    base as FullMaterial,
    bare ? { color: style.color } : {},
    own as FullMaterial,
  );
  material.alphaMode ??= material.opacity < 1 ? 'blend' : 'opaque';
  material.roughnessAcross ??= material.roughness;
  return material;
}

export function resolveLines(scene: Scene): FullLines | false {
  const { lines: styled } = styleOf(scene);
  if (!(scene.lines ?? styled)) return false;
  const own = typeof scene.lines === 'object' ? scene.lines : {};
  // A style's heavier outline gives way to the scene's width, which is for every kind of line.
  const base = { ...styled, ...(own.width !== undefined && { silhouettes: undefined }) };
  return layered<Lines>(linesDefaults, base, own) as FullLines;
}

/** The settings in effect, with the style's and the default values filled in. */
export function resolveSettings(scene: Scene): Settings {
  const style = styleOf(scene);
  const rigged = usesDefaultRig(scene);
  return {
    lines: resolveLines(scene),
    lights: rigged ? style.lights : (scene.lights ?? []),
    ambient: scene.ambient ?? (rigged ? style.ambient : [0, 0, 0]),
    background: scene.background ?? style.background ?? '#ffffff',
    environment: scene.environment ?? (rigged && Boolean(style.environment)),
    material(index, name, part) {
      let object = scene.objects[index];
      const model = lookUp(scene.assets?.models, object.file);
      if (model && part !== undefined) {
        const where = `scene: objects[${index}]`;
        const node = findPart(object, model, part, where);
        object = withPartMaterial(object, resolveParts(object, model, where).materials.get(node), name);
      }
      const { fromFile, fromScene } = materialLayers(scene, object, model, name);
      const parts = model?.nodes.flatMap((node) => node.parts ?? []).filter((part) => part.material === name);
      const painted = (parts ?? [object]).some(({ mesh }) => mesh?.colors);
      return resolveMaterial(style, layered(fromFile, fromScene), !fromFile && !object.material && !painted);
    },
  };
}
