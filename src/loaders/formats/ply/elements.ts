// A PLY file's header, and the numbers of its elements, from text or binary.

import type { Source } from '../../io/source.ts';
import { GrowableArray } from '../../parsing/growable-array.ts';
import { Scanner } from '../../parsing/scanner.ts';
import { quote } from '../../parsing/text.ts';
import { checkLimit } from '../../refusals.ts';

const TYPES = {
  Int8: { size: 1, names: ['char', 'int8'] },
  Uint8: { size: 1, names: ['uchar', 'uint8'] },
  Int16: { size: 2, names: ['short', 'int16'] },
  Uint16: { size: 2, names: ['ushort', 'uint16'] },
  Int32: { size: 4, names: ['int', 'int32'] },
  Uint32: { size: 4, names: ['uint', 'uint32'] },
  Float32: { size: 4, names: ['float', 'float32'] },
  Float64: { size: 8, names: ['double', 'float64'] },
};
export type NumberType = keyof typeof TYPES;

const COMMENT_MARKS = new Set([...'#/{%;'].map((mark) => mark.charCodeAt(0)));

export interface Property {
  name: string;
  type: NumberType;
  /** The type of a list's length. */
  lengthType?: NumberType;
  /** Filled for the properties that are wanted. */
  values?: GrowableArray<Float64Array>;
  /** Of each list in `values`. */
  lengths?: GrowableArray<Uint32Array>;
}

export interface Element {
  name: string;
  count: number;
  properties: Property[];
}

function readHeader(scanner: Scanner) {
  const elements: Element[] = [];
  const comments: string[] = [];
  let format: string | undefined;
  const typeNamed = (word: string) =>
    (Object.keys(TYPES) as NumberType[]).find((type) => TYPES[type].names.includes(word.toLowerCase())) ??
    scanner.fail(`expected a type such as "float" or "uchar", but found ${quote(word)}`);

  scanner.moreInFile();
  if (!scanner.take('ply')) scanner.expected('"ply"');
  for (scanner.nextLine(); ; scanner.nextLine()) {
    if (!scanner.moreInFile()) scanner.fail('the file ends before "end_header"');
    const keyword = scanner.word().toLowerCase();
    if (keyword === 'end_header') break;
    if (keyword === 'format') format = scanner.word().toLowerCase();
    else if (keyword === 'comment') comments.push(scanner.rest());
    else if (keyword === 'element') {
      const [name, count] = [scanner.word().toLowerCase(), scanner.number()];
      if (!Number.isSafeInteger(count) || count < 0) scanner.fail(`${count} is not a count`);
      elements.push({ name, count, properties: [] });
    } else if (keyword === 'property') {
      const { properties } = elements.at(-1) ?? scanner.fail('a property comes before any element');
      const word = scanner.word();
      const lengthType = word.toLowerCase() === 'list' ? typeNamed(scanner.word()) : undefined;
      properties.push({
        lengthType,
        type: typeNamed(lengthType ? scanner.word() : word),
        name: scanner.word().toLowerCase(),
      });
    } else if (/^[-+.\d]/.test(keyword)) scanner.fail('numbers come before "end_header"');
  }
  if (!/^(ascii|binary_(little|big)_endian)$/.test(format ?? '')) {
    scanner.fail(
      `the format is ${format ? quote(format) : 'not given'}; expected ascii, binary_little_endian or binary_big_endian`,
    );
  }
  return { elements, comments, format };
}

/** Steps over a comment at the cursor, and says whether there was one. PLY allows them only in its header. */
function skipComment(scanner: Scanner): boolean {
  const found = COMMENT_MARKS.has(scanner.bytes[scanner.at]) || scanner.take('comment') || scanner.take('obj_info');
  if (found) scanner.nextLine();
  return found;
}

