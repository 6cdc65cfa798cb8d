// Has assimp convert a file to GLB, and mends what it makes of materials and axes. This runs on the decoder's thread.
import { compose, invert, multiply } from '../../../math/matrix.ts';
import { decodeSrgb } from '../../../scene/color.ts';
import { instantiate } from '../../decoders/emscripten.ts';
import type { Library } from '../../decoders/protocol.ts';
import type { Reporter } from '../../decoders/reporter.ts';
import { Z_UP } from '../../geometry/transforms.ts';
import { concatenate, decodeNarrow, quote } from '../../parsing/text.ts';
import { CLIP_MARK, type Header, headerReaders, NO_MESH } from './headers.ts';

export interface AssimpRequest {
  bytes: Uint8Array;
  extension: keyof typeof headerReaders;
}

/** The header's `bytes` are the GLB. */
export type Converted = Header & { hasNormals: boolean };

interface Assimp {
  FileList: new () => { AddFile(name: string, bytes: Uint8Array): void };
  ConvertFileList(
    files: unknown,
    format: 'glb2',
  ): { IsSuccess(): boolean; GetFile(index: number): { GetContent(): Uint8Array } };
}

/** The part of assimp's glTF that is changed. */
interface Json {
  extensionsUsed?: string[];
  scenes: { nodes: number[] }[];
  nodes: { name?: string; matrix?: number[]; extras?: unknown }[];
  accessors: { type: string; bufferView: number }[];
  bufferViews: { byteStride?: number }[];
  animations?: { name?: string; channels?: { target: { path: string } }[] }[];
  meshes?: {
    primitives: { material?: number; attributes: Record<string, number>; targets?: unknown }[];
    weights?: unknown;
  }[];
  materials?: {
    name?: string;
    pbrMetallicRoughness?: { baseColorFactor?: number[]; baseColorTexture?: unknown };
    emissiveFactor?: number[];
    emissiveTexture?: unknown;
    alphaMode?: string;
    doubleSided?: boolean;
    extensions?: unknown;
  }[];
}

/** assimp's names for what it gives to a mesh that has no material. */
const NO_MATERIAL = /^(DefaultMaterial|%%%DEFAULT|material)?$/;

function mendMaterials({ materials = [], meshes = [] }: Json, { linear }: Header): void {
  const toLinear = (color: number[]) => color.map((x, i) => (i < 3 && !linear ? decodeSrgb(x) : x));
  for (const material of materials) {
    material.pbrMetallicRoughness ??= {};
    const pbr = material.pbrMetallicRoughness;
    const [r, g, b, alpha] = toLinear(pbr.baseColorFactor ?? [1, 1, 1, 1]);
    // Exporters disagree on which way transparency runs, and nobody saves a material in order not to see it.
    pbr.baseColorFactor = [r, g, b, alpha || 1];
    if (!alpha) material.alphaMode = 'OPAQUE';
    // On a textured surface, a white glow was meant for a map that assimp has not passed on.
    const lostMap = pbr.baseColorTexture && !material.emissiveTexture && material.emissiveFactor?.every((x) => x >= 1);
    material.emissiveFactor &&= lostMap ? undefined : toLinear(material.emissiveFactor);
    material.doubleSided = true;
    material.extensions = undefined;
  }
  for (const primitive of meshes.flatMap(({ primitives }) => primitives)) {
    const { name = '', pbrMetallicRoughness: pbr } = materials[primitive.material ?? -1] ?? {};
    const [r, g, b] = pbr?.baseColorFactor ?? [];
    if (NO_MATERIAL.test(name) && !pbr?.baseColorTexture && r === g && g === b) primitive.material = undefined;
  }
}

/** 3ds Max writes three numbers for a texture coordinate, and assimp keeps them. */
function mendUvs({ meshes = [], accessors, bufferViews }: Json): void {
  for (const { attributes } of meshes.flatMap(({ primitives }) => primitives)) {
    for (const [name, index] of Object.entries(attributes)) {
      if (!name.startsWith('TEXCOORD') || accessors[index].type !== 'VEC3') continue;
      accessors[index].type = 'VEC2';
      bufferViews[accessors[index].bufferView].byteStride = 12;
    }
  }
}

/** assimp's exporter renumbers a mesh's vertices, and not those of its blend shapes. Returns whether there were any. */
function dropBlendShapes(json: Json): boolean {
  const meshes = json.meshes?.filter(({ primitives }) => primitives.some(({ targets }) => targets)) ?? [];
  for (const mesh of meshes) {
    mesh.weights = undefined;
    for (const primitive of mesh.primitives) primitive.targets = undefined;
  }
  for (const clip of json.animations ?? [])
    clip.channels = clip.channels?.filter(({ target }) => target.path !== 'weights');
  json.animations = json.animations?.filter(({ channels }) => channels?.length);
  return meshes.length > 0;
}

function withJson(glb: Uint8Array, change: (json: Json) => void): Uint8Array {
  const length = new DataView(glb.buffer, glb.byteOffset).getUint32(12, true);
  const json = JSON.parse(decodeNarrow(glb.subarray(20, 20 + length)));
  change(json);
  const text = new TextEncoder().encode(JSON.stringify(json));
  const padding = new Uint8Array(-text.length & 3).fill(32);
  const changed = concatenate([glb.subarray(0, 20), text, padding, glb.subarray(20 + length)]);
  const view = new DataView(changed.buffer);
  view.setUint32(8, changed.length, true);
  view.setUint32(12, text.length + padding.length, true);
  return changed;
}

export async function convert(request: AssimpRequest, reporter: Reporter, library: Library): Promise<Converted> {
  const { extension } = request;
  const header = headerReaders[extension](request.bytes, reporter);
  let cause = 'it gives no reason';
  const assimp = await instantiate<Assimp>(library, {
    thrown: (message) => (cause = message ? quote(message) : cause),
  });
  const files = new assimp.FileList();
  files.AddFile(`model.${extension}`, header.bytes);
  const result = assimp.ConvertFileList(files, 'glb2');
  if (!result.IsSuccess()) reporter.fail(`assimp cannot read it: ${cause}`);

  let hasNormals = false;
  const bytes = withJson(result.GetFile(0).GetContent(), (json) => {
    if (!json.meshes?.length) reporter.fail(NO_MESH);
    hasNormals = json.meshes.some(({ primitives }) => primitives.some(({ attributes }) => 'NORMAL' in attributes));
    json.extensionsUsed = undefined;
    mendMaterials(json, header);
    mendUvs(json);
    if (dropBlendShapes(json)) reporter.warn('blend shapes are not read');
    for (const clip of json.animations ?? []) clip.name = clip.name?.replace(CLIP_MARK, '');
    // assimp has no frame rate for 3DS, so its times are not numbers.
    if (extension === '3ds' && json.animations) json.animations = reporter.warn('3DS animation is not read');
    const root = json.nodes[json.scenes[0].nodes[0]];
    if (extension === '3ds' && root.matrix) root.matrix = [...multiply(invert(compose(undefined, Z_UP)), root.matrix)];
    for (const node of json.nodes) {
      node.extras = undefined;
      node.name = node.name?.replace(/^(<3DSRoot>|RootNode)$/, 'root').replace('_$AssimpFbx$_', ' ');
    }
  });
  return { ...header, bytes, hasNormals };
}
