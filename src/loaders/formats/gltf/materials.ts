// glTF materials as the scene file's.

import type { Vec3 } from '../../../math/vector.ts';
import type { Image } from '../../../scene/model.ts';
import type { Material, Texture } from '../../../scene/schema/material.ts';
import { isBlack, LOST_COLOR } from '../../images/lost-texture.ts';
import { hasAlpha, meanOf, withNewAlpha } from '../../images/pixels.ts';
import type { NamedImage } from '../../io/source.ts';
import { clamp } from '../../parsing/numbers.ts';
import { type Container, decodeDataUri, fileNameOf, isDataUri, viewBytes } from './container.ts';
import { type MToon, mtoonKeys, mtoonMaps } from './mtoon.ts';
import type { GltfMaterial, TextureInfo } from './schema.ts';
import { bakeSpecularGlossiness, metalness } from './specular-glossiness.ts';

type Mapped = { texture: Texture; image: Image<Uint8Array> };

const WRAPS: Record<number, 'clamp' | 'mirror'> = { 33071: 'clamp', 33648: 'mirror' };
const [NEAREST, LINEAR] = [9728, 9729];
/** What is left of fully transmissive glass, so that it still shows. */
const GLASS_OPACITY = 0.25;

const rgb = (values: number[], most = 1) => values.slice(0, 3).map((x) => clamp(x, 0, most)) as Vec3;
/** Whether two maps lie on a surface in the same way. */
const areAligned = (a: Mapped, b: Mapped) =>
  JSON.stringify({ ...a.texture, file: '' }) === JSON.stringify({ ...b.texture, file: '' });
const setOf = (info: TextureInfo) => info.extensions?.KHR_texture_transform?.texCoord ?? info.texCoord;

function mapsOf({
  pbrMetallicRoughness: pbr,
  normalTexture,
  emissiveTexture,
  extensions,
}: GltfMaterial): Record<string, TextureInfo | undefined> {
  const mtoon = extensions?.VRMC_materials_mtoon;
  if (mtoon)
    return { color: pbr.baseColorTexture, emissive: emissiveTexture, normal: normalTexture, ...mtoonMaps(mtoon) };
  if (extensions?.KHR_materials_unlit) return { color: pbr.baseColorTexture };
  const glossy = extensions?.KHR_materials_pbrSpecularGlossiness;
  return {
    color: glossy ? glossy.diffuseTexture : pbr.baseColorTexture,
    emissive: emissiveTexture,
    normal: normalTexture,
    finish: glossy ? glossy.specularGlossinessTexture : pbr.metallicRoughnessTexture,
    transmission: extensions?.KHR_materials_transmission?.transmissionTexture,
  };
}

/** The sets of texture coordinates that a material's maps use, the most important first. */
export const usedUvSets = (material: GltfMaterial) => [
  ...new Set(Object.values(mapsOf(material)).flatMap((info) => (info ? setOf(info) : []))),
];

/** A mesh holds two sets. They are the file's first two, unless its material uses others. */
export function heldUvSets(material: GltfMaterial | undefined): number[] {
  const used = material ? usedUvSets(material) : [];
  return used.some((set) => set > 1) ? used.slice(0, 2) : [0, 1];
}

export class MaterialReader {
  readonly images = new Map<string, Image>();
  private readonly container: Container;
  private readonly pictures = new Map<number, Promise<NamedImage | undefined>>();

  constructor(container: Container) {
    this.container = container;
  }

  private async decode(index: number): Promise<NamedImage> {
    const { json, source } = this.container;
    const { uri, bufferView } = json.images[index];
    const place = `images[${index}]`;
    if (uri !== undefined && !isDataUri(uri)) return source.image(fileNameOf(uri), 'texture', place);
    const bytes =
      uri !== undefined
        ? decodeDataUri(uri, source, place)
        : viewBytes(this.container, bufferView ?? source.fail('has neither "uri" nor "bufferView"', place));
    return { name: place, image: await source.decode(bytes, place) };
  }

