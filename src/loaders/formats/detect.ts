// What a file is. Its content decides; its name settles only what the content leaves open.
import { extensionOf, withoutQuery } from '../io/paths.ts';
import type { OpenFile } from '../io/source.ts';
import { decodeText } from '../parsing/text.ts';
import { type Format, formatNames, formats, gltf, stl } from './registry.ts';
import { fitsBinaryStl } from './stl-size.ts';

const HEAD_BYTES = 16_384;

const FOREIGN: [RegExp, string][] = [
  [/^BLENDER/, 'a Blender file'],
  [/^(PXR-USDC|#usda)/, 'a USD file'],
  [/^(<!doctype html|<html)/i, 'a web page'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, whose content `git lfs pull` fetches'],
  [/^(.PNG\r|ÿØÿ|GIF8|#\?RADIANCE)/, 'an image'],
  [/^\s*newmtl\s/m, 'a material library'],
];

function jsonFormat(bytes: Uint8Array, named: Format | undefined): Format | 'scene' {
  // No scene file is this large, and to parse it twice would be slow.
  if (named === gltf && bytes.length > 2 ** 20) return gltf;
  try {
    const json = JSON.parse(decodeText(bytes));
    if ('objects' in json) return 'scene';
    if ('asset' in json) return gltf;
  } catch {
    // The reader that the name suggests will say where the fault is.
  }
  return named === gltf ? gltf : 'scene';
}

export function detectFormat({ bytes, source }: OpenFile): Format | 'scene' | 'zip' {
  const extension = extensionOf(source.path) || extensionOf(withoutQuery(source.path));
  const named = formats.find(({ extensions }) => extensions.includes(extension));
  const magic = String.fromCharCode(...bytes.subarray(0, 4));
  if (fitsBinaryStl(bytes)) return stl;
  if (magic === 'PK\x03\x04' || magic === 'PK\x05\x06') return 'zip';

  const head = decodeText(bytes.subarray(0, HEAD_BYTES)).trimStart();
  if (!head && bytes.length <= HEAD_BYTES) source.fail('the file is empty');
  // A scene file may begin with comments.
  if (/^(\s|\/\/.*[\r\n]|```.*[\r\n]|\/\*([^*]|\*(?!\/))*\*\/)*\{/.test(head)) return jsonFormat(bytes, named);
  const matched = [named ?? [], formats].flat().find((format) => format.matches(head, bytes));
  if (matched) return matched;

  const readable = `inkpass reads ${formatNames('and')}, zip archives of them, and its own scene files`;
  const foreign = magic.startsWith('\x1f\x8b') ? 'a gzip file' : FOREIGN.find(([pattern]) => pattern.test(head))?.[1];
  if (foreign) source.fail(`is ${foreign}; ${readable}`);
  if (extension === 'json') return 'scene';
  if (extension === 'zip') return 'zip';
  return named ?? source.fail(`unknown format; ${readable}`);
}
