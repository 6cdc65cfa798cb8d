// FBX, COLLADA and 3DS, which assimp converts to glTF.
import script from 'assimpjs/dist/assimpjs.js?file';
import wasm from 'assimpjs/dist/assimpjs.wasm?file';
import type { Image, Model } from '../../../scene/model.ts';
import type { Texture } from '../../../scene/schema/material.ts';
import { runDecoder } from '../../decoders/run.ts';
import { hasAlpha, isCutOut } from '../../images/pixels.ts';
import type { Source } from '../../io/source.ts';
import { loadGltf } from '../gltf/load.ts';
import type { AssimpRequest, Converted } from './convert.ts';
import thread from './thread.ts?thread';

const assimp = { name: 'assimp', thread, library: { script, wasm } };

/** assimp leaves opacity maps out. Nearly always, one is the alpha of the colour map. */
function useColorAlpha({ materials = {}, images = {} }: Model): void {
  for (const material of Object.values(materials)) {
    const image = images[(material.colorMap as Texture | undefined)?.file ?? ''] as Image<Uint8Array> | undefined;
    if (image && !material.alphaMode && hasAlpha(image)) material.alphaMode = isCutOut(image) ? 'mask' : 'blend';
  }
}

async function load(bytes: Uint8Array, source: Source, extension: AssimpRequest['extension']): Promise<Model> {
  const converted = await runDecoder<AssimpRequest, Converted>(assimp, { bytes, extension }, source);
  const model = await loadGltf(converted.bytes, source);
  // A texture takes the place of the diffuse colour, where in glTF it is multiplied by it.
  for (const material of Object.values(model.materials ?? {})) if (material.colorMap) material.color = [1, 1, 1];
  if (converted.hasOpacityMaps) useColorAlpha(model);
  // glTF takes a mesh with no normals for flat. These formats leave them to the reader.
  for (const { parts = [] } of converted.hasNormals ? [] : model.nodes) {
    for (const { mesh } of parts) delete mesh.normals;
  }
  return { ...model, unit: converted.unit, orientation: converted.orientation };
}

export const loadFbx = (bytes: Uint8Array, source: Source) => load(bytes, source, 'fbx');
export const loadCollada = (bytes: Uint8Array, source: Source) => load(bytes, source, 'dae');
export const load3ds = (bytes: Uint8Array, source: Source) => load(bytes, source, '3ds');