/** Reads the whole file, and keeps the values of each property for which `wanted` holds. */
export function readPly(
  data: Uint8Array,
  source: Source,
  wanted: (element: string, property: string) => boolean,
): { elements: Element[]; comments: string[] } {
  const scanner = new Scanner(data, source.name);
  const { bytes } = scanner;
  const { elements, comments, format } = readHeader(scanner);
  const text = format === 'ascii';
  scanner.more();
  // Binary data may begin with any byte, so exactly one line end is taken.
  let at = scanner.at + (bytes[scanner.at] === 13 && bytes[scanner.at + 1] === 10 ? 2 : 1);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const little = format === 'binary_little_endian';

  let least = at - 1;
  for (const { name, count, properties } of elements) {
    least +=
      count * properties.reduce((sum, { type, lengthType }) => sum + (text ? 2 : TYPES[lengthType ?? type].size), 0);
    if (least > bytes.length)
      source.fail(`its header says ${count} of ${quote(name)}, which ${bytes.length} bytes cannot hold: it is cut off`);
    if (name === 'vertex' || name === 'face')
      checkLimit(source.name, name === 'face' ? 'triangles' : 'vertices', count);
  }

  const warned = new Set<string>();
  const warnOnce = (cause: string, line: number) => {
    if (!warned.has(cause)) source.warn(cause, line);
    warned.add(cause);
  };
  /** Moves to the next number, past blank lines and comments. Returns whether there is one. */
  const findRow = () => {
    for (;;) {
      const more = scanner.more();
      // Nearly every row begins with a digit, and no comment does.
      if (more && bytes[scanner.at] >= 48 && bytes[scanner.at] <= 57) return true;
      if (scanner.done) return false;
      const { line } = scanner;
      if (skipComment(scanner)) warnOnce('comments after the header are passed over', line);
      else if (more) return true;
      else scanner.nextLine();
    }
  };

  for (const { name, count, properties } of elements) {
    if (!properties.length) continue;
    let row = 0;
    const fail = (cause: string) =>
      source.fail(`${cause}, in ${name} ${row + 1} of ${count}`, text ? scanner.line : `byte ${at}`);
    const readerOf = (type: NumberType): (() => number) => {
      if (text) return () => (scanner.moreInFile() ? scanner.number() : fail('the file is cut off'));
      const [get, { size }] = [view[`get${type}`].bind(view), TYPES[type]];
      return () => {
        if (at + size > bytes.length) fail('the file is cut off');
        at += size;
        return get(at - size, little);
      };
    };
    const columns = properties.map((property) => {
      if (wanted(name, property.name)) {
        property.values = new GrowableArray(Float64Array);
        if (property.lengthType) property.lengths = new GrowableArray(Uint32Array);
      }
      const { values, lengths, type, lengthType } = property;
      return { values, lengths, read: readerOf(type), readLength: lengthType && readerOf(lengthType) };
    });
    for (; row < count; row++) {
      if (row % 2 ** 17 === 0) source.progress('parsing', (text ? scanner.at : at) / bytes.length);
      if (text) findRow();
      const { line } = scanner;
      for (const { values, lengths, read, readLength } of columns) {
        const length = readLength ? readLength() : 1;
        if (!Number.isInteger(length) || length < 0 || length > bytes.length)
          fail(`a list cannot have ${length} items`);
        lengths?.push(length);
        for (let i = 0; i < length; i++) {
          const value = read();
          values?.push(value);
        }
      }
      if (!text || !scanner.more()) continue;
      if (skipComment(scanner)) {
        warnOnce('comments after the header are passed over', line);
        continue;
      }
      // A row that took numbers from the next line was short, and every number after it would be misread.
      if (scanner.line !== line) fail('the line does not have the numbers that the header lists');
      warnOnce(`a line of ${quote(name)} has more numbers than the header lists, and the rest are passed over`, line);
      scanner.nextLine();
    }
  }
  if (text ? findRow() : bytes.length - at > 2)
    source.warn('there is more data than its header lists, and it is passed over');
  return { elements, comments };
}