  /** The texture's image, or its fallback, or nothing and a warning. */
  private async picture(texture: number): Promise<NamedImage | undefined> {
    const { json, source } = this.container;
    const { source: plain, extensions } = json.textures[texture];
    const choices = [
      extensions?.EXT_texture_webp?.source,
      plain,
      extensions?.EXT_texture_avif?.source,
      extensions?.KHR_texture_basisu?.source,
      extensions?.MSFT_texture_dds?.source,
    ].filter((index) => index !== undefined);
    if (!choices.length) source.warn('has no image in a format that inkpass reads', `textures[${texture}]`);
    for (const index of choices) {
      if (!this.pictures.has(index))
        this.pictures.set(
          index,
          this.decode(index).catch((error) => source.warnOf(error)),
        );
      const picture = await this.pictures.get(index);
      if (picture) return picture;
    }
    return undefined;
  }

  private async map(info: TextureInfo | undefined, uvSets: number[], place: string): Promise<Mapped | undefined> {
    const { json, source } = this.container;
    if (!info) return undefined;
    const uvSet = uvSets.indexOf(setOf(info));
    if (uvSet < 0)
      return source.warn(`textures[${info.index}] is not drawn: it needs a third set of coordinates`, place);
    const picture = await this.picture(info.index);
    if (!picture) return undefined;

    const texture: Texture = { file: picture.name, ...(uvSet && { uvSet }) };
    const { wrapS = 0, wrapT = 0, magFilter, minFilter } = json.samplers[json.textures[info.index].sampler ?? -1] ?? {};
    if (WRAPS[wrapS] || WRAPS[wrapT]) texture.wrap = [WRAPS[wrapS] ?? 'repeat', WRAPS[wrapT] ?? 'repeat'];
    if (magFilter === NEAREST) texture.filter = 'nearest';
    if (minFilter === NEAREST || minFilter === LINEAR) texture.mipmaps = false;
    const transform = info.extensions?.KHR_texture_transform;
    if (transform) {
      const pair = (values: number[]) => values.map((x) => clamp(x, -1e15, 1e15)) as [number, number];
      texture.offset = pair(transform.offset);
      texture.scale = pair(transform.scale);
      texture.rotation = ((transform.rotation * 180) / Math.PI) % 360;
    }
    return { texture, image: picture.image };
  }

  private async readMToon(mtoon: MToon, uvSets: number[], place: string): Promise<Material> {
    const maps = Object.entries(mtoonMaps(mtoon)).map(async ([slot, info]) => {
      const map = await this.map(info, uvSets, place);
      if (map) this.images.set(map.texture.file, map.image);
      return map ? [[slot, map.texture]] : [];
    });
    return { ...mtoonKeys(mtoon), ...Object.fromEntries((await Promise.all(maps)).flat()) };
  }

