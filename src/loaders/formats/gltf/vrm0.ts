// VRM 0.x keeps its materials as the properties of Unity's shaders. This rewrites them as VRM 1.0 has them.
import * as v from 'valibot';
import { decodeSrgb } from '../../../scene/color.ts';

const table = <Item extends v.GenericSchema>(item: Item) =>
  v.fallback(v.record(v.string(), v.fallback(v.optional(item), undefined)), {});

const propertiesSchema = v.object({
  shader: v.string(),
  floatProperties: table(v.number()),
  vectorProperties: table(v.pipe(v.array(v.number()), v.minLength(3))),
  textureProperties: table(v.pipe(v.number(), v.minValue(0))),
  keywordMap: table(v.boolean()),
});

type Json = Record<string, unknown>;
const isObject = (value: unknown): value is Json => typeof value === 'object' && value !== null;

const OUTLINE_MODES = ['none', 'worldCoordinates', 'screenCoordinates'];
/** Keys that hold an index, or a table of them. */
const INDEX_KEYS = /^(mesh|skin|camera|indices|material|bufferView|sampler|source|inverseBindMatrices|[A-Z_\d]+)$/;

/** Early exporters wrote −1 for an index that they meant to leave out. */
function dropUnsetIndices(value: unknown, depth = 0): void {
  if (!isObject(value) || depth > 8) return;
  for (const [key, inner] of Object.entries(value)) {
    if (inner === -1 && !Array.isArray(value) && INDEX_KEYS.test(key)) delete value[key];
    else dropUnsetIndices(inner, depth + 1);
  }
}

function upgradeMaterial(name: unknown, properties: v.InferOutput<typeof propertiesSchema>): Json {
  const { shader, floatProperties: floats, vectorProperties: vectors, textureProperties, keywordMap } = properties;
  const rgb = (key: string, fallback: number[]) => (vectors[key] ?? fallback).slice(0, 3).map(decodeSrgb);
  // Every map but the matcap lies as the main one does. Unity's v runs upward.
  const [x, y, width, height = 1] = vectors._MainTex ?? [0, 0, 1, 1];
  const placed = { extensions: { KHR_texture_transform: { offset: [x, 1 - height - y], scale: [width, height] } } };
  const map = (key: string, more: Json = placed) => {
    const index = textureProperties[key];
    return index === undefined ? undefined : { index, ...more };
  };

  const blends = keywordMap._ALPHABLEND_ON || (floats._BlendMode ?? 0) > 1 || shader.includes('Transparent');
  const cuts = keywordMap._ALPHATEST_ON || floats._BlendMode === 1 || shader.includes('Cutout');
  const common = {
    name,
    pbrMetallicRoughness: {
      baseColorFactor: [...rgb('_Color', [1, 1, 1]), vectors._Color?.[3] ?? 1],
      baseColorTexture: map('_MainTex'),
    },
    alphaMode: blends ? 'BLEND' : cuts ? 'MASK' : 'OPAQUE',
    alphaCutoff: floats._Cutoff,
    // 0 culls nothing and 1 the front, which glTF cannot say.
    doubleSided: (floats._CullMode ?? 2) < 2,
  };
  if (shader !== 'VRM/MToon') return { ...common, extensions: { KHR_materials_unlit: {} } };

  // The shade ends at N·L = _ShadeShift, and the light is full from a level between that and 1.
  const dark = floats._ShadeShift ?? 0;
  const light = 1 + (dark - 1) * (floats._ShadeToony ?? 0.9);
  const outlineWidthMode = OUTLINE_MODES[floats._OutlineWidthMode ?? 0];
  const mtoon = {
    shadeColorFactor: rgb('_ShadeColor', [0.97, 0.81, 0.86]),
    shadeMultiplyTexture: map('_ShadeTexture'),
    shadingShiftFactor: -(dark + light) / 2,
    shadingToonyFactor: 1 - (light - dark) / 2,
    matcapTexture: map('_SphereAdd', {}),
    parametricRimColorFactor: rgb('_RimColor', [0, 0, 0]),
    parametricRimFresnelPowerFactor: floats._RimFresnelPower ?? 1,
    parametricRimLiftFactor: floats._RimLift,
    rimMultiplyTexture: map('_RimTexture'),
    rimLightingMixFactor: floats._RimLightingMix ?? 0,
    outlineWidthMode,
    // Centimetres; or hundredths of clip space, which is two high.
    outlineWidthFactor: (floats._OutlineWidth ?? 0) * (outlineWidthMode === 'screenCoordinates' ? 0.005 : 0.01),
    outlineWidthMultiplyTexture: map('_OutlineWidthTexture'),
    outlineColorFactor: rgb('_OutlineColor', [0, 0, 0]),
    outlineLightingMixFactor: floats._OutlineColorMode === 1 ? floats._OutlineLightingMix : 0,
  };
  return {
    ...common,
    normalTexture: map('_BumpMap', { ...placed, scale: floats._BumpScale }),
    // Unity keeps a colour that may pass white as linear.
    emissiveFactor: vectors._EmissionColor?.slice(0, 3),
    emissiveTexture: map('_EmissionMap'),
    extensions: { VRMC_materials_mtoon: mtoon },
  };
}

/** Changes `raw`, which has not been checked yet, in place. Any other glTF is left alone. */
export function upgradeVrm0(raw: Json): void {
  const vrm = isObject(raw.extensions) && raw.extensions.VRM;
  if (!isObject(vrm)) return;
  dropUnsetIndices(raw);
  const { materials } = raw;
  if (!Array.isArray(materials) || !Array.isArray(vrm.materialProperties)) return;
  for (const [i, given] of vrm.materialProperties.slice(0, materials.length).entries()) {
    const { success, output } = v.safeParse(propertiesSchema, given);
    if (success && /^VRM\/(MToon$|Unlit)/.test(output.shader))
      materials[i] = upgradeMaterial(materials[i]?.name, output);
  }
}
