// The part of glTF 2.0's JSON that is read, with the specification's defaults. Every index is checked against its list.
import * as v from 'valibot';
import type { Source } from '../../io/source.ts';

export const componentBytes = { 5120: 1, 5121: 1, 5122: 2, 5123: 2, 5125: 4, 5126: 4 } as const;
export const typeWidths = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 } as const;

const number = v.pipe(v.number(), v.minValue(-1e18), v.maxValue(1e18));
const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const offset = v.optional(whole, 0);
const name = v.fallback(v.string(), '');
const numbers = (length: number) => v.pipe(v.array(number), v.length(length));
const list = <Item extends v.GenericSchema>(item: Item) => v.optional(v.array(item), []);
const some = <const Entries extends v.ObjectEntries>(entries: Entries) => v.optional(v.object(entries));

const meshopt = (buffer: v.GenericSchema<number>) =>
  some({
    buffer,
    byteOffset: offset,
    byteLength: whole,
    byteStride: v.pipe(whole, v.minValue(1), v.maxValue(256)),
    count: whole,
    mode: v.picklist(['ATTRIBUTES', 'TRIANGLES', 'INDICES']),
    filter: v.optional(v.picklist(['NONE', 'OCTAHEDRAL', 'QUATERNION', 'EXPONENTIAL', 'COLOR']), 'NONE'),
  });

const light = v.object({
  type: v.picklist(['directional', 'point', 'spot']),
  color: v.optional(numbers(3), [1, 1, 1]),
  intensity: v.optional(number, 1),
  range: v.optional(number),
  spot: v.optional(
    v.object({ innerConeAngle: v.optional(number, 0), outerConeAngle: v.optional(number, Math.PI / 4) }),
    {},
  ),
});

const camera = v.variant('type', [
  v.object({ name, type: v.literal('perspective'), perspective: v.object({ yfov: number }) }),
  v.object({ name, type: v.literal('orthographic'), orthographic: v.object({ ymag: number }) }),
]);

function indexInto(listName: string, items: unknown) {
  const count = Array.isArray(items) ? items.length : 0;
  const message = (issue: { received: string }) =>
    `names ${listName}[${issue.received}], but the file has ${count || 'none'}`;
  return v.pipe(whole, v.maxValue(count - 1, message));
}

function materialSchema(texture: v.GenericSchema<number>) {
  const map = some({
    index: texture,
    texCoord: offset,
    scale: v.optional(number, 1),
    extensions: some({
      KHR_texture_transform: some({
        offset: v.optional(numbers(2), [0, 0]),
        rotation: v.optional(number, 0),
        scale: v.optional(numbers(2), [1, 1]),
        texCoord: v.optional(whole),
      }),
    }),
  });
  const one = v.optional(number, 1);
  const zero = v.optional(number, 0);
  const black = v.optional(numbers(3), [0, 0, 0]);
  const white = v.optional(numbers(4), [1, 1, 1, 1]);
  return v.object({
    name,
    pbrMetallicRoughness: v.optional(
      v.object({
        baseColorFactor: white,
        baseColorTexture: map,
        metallicFactor: one,
        roughnessFactor: one,
        metallicRoughnessTexture: map,
      }),
      {},
    ),
    normalTexture: map,
    occlusionTexture: map,
    emissiveTexture: map,
    emissiveFactor: black,
    alphaMode: v.optional(v.picklist(['OPAQUE', 'MASK', 'BLEND']), 'OPAQUE'),
    alphaCutoff: v.optional(number, 0.5),
    doubleSided: v.optional(v.boolean(), false),
    extensions: some({
      KHR_materials_unlit: some({}),
      VRMC_materials_hdr_emissiveMultiplier: some({ emissiveMultiplier: one }),
      VRMC_materials_mtoon: some({
        shadeColorFactor: black,
        shadeMultiplyTexture: map,
        shadingShiftFactor: zero,
        shadingShiftTexture: map,
        shadingToonyFactor: v.optional(number, 0.9),
        matcapFactor: v.optional(numbers(3), [1, 1, 1]),
        matcapTexture: map,
        parametricRimColorFactor: black,
        parametricRimFresnelPowerFactor: v.optional(number, 5),
        parametricRimLiftFactor: zero,
        rimMultiplyTexture: map,
        rimLightingMixFactor: one,
        outlineWidthMode: v.optional(v.picklist(['none', 'worldCoordinates', 'screenCoordinates']), 'none'),
        outlineWidthFactor: zero,
        outlineWidthMultiplyTexture: map,
        outlineColorFactor: black,
        outlineLightingMixFactor: one,
      }),
      KHR_materials_emissive_strength: some({ emissiveStrength: one }),
      KHR_materials_transmission: some({ transmissionFactor: v.optional(number, 0), transmissionTexture: map }),
      KHR_materials_pbrSpecularGlossiness: some({
        diffuseFactor: white,
        diffuseTexture: map,
        specularFactor: v.optional(numbers(3), [1, 1, 1]),
        glossinessFactor: one,
        specularGlossinessTexture: map,
      }),
    }),
  });
}

/** The JSON before it is checked. */
export type RawGltf = Record<string, unknown> & {
  extensions?: { KHR_lights_punctual?: { lights?: unknown }; KHR_materials_variants?: { variants?: unknown } };
};

