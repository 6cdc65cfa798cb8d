// A mesh under its material, sorted by what its alpha does.
import { radians } from '../math/vector.ts';
import { type AlphaKind, type AlphaMap, classifyAlpha, FAINTEST, SOLID } from '../mesh/alpha.ts';
import { selectTriangles } from '../mesh/clean.ts';
import { indicesOf } from '../mesh/islands.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { isWire } from '../mesh/wires.ts';
import { idOf, LruCache, memo } from '../util/cache.ts';
import type { UsedMaterial } from './material-resolver.ts';
import type { Image } from './model.ts';
import { resolveTexture } from './resolve.ts';
import type { Texture } from './schema/material.ts';

export interface AlphaPart {
  kind: Exclude<AlphaKind, 'unseen'>;
  mesh: Mesh;
}

type Channel = Uint8Array | Float32Array;

const ranges = new WeakMap<Channel, [number, number]>();
const fullOf = (rgba: Channel) => (rgba instanceof Float32Array ? 1 : 255);

/** The least and the greatest alpha, from 0 to 1. */
export function alphaRange(rgba: Channel | undefined): [number, number] {
  if (!rgba) return [1, 1];
  return memo(ranges, rgba, () => {
    const full = fullOf(rgba);
    let [low, high] = [full, 0];
    for (let at = 3; at < rgba.length && (low > 0 || high < full); at += 4) {
      if (rgba[at] < low) low = rgba[at];
      if (rgba[at] > high) high = rgba[at];
    }
    return [low / full, high / full];
  });
}

const wraps = {
  repeat: (i: number, size: number) => i - size * Math.floor(i / size),
  mirror: (i: number, size: number) => size - 0.5 - Math.abs(i - 2 * size * Math.floor(i / (2 * size)) - size + 0.5),
  clamp: (i: number, size: number) => Math.min(Math.max(i, 0), size - 1),
  border: (i: number, size: number) => (i >= 0 && i < size ? i : Number.NaN),
};

/** For each axis: the texel that a whole coordinate reads, or NaN for a border. */
export const wrapsOf = ({ wrap }: Required<Texture>) =>
  (typeof wrap === 'string' ? [wrap, wrap] : wrap).map((mode) => wraps[mode]);

/** `AlphaMap.coordinates`. */
export function texelCoordinates(mesh: Mesh, { width, height }: Image, texture: Required<Texture>): Float32Array {
  const { uvSet, offset, scale, rotation } = texture;
  const uvs = (uvSet ? mesh.uvs1 : mesh.uvs) ?? new Float32Array((mesh.positions.length / 3) * 2);
  const [cos, sin] = [Math.cos(radians(rotation)), Math.sin(radians(rotation))];
  const coordinates = new Float32Array(uvs.length);
  for (let at = 0; at < uvs.length; at += 2) {
    const [u, v] = [uvs[at] * scale[0], uvs[at + 1] * scale[1]];
    coordinates[at] = (cos * u + sin * v + offset[0]) * width;
    coordinates[at + 1] = (cos * v - sin * u + offset[1]) * height;
  }
  return coordinates;
}

/** A border's colour is solid. */
export function alphaReader({ width, height, data }: Image, texture: Required<Texture>): AlphaMap['at'] {
  const [across, down] = wrapsOf(texture);
  const full = fullOf(data);
  return (x, y) => (data[(down(Math.floor(y), height) * width + across(Math.floor(x), width)) * 4 + 3] ?? full) / full;
}

function alphaMap(mesh: Mesh, image: Image, texture: Required<Texture>): AlphaMap {
  const [low, high] = alphaRange(image.data);
  return { coordinates: texelCoordinates(mesh, image, texture), range: high - low, at: alphaReader(image, texture) };
}

const sorted = new WeakMap<Mesh, LruCache<AlphaPart[]>>();

/**
 * The parts that can be seen: none, if alpha hides it all. Only a blended mesh is ever split. A part's mesh is the same
 * object whatever the material's opacity, so that fading it costs no new work.
 */
export function alphaPartsOf(mesh: Mesh, material: UsedMaterial): AlphaPart[] {
  const { alphaMode, opacity, alphaCutoff, colorMap, vertexColors } = material.values;
  if (alphaMode === 'opaque') return [{ kind: 'solid', mesh }];
  const texture = colorMap ? resolveTexture(colorMap) : undefined;
  const image = texture && material.image('colorMap', texture.file);
  const [mapped, painted] = [image?.data, vertexColors ? mesh.colors : undefined].map(alphaRange);
  const bordered = [texture?.wrap].flat().includes('border');
  const highest = opacity * painted[1] * (bordered ? 1 : mapped[1]);
  if (highest < (alphaMode === 'mask' ? alphaCutoff : FAINTEST)) return [];
  if (alphaMode === 'mask' || isWire(mesh)) return [{ kind: 'solid', mesh }];

  const map = mapped[0] < SOLID ? image : undefined;
  const parts: AlphaPart[] =
    !map && painted[0] >= SOLID
      ? [{ kind: 'solid', mesh }]
      : memo(sorted, mesh, () => new LruCache<AlphaPart[]>(4)).get(
          `${map && idOf(map.data)} ${vertexColors} ${JSON.stringify(texture)}`,
          () => {
            const kinds = classifyAlpha(mesh, vertexColors, map && texture && alphaMap(mesh, map, texture));
            return [...kinds].flatMap(([kind, triangles]) =>
              kind === 'unseen'
                ? []
                : { kind, mesh: kinds.size > 1 ? selectTriangles(mesh, indicesOf(mesh, triangles)) : mesh },
            );
          },
        );
  // A file's 254 of 255 means solid.
  if (opacity > 0.995) return parts;
  return parts.map((part) => (part.kind === 'fading' ? part : { ...part, kind: 'clear' }));
}

export const isTransparent = ({ mesh, material }: { mesh: Mesh; material: UsedMaterial }): boolean =>
  material.values.alphaMode !== 'opaque' && !alphaPartsOf(mesh, material).length;