  async read(index: number): Promise<Material> {
    const { json, source } = this.container;
    const from = json.materials[index];
    const { pbrMetallicRoughness: pbr, extensions = {} } = from;
    const infos = mapsOf(from);
    const uvSets = heldUvSets(from);
    let [color, emissive, normal, finish, transmission] = await Promise.all(
      [infos.color, infos.emissive, infos.normal, infos.finish, infos.transmission].map((info) =>
        this.map(info, uvSets, `materials[${index}]`),
      ),
    );

    const material: Material = { color: rgb(pbr.baseColorFactor), doubleSided: from.doubleSided };
    let alpha = pbr.baseColorFactor[3];
    const glossy = extensions.KHR_materials_pbrSpecularGlossiness;
    const mtoon = extensions.VRMC_materials_mtoon;
    if (mtoon) Object.assign(material, await this.readMToon(mtoon, uvSets, `materials[${index}]`));
    else if (extensions.KHR_materials_unlit) material.shading = 'unlit';
    else if (!glossy)
      Object.assign(material, { roughness: clamp(pbr.roughnessFactor), metallic: clamp(pbr.metallicFactor) });
    else {
      const [diffuse, specular, glossiness] = [
        rgb(glossy.diffuseFactor),
        rgb(glossy.specularFactor),
        clamp(glossy.glossinessFactor),
      ];
      alpha = glossy.diffuseFactor[3];
      if (finish) {
        const alike = !color || areAligned(color, finish);
        const baked = bakeSpecularGlossiness(
          { diffuse, specular, glossiness },
          alike ? color?.image : undefined,
          finish.image,
          source,
        );
        if (alike) color = { texture: { ...finish.texture, file: `materials[${index}] colour` }, image: baked.color };
        finish = { texture: { ...finish.texture, file: `materials[${index}] finish` }, image: baked.finish };
        Object.assign(material, { color: alike ? [1, 1, 1] : diffuse, roughness: 1, metallic: 1 });
      } else {
        const metallic = infos.finish ? 0 : metalness(Math.max(...diffuse), Math.max(...specular));
        const mixed = diffuse.map((x, i) => x + metallic * (specular[i] - x));
        Object.assign(material, { color: mixed, roughness: 1 - glossiness, metallic });
      }
    }

    // A glow that its missing map would have confined must not cover the whole surface.
    if (material.shading !== 'unlit' && from.emissiveFactor.some((x) => x > 0) && (emissive || !infos.emissive)) {
      const strength =
        extensions.KHR_materials_emissive_strength?.emissiveStrength ??
        extensions.VRMC_materials_hdr_emissiveMultiplier?.emissiveMultiplier ??
        1;
      material.emissive = rgb(
        from.emissiveFactor.map((x) => x * strength),
        1e6,
      );
    }
    const lost = (infos.color && !color) || (infos.emissive && !emissive);
    if (lost && !color && !material.emissive && isBlack(material.color as Vec3)) material.color = LOST_COLOR;

    // How much of its opacity the surface loses by letting light through.
    let clearness = (1 - GLASS_OPACITY) * clamp(extensions.KHR_materials_transmission?.transmissionFactor ?? 0);
    const isGlass = clearness > 0;
    // A mask's alpha only cuts holes, and an opaque material's means nothing.
    const coverage = (texel: number) =>
      from.alphaMode === 'BLEND' ? texel : Number(from.alphaMode === 'OPAQUE' || texel * alpha >= from.alphaCutoff);
    if (transmission && color && !areAligned(color, transmission)) {
      clearness *= meanOf(transmission.image, 0);
      transmission = undefined;
    }
    const carrier = color ?? transmission;
    if (isGlass && carrier && (transmission || (from.alphaMode !== 'BLEND' && hasAlpha(carrier.image)))) {
      const mapped = transmission ? clearness : 0;
      const image = withNewAlpha(
        color?.image,
        transmission?.image,
        (own, red) => coverage(own) * (1 - mapped * red),
        source,
      );
      color = { texture: { ...carrier.texture, file: `materials[${index}] glass` }, image };
      clearness -= mapped;
    }

    const slots = {
      colorMap: color,
      emissiveMap: material.emissive && emissive,
      normalMap: normal,
      roughnessMetallicMap: finish,
    };
    for (const [slot, map] of Object.entries(slots)) {
      if (!map) continue;
      material[slot as keyof typeof slots] = map.texture;
      this.images.set(map.texture.file, map.image);
    }
    if (normal) material.normalScale = clamp(from.normalTexture?.scale ?? 1, -100, 100);
    if (from.occlusionTexture) source.warn('occlusion textures are not drawn');

    if (isGlass) {
      const opacity = (1 - clearness) * (from.alphaMode === 'BLEND' ? clamp(alpha) : coverage(1));
      Object.assign(material, { alphaMode: 'blend', opacity });
    } else if (from.alphaMode === 'MASK') {
      // A cutoff above 1 cuts everything away.
      Object.assign(material, {
        alphaMode: 'mask',
        alphaCutoff: clamp(from.alphaCutoff),
        opacity: from.alphaCutoff > 1 ? 0 : clamp(alpha),
      });
    } else if (from.alphaMode === 'BLEND') Object.assign(material, { alphaMode: 'blend', opacity: clamp(alpha) });
    return material;
  }
}
