// Which of a file's extensions are read, which a drawing can do without, and which stop the load.
import type { Source } from '../../io/source.ts';
import { quote } from '../../parsing/text.ts';
import type { RawGltf } from './schema.ts';

const SUPPORTED = new Set([
  'EXT_mesh_gpu_instancing',
  'EXT_meshopt_compression',
  'EXT_texture_avif',
  'EXT_texture_webp',
  'KHR_draco_mesh_compression',
  'KHR_lights_punctual',
  'KHR_materials_emissive_strength',
  'KHR_materials_pbrSpecularGlossiness',
  'KHR_materials_unlit',
  'KHR_materials_variants',
  'KHR_mesh_quantization',
  'KHR_meshopt_compression',
  'KHR_node_visibility',
  'KHR_texture_basisu',
  'KHR_texture_transform',
  'MSFT_texture_dds',
  'VRM',
  'VRMC_materials_hdr_emissiveMultiplier',
  'VRMC_materials_mtoon',
  // These hold only metadata, or what an avatar needs when a program moves it.
  'KHR_xmp',
  'KHR_xmp_json_ld',
  'VRMC_node_constraint',
  'VRMC_springBone',
  'VRMC_springBone_extended_collider',
  'VRMC_vrm',
]);

/** By glTF's naming rule, the word after the vendor's prefix is what an extension applies to. */
const changesOnlyFinish = (name: string) =>
  /^[A-Z\d]+_(materials|lights)_/.test(name) && !/displac|tessell/i.test(name);

export function checkExtensions({ extensionsUsed, extensionsRequired }: RawGltf, source: Source): void {
  const lacking = (names: unknown) =>
    [names ?? []].flat().filter((name) => typeof name === 'string' && !SUPPORTED.has(name)) as string[];
  const required = lacking(extensionsRequired);
  const vital = required.filter((name) => !changesOnlyFinish(name)).map(quote);
  if (vital.length) source.fail(`needs ${vital.join(' and ')}, which inkpass does not read`, 'extensionsRequired');
  for (const name of [...lacking(extensionsUsed), ...required]) {
    const outcome = name === 'KHR_materials_transmission' ? 'drawn as plain transparency' : 'not drawn';
    source.warn(`extension ${quote(name)} is ${outcome}`);
  }
}
