// MTL materials as the scene file's.

import type { Vec3 } from '../../../math/vector.ts';
import { decodeSrgb } from '../../../scene/color.ts';
import type { Image, Model } from '../../../scene/model.ts';
import type { Material, Texture } from '../../../scene/schema/material.ts';
import { isBlack, LOST_COLOR } from '../../images/lost-texture.ts';
import { hasAlpha, isCutOut, looksLikeNormals, mergeChannels } from '../../images/pixels.ts';
import { baseName, foldName } from '../../io/paths.ts';
import type { NamedImage, Source } from '../../io/source.ts';
import { clamp } from '../../parsing/numbers.ts';
import { quote } from '../../parsing/text.ts';
import { type MtlMap, type MtlMaterial, parseMtl } from './mtl.ts';

type Images = Map<string, Image<Uint8Array>>;
type Picture = NamedImage & { map: MtlMap };

/** Maps that are read, and `map_Ka`, which exporters set to the colour map. */
const KNOWN_MAPS = /^(map_(kd|ka|ke|d|bump|pr|pm|kn|normal)|bump|norm)$/;

async function readLibraries(
  statements: string[],
  source: Source,
): Promise<{ found: Map<string, MtlMaterial>; whole: boolean }> {
  const found = new Map<string, MtlMaterial>();
  let whole = true;
  const read = async (name: string) => {
    const file = await source.open(name, 'material library');
    // The first library that has a name wins, as the format says.
    for (const [key, material] of parseMtl(file.bytes, file.source)) if (!found.has(key)) found.set(key, material);
  };
  const warn = (error: unknown) => {
    whole = false;
    source.warnOf(error);
  };
  for (const text of statements.filter(Boolean).slice(0, 1000)) {
    // Spaces part several names, but may also be inside one.
    await read(text).catch(async (error) => {
      const names = text.split(/\.mtl/i.test(text) ? /(?<=\.mtl"?)\s+/i : /\s+/).filter((name) => name[0] !== '#');
      if (names[0] === text || names.length > 100) warn(error);
      else for (const name of names) await read(name).catch(warn);
    });
  }
  return { found, whole };
}

function textureOf({ map: { options }, name }: Picture): Texture {
  const pair = (option: string, fallback: number) =>
    [0, 1].map((i) => clamp(Number(options.get(option)?.[i] ?? fallback), -1e9, 1e9));
  const [[su, sv], [ou, ov]] = [pair('s', 1), pair('o', 0)];
  return {
    file: name,
    ...(options.get('clamp')?.[0] === 'on' && { wrap: 'clamp' }),
    // The file's v runs upward.
    ...((su !== 1 || sv !== 1 || ou !== 0 || ov !== 0) && { scale: [su, sv], offset: [ou, 1 - sv - ov] }),
  };
}

function plainValues({ colors, numbers, linear }: MtlMaterial): Material {
  const material: Material = {};
  const color = (rgb: Vec3) => rgb.map((x) => (linear ? clamp(x, 0, 1e6) : decodeSrgb(clamp(x)))) as Vec3;
  const [kd, ks, ke] = ['kd', 'ks', 'ke'].map((key) => colors.get(key));
  const [d, ns, pr, pm] = ['d', 'ns', 'pr', 'pm'].map((key) => numbers.get(key));
  if (kd) material.color = color(kd);
  if (ke?.some((x) => x > 0)) material.emissive = color(ke);
  // Ks is a highlight's strength, where `specular` is a reflectance: the usual 0.5 becomes the usual 4%.
  if (ks) material.specular = ks.map((x) => 0.08 * clamp(x)) as Vec3;
  if (ns !== undefined) {
    material.shininess = clamp(ns, 1, 10000);
    // The inverse of `metallic`'s exponent, 2048^(1 − roughness).
    material.roughness = clamp(1 - Math.log2(material.shininess) / 11);
  }
  if (pr !== undefined) material.roughness = clamp(pr);
  if (pm !== undefined) material.metallic = clamp(pm);
  if (d !== undefined && d < 1) material.opacity = clamp(d);
  return material;
}

async function convert(mtl: MtlMaterial, images: Images): Promise<Material> {
  const { source, maps, colors } = mtl;
  const material = plainValues(mtl);
  const picture = async (...keys: string[]): Promise<Picture | undefined> => {
    const map = keys.map((key) => maps.get(key)).find(Boolean);
    if (!map) return undefined;
    return source.image(map.file, 'texture', map.line).then(
      (found) => ({ map, ...found }),
      (error) => source.warnOf(error),
    );
  };
  const use = (found: Picture) => {
    images.set(found.name, found.image);
    return textureOf(found);
  };
  /** One image from channels of two, with the first's options. Materials that merge the same two share it. */
  const merged = (first: Picture, name: string, channels: Parameters<typeof mergeChannels>[0]) => ({
    map: first.map,
    name,
    image: images.get(name) ?? mergeChannels(channels, source),
  });

  const [diffuse, alpha, glow, normal, rough, metal] = await Promise.all([
    picture('map_kd'),
    picture('map_d'),
    picture('map_ke'),
    picture('norm', 'map_kn', 'map_normal', 'map_bump', 'bump'),
    picture('map_pr'),
    picture('map_pm'),
  ]);

  // Beside a map, a grey Kd is what the exporter had before the map replaced it. A tint is meant.
  if (diffuse && new Set(colors.get('kd')).size <= 1) material.color = [1, 1, 1];
  let base = diffuse;
  if (alpha && !(alpha.image === diffuse?.image && !hasAlpha(alpha.image))) {
    if (alpha.image !== diffuse?.image) {
      const rgb = [0, 1, 2].map((channel) => diffuse && { image: diffuse.image, channel });
      const matte = { image: alpha.image, channel: hasAlpha(alpha.image) ? 3 : 1 };
      base = merged(diffuse ?? alpha, `${diffuse?.name ?? 'white'} with alpha ${alpha.name}`, [...rgb, matte]);
    }
    material.alphaMode = base && material.opacity === undefined && isCutOut(base.image) ? 'mask' : 'blend';
  }
  if (base) material.colorMap = use(base);

  if (glow) {
    material.emissiveMap = use(glow);
    material.emissive ??= [1, 1, 1];
  } else if (maps.has('map_ke')) {
    // A glow that its missing map would have confined must not cover the whole surface.
    delete material.emissive;
  }
  const lost = !diffuse && (maps.has('map_kd') || (maps.has('map_ke') && !glow));
  if (lost && !glow && material.color && isBlack(material.color as Vec3)) material.color = LOST_COLOR;
  if (normal && looksLikeNormals(normal.image)) {
    material.normalMap = use(normal);
    material.normalScale = clamp(Number(normal.map.options.get('bm')?.[0] ?? 1) || 0, -100, 100);
  } else if (normal)
    source.warn(`${quote(normal.map.file)} is a height map, and only normal maps are drawn`, normal.map.line);

  const finish = rough ?? metal;
  if (finish) {
    const channels = [
      undefined,
      rough && { image: rough.image, channel: 1 },
      metal && { image: metal.image, channel: 2 },
    ];
    material.roughnessMetallicMap = use(merged(finish, `roughness ${rough?.name} with metal ${metal?.name}`, channels));
    if (rough) material.roughness = 1;
    if (metal) material.metallic = 1;
  }
  for (const [key, { file, line }] of maps)
    if (!KNOWN_MAPS.test(key)) source.warn(`${key} ${quote(file)} is not drawn`, line);
  return material;
}

/** The materials of `names`, from the libraries that the `mtllib` statements give. What is missing is a warning. */
export async function loadMaterials(
  statements: string[],
  names: string[],
  source: Source,
): Promise<Pick<Model, 'materials' | 'images'>> {
  let { found, whole } = await readLibraries(statements, source);
  if (!names.length) return {};
  if (!found.size) {
    // A model and its library are often renamed together, and the statement is not.
    const twin = baseName(source.path).replace(/(\.\w+)?$/, '.mtl');
    const file = await source.open(twin, 'material library').catch(() => undefined);
    if (file) found = parseMtl(file.bytes, file.source);
    if (found.size && statements.length) source.warn(`its materials are taken from ${quote(twin)}`);
  }
  const loosely = (name: string) => foldName(name.replace(/\s#.*/, '').trim()).replace(/[\s_]+/g, ' ');
  const loose = new Map([...found].map(([name, material]) => [loosely(name), material]));

  const images: Images = new Map();
  const materials: [string, Material][] = [];
  for (const name of names) {
    const mtl = found.get(name) ?? loose.get(loosely(name));
    if (!mtl && whole) source.warn(`material ${quote(name)} is in no material library`);
    if (mtl) materials.push([name, await convert(mtl, images)]);
  }
  return { materials: Object.fromEntries(materials), images: Object.fromEntries(images) };
}
