// A .gltf or .glb file, opened: its checked JSON, and the bytes of its buffers.
import { parseJson } from '../../../scene/parse.ts';
import { isUrl, percentDecoded } from '../../io/paths.ts';
import type { Source } from '../../io/source.ts';
import { decodeText, quote } from '../../parsing/text.ts';
import { checkLimit } from '../../refusals.ts';
import { checkExtensions } from './extensions.ts';
import { checkGltf, type Gltf, type RawGltf } from './schema.ts';
import { upgradeVrm0 } from './vrm0.ts';

const [GLB, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];

export interface Container {
  json: Gltf;
  /** A meshopt fallback buffer is not read. */
  buffers: (Uint8Array | undefined)[];
  source: Source;
}

function splitGlb(bytes: Uint8Array, source: Source): { text: Uint8Array; binary?: Uint8Array } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 4 || view.getUint32(0, true) !== GLB) return { text: bytes };
  if (bytes.length < 20) source.fail(`the file is cut off after ${bytes.length} bytes, within its header`);
  const [version, length] = [view.getUint32(4, true), view.getUint32(8, true)];
  if (version !== 2) source.fail(`is GLB version ${version}, and only version 2 is read`);
  if (length > bytes.length)
    source.fail(`the file is cut off: its header says ${length} bytes, but it has ${bytes.length}`);

  const chunks = new Map<number, Uint8Array>();
  for (let at = 12; at + 8 <= length; ) {
    const [size, type] = [view.getUint32(at, true), view.getUint32(at + 4, true)];
    if (at + 8 + size > bytes.length)
      source.fail(`a chunk of ${size} bytes runs past the end of the file`, `byte ${at}`);
    if ((type === JSON_CHUNK || type === BINARY_CHUNK) && !chunks.has(type))
      chunks.set(type, bytes.subarray(at + 8, at + 8 + size));
    at += 8 + size;
  }
  let text = chunks.get(JSON_CHUNK) ?? source.fail('has no JSON chunk');
  // Some exporters pad with zeros, and not with spaces.
  while (text.at(-1) === 0) text = text.subarray(0, -1);
  return { text, binary: chunks.get(BINARY_CHUNK) };
}

function checkVersion(raw: RawGltf, source: Source): void {
  const asset = raw?.asset as { version?: unknown; minVersion?: unknown } | undefined;
  if (!asset?.version) source.fail('is required in a glTF file', 'asset.version');
  const [version, least] = [asset.version, asset.minVersion ?? '2.0'].map((x) => JSON.stringify(x).replaceAll('"', ''));
  if (!/^2(\.|$)/.test(version)) source.fail(`is glTF ${quote(version)}, and only glTF 2 is read`, 'asset.version');
  if (Number.parseFloat(least) > 2) source.fail(`needs glTF ${quote(least)}, and only 2.0 is read`, 'asset.minVersion');
}

export const isDataUri = (uri: string) => /^data:/i.test(uri);

export function decodeDataUri(uri: string, source: Source, place: string): Uint8Array {
  const comma = uri.indexOf(',');
  try {
    const text = uri
      .slice(comma + 1)
      .replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
    const binary = /;base64$/i.test(uri.slice(0, comma)) ? atob(text) : text;
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return bytes;
  } catch {
    return source.fail('its data is not valid base64', place);
  }
}

/** The file that a relative URI stands for. */
export const fileNameOf = (uri: string) => (isUrl(uri) ? uri : percentDecoded(uri));

export const meshoptOf = ({ extensions }: Gltf['bufferViews'][number]) =>
  extensions?.EXT_meshopt_compression ?? extensions?.KHR_meshopt_compression;

export async function openContainer(bytes: Uint8Array, source: Source): Promise<Container> {
  const { text, binary } = splitGlb(bytes, source);
  checkLimit(source.name, 'jsonBytes', text.length);
  const raw = parseJson(decodeText(text), source.name) as RawGltf;
  checkVersion(raw, source);
  checkExtensions(raw, source);
  upgradeVrm0(raw);
  const json = checkGltf(raw, source);

  const ranges = json.bufferViews.map((view) => meshoptOf(view) ?? view);
  const used = new Set(ranges.map(({ buffer }) => buffer));
  const files = new Map<string, Uint8Array>();
  const buffers: Container['buffers'] = [];
  for (const [i, { uri, byteLength }] of json.buffers.entries()) {
    if (!used.has(i)) continue;
    const place = `buffers[${i}]`;
    let data: Uint8Array;
    if (uri === undefined)
      data = (i === 0 && binary) || source.fail('has no "uri", and no binary chunk goes with it', place);
    else if (isDataUri(uri)) data = decodeDataUri(uri, source, place);
    else {
      data = files.get(uri) ?? (await source.open(fileNameOf(uri), 'buffer', place)).bytes;
      files.set(uri, data);
    }
    if (data.length < byteLength) {
      const holder = uri === undefined ? 'the binary chunk' : isDataUri(uri) ? 'its data' : quote(uri);
      source.fail(`should have ${byteLength} bytes, but ${holder} has ${data.length}`, place);
    }
    buffers[i] = data;
  }
  for (const [i, { buffer, byteOffset, byteLength }] of ranges.entries()) {
    const [end, size] = [byteOffset + byteLength, buffers[buffer]?.length ?? 0];
    if (end > size) source.fail(`ends at byte ${end}, but buffers[${buffer}] has ${size}`, `bufferViews[${i}]`);
  }
  return { json, buffers, source };
}

/** The bytes of a view that is not compressed. */
export function viewBytes({ json, buffers }: Container, index: number): Uint8Array {
  const { buffer, byteOffset, byteLength } = json.bufferViews[index];
  return buffers[buffer]?.subarray(byteOffset, byteOffset + byteLength) ?? new Uint8Array();
}
