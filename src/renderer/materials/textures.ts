import { materialBindings } from '../../../passes/common/bindings.ts';
import layouts from '../../../wgsl/geometry/textured.wgsl?layout';
import { BufferUsage, createBindGroup } from '../../gpu/bindings.ts';
import { createBuffer } from '../../gpu/buffers.ts';
import { Pipelines } from '../../gpu/pipelines.ts';
import { Structs } from '../../gpu/struct.ts';
import { uploadImage } from '../../gpu/textures.ts';
import type { Upload } from '../../gpu/uploads.ts';
import { radians } from '../../math/vector.ts';
import { displayColor, linearColor } from '../../scene/color.ts';
import type { UsedMaterial } from '../../scene/flatten.ts';
import type { Image } from '../../scene/model.ts';
import { type FullMaterial, resolveTexture } from '../../scene/resolve.ts';
import { idOf } from '../../util/cache.ts';
import { sameData } from '../../util/plain-data.ts';
import { maskedEmission, withEmissiveMask } from './emissive-mask.ts';
import { isMToon, readsFinish } from './models.ts';

/** In the order of the bindings in wgsl/geometry/textured.wgsl. The last five are MToon's. */
const MAPS = [
  'colorMap',
  'emissiveMap',
  'roughnessMetallicMap',
  'normalMap',
  'shadeMap',
  'shadingShiftMap',
  'matcapMap',
  'rimMap',
  'outlineWidthMap',
] as const;
const COLOR_MAPS = ['colorMap', 'emissiveMap', 'shadeMap', 'matcapMap', 'rimMap'];
const WHITE: Image = { width: 1, height: 1, data: Uint8Array.of(255, 255, 255, 255) };
const ADDRESS = { repeat: 'repeat', mirror: 'mirror-repeat', clamp: 'clamp-to-edge', border: 'clamp-to-edge' } as const;

/** The map in a slot, unless the material's lighting model would not read it. */
function mapOf(material: FullMaterial, slot: number) {
  const key = MAPS[slot];
  const read = key === 'roughnessMetallicMap' ? readsFinish(material) : slot < 4 || isMToon(material);
  return read ? material[key] : undefined;
}

const PLAIN_MAPPING = { uvSet: 0, rotation: 0, offset: [0, 0], scale: [1, 1] };

/** Whether any of its maps has coordinates of its own, or a border. */
export const hasMapTransforms = (material: FullMaterial): boolean =>
  MAPS.some((_, slot) => {
    const map = mapOf(material, slot);
    if (typeof map !== 'object') return false;
    const plain = Object.entries(PLAIN_MAPPING).every(([key, value]) => sameData(map[key as 'scale'] ?? value, value));
    return !plain || [map.wrap].flat().includes('border');
  });

/** MToon's rim is worked out where textures are read, so it counts as one. */
export const hasTextures = (material: FullMaterial): boolean =>
  isMToon(material) || MAPS.some((_, slot) => mapOf(material, slot));

/** Equal for materials that can share group 2. */
export function texturesKey(material: UsedMaterial): string {
  const { values, image } = material;
  const describe = (key: (typeof MAPS)[number], slot: number) => {
    const given = mapOf(values, slot);
    return given && [given, idOf(image(key, typeof given === 'string' ? given : given.file))];
  };
  return hasTextures(values) ? JSON.stringify([MAPS.map(describe), !maskedEmission(material)]) : '';
}

/** Group 2 of textured geometry. A white texel stands in for a map that the material lacks. */
export function uploadTextures(device: GPUDevice, upload: Upload, material: UsedMaterial): GPUBindGroup {
  const mappings = new Structs(layouts.Mapping, MAPS.length);
  const resources = MAPS.flatMap((key, slot) => {
    const given = mapOf(material.values, slot);
    const texture = resolveTexture(given);
    const { file, wrap, filter, mipmaps, offset, scale } = texture;
    const image = given ? material.image(key, file) : WHITE;
    const emission = slot ? undefined : maskedEmission(material);
    const srgb = COLOR_MAPS.includes(key);
    const wraps = typeof wrap === 'string' ? [wrap, wrap] : wrap;
    const [cos, sin] = [Math.cos(radians(texture.rotation)), Math.sin(radians(texture.rotation))];
    mappings.set(slot, {
      u: [cos * scale[0], sin * scale[1], offset[0], texture.uvSet],
      v: [-sin * scale[0], cos * scale[1], offset[1], 0],
      border: (srgb ? linearColor : displayColor)(texture.borderColor),
      present: Number(Boolean(given)),
      masksEmission: Number(Boolean(emission)),
      bordered: wraps.map((mode) => Number(mode === 'border')),
    });
    const view = upload(`image ${idOf(image)} ${srgb} ${emission && idOf(emission)}`, (own) =>
      own(
        uploadImage(device, key, emission ? withEmissiveMask(image, emission) : image, srgb, !!emission),
      ).createView(),
    );
    const sampler = Pipelines.of(device).sampler({
      addressModeU: ADDRESS[wraps[0]],
      addressModeV: ADDRESS[wraps[1]],
      magFilter: filter,
      minFilter: filter,
      mipmapFilter: filter,
      lodMaxClamp: mipmaps ? 32 : 0,
    });
    return [view, sampler];
  });
  return upload(`textures ${resources.map(idOf)} ${new Uint32Array(mappings.bytes)}`, (own) => {
    const buffer = own(createBuffer(device, 'mappings', BufferUsage.uniform, mappings.bytes));
    return createBindGroup(device, 'textures', materialBindings, [buffer, ...resources]);
  });
}
