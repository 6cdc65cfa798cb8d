// Builds the WGSL that picks among a scene's lighting models. It holds only those in use.
import type { Source } from '../../gpu/shader.ts';
import type { UsedMaterial } from '../../scene/flatten.ts';
import type { Assets } from '../../scene/model.ts';
import { type FullMaterial, lookUp } from '../../scene/resolve.ts';
import type { Material } from '../../scene/schema/material.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { diffuseTerms, type Shading, shadings, specularTerms } from '../../scene/shadings.ts';
import { LruCache } from '../../util/cache.ts';
import { InkpassError } from '../../util/errors.ts';

const files = import.meta.glob<Source>('../../../wgsl/lighting/{brdf,looks}/*.wgsl', {
  eager: true,
  import: 'default',
});
const fileOf = (name: string) => files[`../../../wgsl/lighting/${name}.wgsl`];
const identifier = (name: string) => name.replaceAll('-', '_');

/** WGSL expressions for the two functions that wgsl/lighting/lighting.wgsl calls. */
interface LightingModel {
  sources: Source[];
  reflected?: string;
  finished: string;
}

export interface LightingModels {
  sources: Source[];
  /** For each material, the index of its model. */
  indices: number[];
}

const AMBIENT = 'frame.ambient * s.color';

/** Naming a term makes a smooth model, even of a look. */
function modelOf({ shading, diffuseTerm, specularTerm }: FullMaterial): Shading {
  const named: Shading = shadings[shading];
  if (!diffuseTerm && !specularTerm) return named;
  const pair = 'diffuse' in named ? named : shadings.lambert;
  return { diffuse: diffuseTerm ?? pair.diffuse, specular: specularTerm ?? pair.specular };
}

export const isMToon = (material: FullMaterial): boolean => !material.shader && modelOf(material) === shadings.mtoon;

export function isLitAtVertices(material: FullMaterial): boolean {
  return material.interpolation !== 'phong' && !('perPixel' in modelOf(material) && !material.shader);
}

/** Whether its model reads a surface's roughness or metalness. */
export function readsFinish(material: FullMaterial): boolean {
  const model = modelOf(material);
  const keys =
    'diffuse' in model ? [...diffuseTerms[model.diffuse], ...specularTerms[model.specular]] : model.parameters;
  return Boolean(material.shader) || keys.some((key) => key === 'roughness' || key === 'metallic');
}

function builtInModel(material: FullMaterial): LightingModel {
  const shading = modelOf(material);
  if (!('diffuse' in shading)) {
    const sources = [fileOf(`looks/${material.shading}`)];
    const reflected = isMToon(material)
      ? 'light_mtoon(s, l, activeLight.radiance * arrival.falloff, arrival.visible)'
      : undefined;
    return { sources, reflected, finished: `look_${identifier(material.shading)}(s, sum)` };
  }
  const terms = Object.entries(shading).flatMap(([half, name]) => (name === 'none' ? [] : [`${half}-${name}`]));
  const sum = terms.map((term) => `${identifier(term)}(s, l)`).join(' + ') || 'vec3f(0.0)';
  const ambient = shading.diffuse === 'metallic' ? `${AMBIENT} * (1.0 - s.metallic)` : AMBIENT;
  return {
    sources: terms.map((name) => fileOf(`brdf/${name}`)),
    reflected: `select(vec3f(0.0), light * (${sum}), dot(s.normal, l) > 0.0)`,
    finished: shading.specular === 'metallic' ? `${ambient} + reflection(s)` : ambient,
  };
}

/** Pipelines are cached by the identity of their sources, so equal text must be one object. */
const interned = new LruCache<Source>(512);
const intern = (source: Source) => interned.get(`${source.file}\n${source.code}`, () => source);

async function compileUserModel(
  device: GPUDevice,
  { shader = {} }: Material,
  prefix: string,
  assets?: Assets,
): Promise<LightingModel> {
  const code = shader.code ?? lookUp(assets?.texts, shader.file);
  if (code === undefined) throw new InkpassError(`scene: "${shader.file}" is not loaded; use loadScene`);
  const { prepareUserShader } = await import('../../shaders/user-shader.ts');
  const surface = '(frame.toWorld * vec4f(s.position, 1.0)).xyz, directionToWorld(s.normal), directionToWorld(s.view)';
  const rest = 's.color, s.roughness, s.metallic, s.pixel, directionToWorld(l), light, shaderValues()';
  return {
    sources: [intern(await prepareUserShader({ ...shader, code }, prefix, device))],
    reflected: `${prefix}entry(${surface}, ${rest})`,
    finished: AMBIENT,
  };
}

function switchOf(expressions: (string | undefined)[]): string {
  const cases = expressions.map((expression, i) => (expression ? `case ${i}u: { return ${expression}; }\n` : ''));
  return `switch ${expressions.length > 1 ? 'material.model' : '0u'} {\n${cases.join('')}default: { return vec3f(0.0); }\n}`;
}

/** Materials share a user's model when only the values of its parameters differ. */
function keyOf({ shader, shading, diffuseTerm, specularTerm }: Material): string {
  if (!shader) return `${shading} ${diffuseTerm} ${specularTerm}`;
  const kinds = Object.entries(shader.parameters ?? {}).map(([name, value]) => [
    name,
    typeof value === 'string' ? 3 : [value].flat().length,
  ]);
  return JSON.stringify({ ...shader, parameters: kinds });
}

/** Each of a scene's own shaders, or why it did not compile. */
export type UserModels = ReadonlyMap<string, LightingModel | Error>;

/** Those of the scene's named materials too, for `updateObject`. One that is not in use may be faulty. */
export async function compileUserModels(device: GPUDevice, scene: Scene, used: UsedMaterial[]): Promise<UserModels> {
  const all = [...used.map(({ values }) => values), ...Object.values(scene.materials ?? {})];
  const examples = new Map(all.filter(({ shader }) => shader).map((material) => [keyOf(material), material]));
  const models = new Map<string, LightingModel | Error>();
  for (const [i, key] of [...examples.keys()].sort().entries()) {
    const compiling = compileUserModel(device, examples.get(key) as Material, `user${i}_`, scene.assets);
    models.set(key, await compiling.catch((error) => error));
  }
  for (const { values } of used) if (values.shader) userModelOf(values, models);
  return models;
}

export function userModelOf(material: Material, models: UserModels): LightingModel {
  const model = models.get(keyOf(material));
  if (model instanceof Error) throw model;
  if (model) return model;
  const name = material.shader?.file ? `"${material.shader.file}"` : 'its code';
  throw new InkpassError(`shader: ${name} is not loaded; give it to setScene, in an object or in "materials"`);
}

export function lightingModels(materials: FullMaterial[], userModels: UserModels): LightingModels {
  const keys = materials.map(keyOf);
  const examples = new Map(keys.map((key, i) => [key, materials[i]]));
  const order = [...examples.keys()].sort();
  const models = order
    .map((key) => examples.get(key) as FullMaterial)
    .map((material) => (material.shader ? userModelOf(material, userModels) : builtInModel(material)));
  const code = `fn reflected(s: Surface, l: vec3f, light: vec3f, arrival: Arriving) -> vec3f { ${switchOf(models.map((m) => m.reflected))} }
fn finished(s: Surface, sum: LightSum) -> vec3f { ${switchOf(models.map((m) => m.finished))} }`;
  return {
    sources: [...new Set(models.flatMap((model) => model.sources)), intern({ file: 'the choice of models', code })],
    indices: keys.map((key) => order.indexOf(key)),
  };
}
