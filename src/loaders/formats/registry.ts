// What a file is. Its content decides; its name settles only what the content leaves open.
import { extensionOf, withoutQuery } from '../io/paths.ts';
import type { OpenFile } from '../io/source.ts';
import { decodeText } from '../parsing/text.ts';

export type Format = 'scene' | 'gltf' | 'obj' | 'stl' | 'ply' | 'zip';

const READABLE = 'inkpass reads glTF, GLB, OBJ, STL, PLY, zip and its own scene files';

const FOREIGN: [RegExp, string][] = [
  [/^(Kaydara FBX|; FBX)/, 'an FBX file'],
  [/^BLENDER/, 'a Blender file'],
  [/^ISO-10303/, 'a STEP file'],
  [/^(PXR-USDC|#usda)/, 'a USD file'],
  [/<COLLADA/, 'a COLLADA file'],
  [/^(<!doctype html|<html)/i, 'a web page'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, whose content `git lfs pull` fetches'],
  [/^(.PNG\r|ÿØÿ|GIF8|#\?RADIANCE)/, 'an image'],
  [/^\s*newmtl\s/m, 'a material library'],
];

/** Whether the length is just what the triangle count of a binary STL file implies. Its header may say anything. */
export function fitsBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length < 84) return false;
  return bytes.length === 84 + 50 * new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true);
}

function jsonFormat(bytes: Uint8Array, extension: string): Format {
  // No scene file is this large, and to parse it twice would be slow.
  if (extension === 'gltf' && bytes.length > 2 ** 20) return 'gltf';
  try {
    const json = JSON.parse(decodeText(bytes));
    if ('objects' in json) return 'scene';
    if ('asset' in json) return 'gltf';
  } catch {
    // The reader that the name suggests will say where the fault is.
  }
  return extension === 'gltf' || extension === 'glb' ? 'gltf' : 'scene';
}

export function formatOf({ bytes, source }: OpenFile): Format {
  const extension = extensionOf(source.path) || extensionOf(withoutQuery(source.path));
  const magic = String.fromCharCode(...bytes.subarray(0, 4));
  if (fitsBinaryStl(bytes)) return 'stl';
  if (magic === 'glTF') return 'gltf';
  if (magic === 'PK\x03\x04' || magic === 'PK\x05\x06') return 'zip';

  const head = decodeText(bytes.subarray(0, 16_384)).trimStart();
  if (!head && bytes.length <= 16_384) source.fail('the file is empty');
  if (head[0] === '{') return jsonFormat(bytes, extension);
  if (/^ply\s/i.test(head)) return 'ply';
  if (/^solid/i.test(head)) return 'stl';
  if (/^[ \t]*(v[ \t]+[-+.\d]|mtllib[ \t])/m.test(head)) return 'obj';
  const foreign = magic.startsWith('\x1f\x8b') ? 'a gzip file' : FOREIGN.find(([pattern]) => pattern.test(head))?.[1];
  if (foreign) source.fail(`is ${foreign}; ${READABLE}`);
  if (extension === 'glb') return 'gltf';
  if (extension === 'json') return 'scene';
  const named = (['gltf', 'obj', 'stl', 'ply', 'zip'] as const).find((format) => format === extension);
  return named ?? source.fail(`unknown format; ${READABLE}`);
}
