// STEP's clear-text encoding, ISO 10303-21. The file is indexed in one pass, and an entity is parsed when it is asked for.
import type { Reporter } from '../../decoders/reporter.ts';
import { spliced } from '../../parsing/splice.ts';
import { decodeNarrow } from '../../parsing/text.ts';

/** An enumeration is its text without the dots, a typed value is the value itself, and `$` or `*` is null. */
export type Value = string | number | { id: number } | null | Value[];
/** The parameters, by type. A complex instance has several types. */
export type Entity = Record<string, Value[] | undefined>;

const [QUOTE, HASH, STAR, SLASH, SEMICOLON, EQUALS] = [39, 35, 42, 47, 59, 61];
const MOST_NESTING = 64;
const TOKEN = /\/\*.*?(?:\*\/|$)|'[^']*(?:''[^']*)*'|#\d+|\.[A-Z_]\w*\.|[-+.\d][-+.\dE]*|[A-Z_]\w*|[()$*]/gis;

/** Undoes the escapes of a string. */
function decodeString(text: string): string {
  const codes = (hex: string, width: number) =>
    (hex.match(new RegExp(`.{${width}}`, 'g')) ?? [])
      .map((digits) => String.fromCodePoint(Math.min(Number.parseInt(digits, 16), 0x10ffff)))
      .join('');
  return text
    .replace(/[\r\n]/g, '')
    .replace(
      /''|\\\\|\\X([24])\\([\dA-F]*)\\X0\\|\\X\\([\dA-F]{2})|\\S\\(.)|\\P[A-I]\\/gi,
      (all, size, hex, byte, high) => {
        if (size) return codes(hex, 2 * size);
        if (byte) return codes(byte, 2);
        if (high) return String.fromCharCode(high.charCodeAt(0) + 128);
        return all.length === 2 ? all[0] : '';
      },
    );
}

function parseEntity(text: string): Entity {
  const entity: Entity = Object.create(null);
  const complex = /^(\s|\/\*.*?\*\/)*\(/s.test(text.slice(0, 200));
  const open: { values: Value[]; type?: string }[] = [];
  let type: string | undefined;
  for (const [token] of text.matchAll(TOKEN)) {
    const values = open.at(-1)?.values;
    if (token === '(') {
      if (open.push({ values: [], type }) > MOST_NESTING) break;
      type = undefined;
    } else if (token === ')') {
      const list = open.pop();
      if (list?.type && open.length === Number(complex)) entity[list.type] = list.values;
      else if (list) open.at(-1)?.values.push(list.type ? (list.values[0] ?? null) : list.values);
    } else if (token[0] === "'") values?.push(decodeString(token.slice(1, -1)));
    else if (token[0] === '#') values?.push({ id: Number(token.slice(1)) });
    else if (/^\.[A-Z_]/i.test(token)) values?.push(token.slice(1, -1).toUpperCase());
    else if (/^[A-Z_]/i.test(token)) type = token.toUpperCase();
    else if (token[0] !== '/') values?.push(token === '$' || token === '*' ? null : Number(token));
  }
  return entity;
}

export class Part21 {
  /** Above every number in the file. */
  readonly freeId: number;
  private readonly bytes: Uint8Array;
  /** By entity: the bytes between its `=` and its `;`. */
  private readonly spans = new Map<number, number>();
  private readonly offsets: number[] = [];
  private readonly byType = new Map<string, number[]>();
  private readonly parsed = new Map<number, Entity>();

  constructor(bytes: Uint8Array, reporter: Reporter) {
    this.bytes = bytes;
    let [id, start, freeId, ended, statement] = [-1, -1, 1, false, 0];
    for (let at = 0; at < bytes.length && !ended; at++) {
      const byte = bytes[at];
      if (byte > EQUALS) continue;
      if (byte === QUOTE) at = bytes.indexOf(QUOTE, at + 1) >>> 0;
      else if (byte === SLASH && bytes[at + 1] === STAR) {
        at += 2;
        do at = bytes.indexOf(SLASH, at + 1) >>> 0;
        while (at < bytes.length && bytes[at - 1] !== STAR);
      } else if (byte === HASH && id < 0) {
        for (id = 0; bytes[at + 1] >= 48 && bytes[at + 1] <= 57; ) id = id * 10 + bytes[++at] - 48;
      } else if (byte === EQUALS && start < 0) start = at + 1;
      else if (byte === SEMICOLON) {
        if (id >= 0 && start >= 0) this.add(id, start, at);
        else ended = decodeNarrow(bytes.subarray(Math.max(statement, at - 80), at)).includes('END-ISO-10303');
        [freeId, id, start, statement] = [Math.max(freeId, id + 1), -1, -1, at];
      }
    }
    this.freeId = freeId;
    const tail = decodeNarrow(bytes.subarray(-400));
    if (!ended && !/ENDSEC\s*;\s*(END-ISO-10303-21\s*)?$/.test(tail)) {
      reporter.fail('the file is cut off or damaged: it does not end with "END-ISO-10303-21;"');
    }
  }

  private add(id: number, start: number, end: number): void {
    const { bytes } = this;
    this.spans.set(id, this.offsets.push(start, end) - 2);
    let first = start;
    while (bytes[first] <= 32) first++;
    // Most of a file is points, directions and edges, which are never looked up by type.
    const head = String.fromCharCode(bytes[first], bytes[first + 1], bytes[first + 2], bytes[first + 3]);
    if (!/^(PROD|NEXT|SHAP|APPL|CONT|STYL|OVER|VERT|CIRC)/i.test(head)) return;
    const type = /^\w*/.exec(decodeNarrow(bytes.subarray(first, Math.min(end, first + 80))))?.[0].toUpperCase() ?? '';
    const ids = this.byType.get(type);
    if (ids) ids.push(id);
    else this.byType.set(type, [id]);
  }

  /** The simple instances of one of the indexed types, in the file's order; or an even sample of about `most`. */
  all(type: string, most = Infinity): { id: number; values: Value[] }[] {
    const ids = this.byType.get(type) ?? [];
    const step = Math.max(1, Math.floor(ids.length / most));
    return ids.filter((_, i) => i % step === 0).map((id) => ({ id, values: this.get({ id })[type] ?? [] }));
  }

  /** The entity that a value refers to. It has no types if there is none. */
  get(value: Value | undefined): Entity {
    const id = idOf(value);
    const index = this.spans.get(id);
    if (index === undefined) return {};
    let entity = this.parsed.get(id);
    if (!entity) {
      entity = parseEntity(decodeNarrow(this.bytes.subarray(this.offsets[index], this.offsets[index + 1])));
      this.parsed.set(id, entity);
    }
    return entity;
  }

  /** The parameters of a simple instance, whatever its type. */
  values(value: Value | undefined): Value[] {
    return Object.values(this.get(value))[0] ?? [];
  }

  /** The file with other text in place of some entities. A text may end its entity with `;`, and add more. */
  rewritten(texts: Map<number, string>): Uint8Array {
    const edits = [...texts].flatMap(([id, text]) => {
      const index = this.spans.get(id);
      return index === undefined ? [] : { start: this.offsets[index], end: this.offsets[index + 1], text };
    });
    return spliced(this.bytes, edits);
  }
}

/** −1 unless the value is a reference. */
export const idOf = (value: Value | undefined): number =>
  typeof value === 'object' && value && 'id' in value ? value.id : -1;
export const listOf = (value: Value | undefined): Value[] => (Array.isArray(value) ? value : []);
export const textOf = (value: Value | undefined): string => (typeof value === 'string' ? value.trim() : '');