function gltfSchema(raw: RawGltf) {
  const index = (listName: string) => indexInto(listName, raw[listName]);
  const [accessor, bufferView, node] = ['accessors', 'bufferViews', 'nodes'].map(index);
  const attributes = v.record(v.string(), accessor);
  const variant = indexInto('variants', raw.extensions?.KHR_materials_variants?.variants);
  const image = v.optional(index('images'));
  return v.object({
    buffers: list(v.object({ uri: v.optional(v.string()), byteLength: whole })),
    bufferViews: list(
      v.object({
        buffer: index('buffers'),
        byteOffset: offset,
        byteLength: whole,
        // Early exporters wrote 0 for tightly packed data.
        byteStride: v.optional(
          v.pipe(
            whole,
            v.transform((stride) => stride || undefined),
          ),
        ),
        extensions: some({
          EXT_meshopt_compression: meshopt(index('buffers')),
          KHR_meshopt_compression: meshopt(index('buffers')),
        }),
      }),
    ),
    accessors: list(
      v.object({
        bufferView: v.optional(bufferView),
        byteOffset: offset,
        componentType: v.picklist([5120, 5121, 5122, 5123, 5125, 5126]),
        normalized: v.optional(v.boolean(), false),
        count: whole,
        type: v.picklist(Object.keys(typeWidths) as (keyof typeof typeWidths)[]),
        sparse: some({
          count: whole,
          indices: v.object({ bufferView, byteOffset: offset, componentType: v.picklist([5121, 5123, 5125]) }),
          values: v.object({ bufferView, byteOffset: offset }),
        }),
      }),
    ),
    images: list(v.object({ uri: v.optional(v.string()), bufferView: v.optional(bufferView) })),
    samplers: list(
      v.object({
        magFilter: v.optional(whole),
        minFilter: v.optional(whole),
        wrapS: v.optional(whole),
        wrapT: v.optional(whole),
      }),
    ),
    textures: list(
      v.object({
        source: image,
        sampler: v.optional(index('samplers')),
        extensions: some({
          EXT_texture_webp: some({ source: image }),
          EXT_texture_avif: some({ source: image }),
          KHR_texture_basisu: some({ source: image }),
          MSFT_texture_dds: some({ source: image }),
        }),
      }),
    ),
    materials: list(materialSchema(index('textures'))),
    meshes: list(
      v.object({
        weights: v.optional(v.array(number)),
        primitives: list(
          v.object({
            attributes,
            indices: v.optional(accessor),
            material: v.optional(index('materials')),
            mode: v.optional(v.picklist([0, 1, 2, 3, 4, 5, 6]), 4),
            targets: list(attributes),
            extensions: some({
              KHR_draco_mesh_compression: some({ bufferView, attributes: v.record(v.string(), whole) }),
              KHR_materials_variants: some({
                mappings: list(v.object({ material: index('materials'), variants: list(variant) })),
              }),
            }),
          }),
        ),
      }),
    ),
    cameras: list(camera),
    skins: list(
      v.object({
        joints: v.pipe(v.array(node), v.minLength(1), v.maxLength(65_536)),
        inverseBindMatrices: v.optional(accessor),
      }),
    ),
    nodes: list(
      v.object({
        name,
        children: list(node),
        matrix: v.optional(numbers(16)),
        translation: v.optional(numbers(3)),
        rotation: v.optional(numbers(4)),
        scale: v.optional(numbers(3)),
        mesh: v.optional(index('meshes')),
        skin: v.optional(index('skins')),
        camera: v.optional(index('cameras')),
        weights: v.optional(v.array(number)),
        extensions: some({
          EXT_mesh_gpu_instancing: some({ attributes }),
          KHR_lights_punctual: some({ light: indexInto('lights', raw.extensions?.KHR_lights_punctual?.lights) }),
          KHR_node_visibility: some({ visible: v.optional(v.boolean(), true) }),
        }),
      }),
    ),
    animations: list(
      v.object({
        name,
        channels: list(v.object({ sampler: whole, target: v.object({ node: v.optional(node), path: v.string() }) })),
        samplers: list(
          v.object({
            input: accessor,
            output: accessor,
            interpolation: v.optional(v.picklist(['STEP', 'LINEAR', 'CUBICSPLINE']), 'LINEAR'),
          }),
        ),
      }),
    ),
    scenes: list(v.object({ nodes: list(node) })),
    scene: v.optional(index('scenes')),
    extensions: some({
      KHR_lights_punctual: some({ lights: list(light) }),
      KHR_materials_variants: some({ variants: list(v.object({ name })) }),
      VRM: v.optional(v.unknown()),
    }),
  });
}

export type Gltf = v.InferOutput<ReturnType<typeof gltfSchema>>;
export type Primitive = Gltf['meshes'][number]['primitives'][number];
export type GltfNode = Gltf['nodes'][number];
export type GltfMaterial = Gltf['materials'][number];
export type TextureInfo = NonNullable<GltfMaterial['normalTexture']>;

const message = ({ type, expected, received, input }: v.BaseIssue<unknown>) => {
  if (input === undefined) return 'is required';
  const what = type.endsWith('length') ? `a list whose length is ${expected}` : (expected ?? 'a whole number');
  return `expected ${what}, but found ${received.slice(0, 80)}`;
};

export function checkGltf(raw: RawGltf, source: Source): Gltf {
  const result = v.safeParse(gltfSchema(raw), raw, { abortEarly: true, message });
  if (result.success) return result.output;
  const [issue] = result.issues;
  return source.fail(issue.message, v.getDotPath(issue)?.replace(/\.(\d+)/g, '[$1]'));
}
