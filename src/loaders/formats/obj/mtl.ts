// The statements of an MTL file.
import type { Vec3 } from '../../../math/vector.ts';
import type { Source } from '../../io/source.ts';
import { Scanner } from '../../parsing/scanner.ts';
import { quote } from '../../parsing/text.ts';

export interface MtlMap {
  file: string;
  line: number;
  /** By name, without the dash. */
  options: Map<string, string[]>;
}

/** Keys are statements in lower case. */
export interface MtlMaterial {
  source: Source;
  /** Whether colours are linear light. Most exporters write display values. */
  linear: boolean;
  colors: Map<string, Vec3>;
  numbers: Map<string, number>;
  maps: Map<string, MtlMap>;
}

const COLORS = /^(kd|ks|ke)$/;
const NUMBERS = /^(d|tr|ns|pr|pm|illum)$/;
const MAPS = /^(map_\w+|bump|norm|disp|decal|refl)$/;
const OPTION = /^-(blend[uv]|bm|boost|cc|clamp|colorspace|imfchan|mm|[ost]|texres|type)\s+/i;
const NUMBER = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)\s+/i;
/** How many numbers an option may take. Any other takes one word. */
const MOST_NUMBERS: Record<string, number> = { o: 3, s: 3, t: 3, mm: 2 };

/** Options come before the file's name, which may hold spaces. A few exporters put `-bm` after it. */
function parseMap(text: string, line: number): MtlMap {
  const options = new Map<string, string[]>();
  let rest = text;
  const take = (pattern: RegExp) => {
    const match = pattern.exec(rest);
    rest = rest.slice(match?.[0].length);
    return match?.[1];
  };
  for (let option = take(OPTION); option; option = take(OPTION)) {
    const most = MOST_NUMBERS[option.toLowerCase()];
    const values = Array.from({ length: most ?? 1 }, () => take(most ? NUMBER : /^(\S+)\s*/));
    options.set(
      option.toLowerCase(),
      values.flatMap((value) => value?.replace(',', '.').toLowerCase() ?? []),
    );
  }
  const late = /\s-bm (\S+)$/.exec(rest);
  if (late) options.set('bm', [late[1].replace(',', '.')]);
  return { file: rest.slice(0, late?.index).trim(), line, options };
}

function readStatement(scanner: Scanner, keyword: string, { source, colors, numbers, maps }: MtlMaterial): void {
  if (COLORS.test(keyword)) {
    scanner.more();
    if (scanner.take('spectral') || scanner.take('xyz')) {
      source.warn('only RGB colours are read', scanner.line);
      return;
    }
    const red = scanner.number();
    colors.set(keyword, scanner.more() ? [red, scanner.number(), scanner.number()] : [red, red, red]);
  } else if (NUMBERS.test(keyword)) {
    scanner.more();
    scanner.take('-halo');
    numbers.set(keyword, scanner.number());
  } else if (MAPS.test(keyword)) {
    const { line } = scanner;
    const map = parseMap(scanner.rest(), line);
    if (map.file && map.file !== '.') maps.set(keyword, map);
  }
}

/**
 * `d` is opacity. `Tr` is transparency to most exporters and opacity to some, so the library as a whole decides:
 * by a material that has both, or else by which of 0 and 1 it uses, since most things are solid.
 */
function settleOpacity(materials: Map<string, MtlMaterial>, source: Source): void {
  const pairs = [...materials.values()].map(({ numbers }) => ({ d: numbers.get('d'), tr: numbers.get('tr') }));
  const both = pairs.find(({ d, tr }) => d !== undefined && tr !== undefined && d !== 0.5);
  const trIsOpacity = both ? both.d === both.tr : pairs.some(({ tr }) => tr === 1) && !pairs.some(({ tr }) => tr === 0);
  for (const [name, { numbers }] of materials) {
    const tr = numbers.get('tr');
    if (tr === undefined || numbers.has('d')) continue;
    const opacity = trIsOpacity ? tr : 1 - tr;
    if (opacity > 0) numbers.set('d', opacity);
    else source.warn(`Tr ${tr} would hide material ${quote(name)}, so it is drawn solid; "d 0" hides one`);
  }
}

/** A line that cannot be read is a warning: the model is still worth seeing. */
export function parseMtl(bytes: Uint8Array, source: Source): Map<string, MtlMaterial> {
  const scanner = new Scanner(bytes, source.name);
  const linear = /^# Blender\b/.test(String.fromCharCode(...scanner.bytes.subarray(0, 10)));
  const materials = new Map<string, MtlMaterial>();
  let material: MtlMaterial | undefined;
  for (let faults = 0; faults < 100 && scanner.moreInFile(); scanner.nextLine()) {
    try {
      const keyword = scanner.word().toLowerCase();
      if (keyword === 'newmtl') {
        material = { source, linear, colors: new Map(), numbers: new Map(), maps: new Map() };
        materials.set(scanner.rest(), material);
      } else if (material) readStatement(scanner, keyword, material);
    } catch (error) {
      source.warnOf(error);
      faults++;
    }
  }
  if (!scanner.done) source.warn('has too many faults to read further', scanner.line);
  settleOpacity(materials, source);
  return materials;
}
