// The files that a scene file names.
import type { Assets, Image, Model } from '../scene/model.ts';
import type { Material } from '../scene/schema/material.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Source } from './io/source.ts';
import { identify, loadModel } from './load-model.ts';
import { decodeText, quote } from './parsing/text.ts';

/** For each kind of texture, the texel that changes least. It stands in for an image that cannot be had. */
const NEUTRAL = {
  colorMap: [255, 255, 255, 255],
  normalMap: [128, 128, 255, 255],
  roughnessMetallicMap: [255, 255, 255, 255],
  emissiveMap: [0, 0, 0, 255],
  shadeMap: [255, 255, 255, 255],
  shadingShiftMap: [0, 0, 0, 255],
  matcapMap: [0, 0, 0, 255],
  rimMap: [255, 255, 255, 255],
  outlineWidthMap: [255, 255, 255, 255],
};

/** Each material, with its key in the file. */
function* materialsOf({ materials = {}, objects }: Scene): Generator<[string, Material]> {
  for (const [name, material] of Object.entries(materials)) yield [`materials.${name}`, material];
  for (const [i, object] of objects.entries()) {
    const parts = Object.entries(object.parts ?? {}).map(([name, part]) => [`.parts.${name}`, part] as const);
    for (const [key, { material, overrides = {} }] of [['', object] as const, ...parts]) {
      if (typeof material === 'object') yield [`objects[${i}]${key}.material`, material];
      for (const [name, changes] of Object.entries(overrides)) yield [`objects[${i}]${key}.overrides.${name}`, changes];
    }
  }
}

function environmentFiles({ environment }: Scene): string[] {
  if (typeof environment === 'string') return [environment];
  if (typeof environment !== 'object') return [];
  return [...(environment.file ? [environment.file] : []), ...(environment.faces ?? [])];
}

/** A texture that cannot be had is a warning. Anything else that is missing is an error. */
export async function loadAssets(scene: Scene, source: Source): Promise<Assets> {
  const models = new Map<string, Model>();
  const images = new Map<string, Image>();
  const texts = new Map<string, string>();
  const open = async (name: string, what: string, key: string) => {
    const file = await source.open(name, what, key);
    if (file.moved) source.warn(`${quote(name)} is not there, so ${quote(file.source.name)} is used`, key);
    return file;
  };
  const addImage = async (name: string, what: string, key: string) => {
    if (images.has(name)) return;
    const file = await open(name, what, key);
    const radiance = file.bytes[0] === 0x23 && file.bytes[1] === 0x3f;
    images.set(
      name,
      radiance
        ? (await import('./images/hdr.ts')).loadHdr(file.bytes, file.source)
        : await file.source.decode(file.bytes),
    );
  };

  for (const name of environmentFiles(scene)) await addImage(name, 'environment', 'environment');
  for (const [key, { ramp, shader }] of materialsOf(scene)) {
    if (ramp) await addImage(ramp, 'ramp', `${key}.ramp`);
    if (shader?.file && shader.code === undefined && !texts.has(shader.file)) {
      texts.set(shader.file, decodeText((await open(shader.file, 'shader', `${key}.shader.file`)).bytes));
    }
  }
  for (const [key, material] of materialsOf(scene)) {
    for (const slot of Object.keys(NEUTRAL) as (keyof typeof NEUTRAL)[]) {
      const texture = material[slot];
      const name = typeof texture === 'object' ? texture.file : texture;
      if (!name) continue;
      await addImage(name, 'texture', `${key}.${slot}`).catch((error) => {
        source.warnOf(error);
        images.set(name, { width: 1, height: 1, data: Uint8Array.from(NEUTRAL[slot]) });
      });
    }
  }
  const details = new Map<string | undefined, number>();
  for (const { file, detail } of scene.objects) if (detail) details.set(file, Math.max(detail, details.get(file) ?? 0));
  const byPath = new Map<string, Model>();
  for (const [i, { file: name }] of scene.objects.entries()) {
    if (name === undefined || models.has(name)) continue;
    const file = await open(name, 'model', `objects[${i}].file`);
    // Objects of one file share its triangles, so it gets the finest that any asks for.
    file.source.detail ??= details.get(name);
    const model = byPath.get(file.source.path) ?? (await loadModel(await identify(file)));
    byPath.set(file.source.path, model);
    models.set(name, model);
  }
  return { models: Object.fromEntries(models), images: Object.fromEntries(images), texts: Object.fromEntries(texts) };
}
