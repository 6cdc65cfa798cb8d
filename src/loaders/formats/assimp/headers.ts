// What FBX, COLLADA and 3DS files say of themselves that assimp's GLB does not pass on: axes, unit and colour space.
import type { Reporter } from '../../decoders/reporter.ts';
import { decompose, type Quaternion, Z_UP } from '../../geometry/transforms.ts';
import { type Edit, spliced } from '../../parsing/splice.ts';
import { decodeNarrow, narrowBytes } from '../../parsing/text.ts';
import { XmlReader } from '../../parsing/xml.ts';

export interface Header {
  /** What assimp is given. */
  bytes: Uint8Array;
  orientation?: Quaternion;
  /** Metres. */
  unit?: number;
  /** Whether colours are linear, as Blender writes them. Other programs write what the screen shows. */
  linear: boolean;
  /** Whether some material takes its opacity from a texture. */
  hasOpacityMaps: boolean;
}

/** Added to the names of clips while assimp has them. */
export const CLIP_MARK = '#clip';

export const NO_MESH = 'has no mesh: only cameras, lights, bones or animation';

/** One character a byte, so that offsets in the text are offsets in the file. */
const latin1 = (bytes: Uint8Array) => new TextDecoder('latin1').decode(bytes);

function contains(bytes: Uint8Array, pattern: RegExp): boolean {
  const [step, overlap] = [1 << 22, 1000];
  for (let at = 0; at < bytes.length; at += step) {
    if (pattern.test(latin1(bytes.subarray(at, at + step + overlap)))) return true;
  }
  return false;
}

/** A number among the global settings. In a binary file, three strings and a type code stand between name and value. */
function fbxSetting(bytes: Uint8Array, head: string, name: string): number | undefined {
  if (!head.startsWith('Kaydara')) {
    const found = new RegExp(`"${name}"(?:\\s*,\\s*"[^"]*"){3}\\s*,\\s*([-+.\\deE]+)`).exec(head);
    return found ? Number(found[1]) : undefined;
  }
  let at = head.indexOf(`\0${name}S`);
  if (at < 0) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  at += name.length + 1;
  for (let i = 0; i < 3 && at + 5 <= bytes.length; i++) at += 5 + view.getUint32(at + 1, true);
  if (at + 9 > bytes.length) return undefined;
  return head[at] === 'D' ? view.getFloat64(at + 1, true) : view.getInt32(at + 1, true);
}

function fbxHeader(given: Uint8Array, reporter: Reporter): Header {
  const isBinary = latin1(given.subarray(0, 7)) === 'Kaydara';
  const bytes = isBinary ? given : narrowBytes(given);
  // A thumbnail may come before the settings.
  const head = latin1(bytes.subarray(0, 1 << 20));
  const version = isBinary ? bytes[23] + 256 * bytes[24] : Number(/FBXVersion: *(\d+)/.exec(head)?.[1]);
  if (version < 7100)
    reporter.fail(`is FBX ${version / 1000}, and only 7.1 (of 2011) and later are read: save it again`);

  const setting = (name: string) => fbxSetting(bytes, head, name);
  // The file's axes that become x, y and z.
  const rows = ['Coord', 'Up', 'Front'].map((name, row) => {
    const [axis = row, sign = 1] = [setting(`${name}Axis`), setting(`${name}AxisSign`)];
    return [0, 1, 2].map((i) => (i === axis ? Math.sign(sign) : 0));
  });
  const { rotation, scale } = decompose([0, 1, 2, 3].flatMap((i) => [...rows.map((row) => row[i] ?? 0), 0]));
  const centimetres = setting('UnitScaleFactor') ?? 1;
  return {
    bytes,
    orientation: scale.every((x) => Math.abs(x) === 1) && Math.abs(rotation[3]) < 0.999 ? rotation : undefined,
    unit: centimetres > 0 && centimetres < Infinity ? centimetres / 100 : undefined,
    linear: head.slice(0, 2000).includes('Blender'),
    hasOpacityMaps: contains(bytes, /"OP",[^\n]{0,60}"Transparen|OP(L.{8}){2}S.{4}Transparen/s),
  };
}

const COLLADA_TURNS: Record<string, Quaternion> = { Z_UP, X_UP: [0, 0, Math.SQRT1_2, Math.SQRT1_2] };

/** Reading it all also finds where XML is malformed, of which assimp says only that it is. */
function colladaHeader(given: Uint8Array, reporter: Reporter): Header {
  const bytes = narrowBytes(given);
  const xml = new XmlReader(bytes, reporter.name);
  const edits: Edit[] = [];
  const rewrite = (change: (text: string) => string, attribute?: string) => {
    const range = xml.range(attribute);
    const text = range && decodeNarrow(bytes.subarray(range.start, range.end)).trim();
    if (text) edits.push({ ...range, text: change(text) });
    return text;
  };
  let up: string | undefined;
  let unit: string | undefined;
  let hasMesh = false;
  while (xml.next()) {
    hasMesh ||= xml.opens('instance_geometry') || xml.opens('instance_controller');
    // assimp would work these two into the root's transform, where `up` could not undo them.
    if (xml.opens('up_axis')) up ??= rewrite(() => 'Y_UP');
    else if (xml.opens('unit')) unit ??= rewrite(() => '1', 'meter');
    // It refuses space before a number, and a clip that has the name of a node, as Blender's have.
    else if (xml.opens('color') || xml.opens('float')) rewrite((text) => text);
    else if (xml.opens('animation') || xml.opens('animation_clip')) rewrite((name) => `${name}${CLIP_MARK}`, 'name');
  }
  // assimp would make one of the nodes.
  if (!hasMesh) reporter.fail(NO_MESH);
  const metres = Number(unit?.replace(',', '.') ?? 1);
  return {
    bytes: spliced(bytes, edits),
    orientation: up === 'Z_UP' || up === 'X_UP' ? COLLADA_TURNS[up] : undefined,
    unit: metres > 0 && metres < Infinity ? metres : undefined,
    linear: /<authoring_tool>\s*Blender/.test(latin1(bytes.subarray(0, 1 << 16))),
    hasOpacityMaps: contains(bytes, /<transparent\b[^>]{0,100}>\s*<texture/),
  };
}

function threeDsHeader(bytes: Uint8Array, reporter: Reporter): Header {
  const length = bytes.length < 6 ? 6 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(2, true);
  if (length > bytes.length)
    reporter.fail(`the file is cut off: it should have ${length} bytes, but has ${bytes.length}`);
  return { bytes, orientation: Z_UP, linear: false, hasOpacityMaps: true };
}

/** By the ending that assimp knows each by. */
export const headerReaders = { fbx: fbxHeader, dae: colladaHeader, '3ds': threeDsHeader };
