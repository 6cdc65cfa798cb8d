// The tags and attributes of an XML file, read from its bytes: 3MF's XML can be longer than a string, and is nearly all
// numbers, for which no string is made. Text is passed over, and no declared entity is ever expanded.
import { InkpassError } from '../../util/errors.ts';
import { decodeNarrow, narrowBytes, quote } from './text.ts';

const [LF, SPACE, BANG, DOUBLE_QUOTE, QUOTE, SLASH, COLON, LESS, EQUALS, GREATER, QUESTION] = [
  10, 32, 33, 34, 39, 47, 58, 60, 61, 62, 63,
];
const [MINUS, DOT, ZERO] = [45, 46, 48];
const POWERS = Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
/** No name or value that is asked for as text is longer. */
const LONGEST = 1 << 20;

const unescaped = (text: string) =>
  text.replace(/&(?:(lt|gt|amp|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCodePoint(Math.min(Number(`0${code}`), 0x10ffff)),
  );

/** Names are compared without their prefixes. */
export class XmlReader {
  /** Whether the current tag is an end tag. */
  closing = false;
  /** Whether it is of the form `<a/>`. */
  empty = false;
  private readonly file: string;
  private readonly bytes: Uint8Array;
  private at = 0;
  private depth = 0;
  /** The start and end of the tag's name; then of each attribute's name and value. */
  private readonly spans: number[] = [];
  private count = 0;

  constructor(bytes: Uint8Array, file: string) {
    this.bytes = narrowBytes(bytes);
    this.file = file;
  }

  /** The file and the line of the current tag. */
  get place(): string {
    return `${this.file}:${this.line}`;
  }

  private get line(): number {
    let line = 1;
    for (let at = this.bytes.indexOf(LF); at >= 0 && at < this.at; at = this.bytes.indexOf(LF, at + 1)) line++;
    return line;
  }

  fail(cause: string): never {
    throw new InkpassError(`${this.place}: ${cause}`);
  }

  private cutOff(): never {
    this.at = this.bytes.length;
    this.fail('the XML is cut off');
  }

  private startsWith(text: string, at: number): boolean {
    for (let i = 0; i < text.length; i++) if (this.bytes[at + i] !== text.charCodeAt(i)) return false;
    return true;
  }

  /** Steps over a comment, a CDATA section, a declaration or a processing instruction. */
  private skipMarkup(start: number): number {
    const ending = this.startsWith('!--', start) ? '-->' : this.startsWith('![CDATA[', start) ? ']]>' : '>';
    if (this.startsWith('!ENTITY', start)) this.fail('declares an XML entity, and those are not expanded');
    if (this.startsWith('!DOCTYPE', start)) return start;
    let end = start;
    do end = this.bytes.indexOf(GREATER, end + 1);
    while (end >= 0 && !this.startsWith(ending, end + 1 - ending.length));
    return end < 0 ? this.cutOff() : end;
  }

  /** Reads a name into the next span, and returns where it ends. */
  private readName(start: number): number {
    const { bytes } = this;
    let at = start;
    let local = start;
    for (
      let byte = bytes[at];
      byte > SPACE && byte !== EQUALS && byte !== GREATER && byte !== SLASH;
      byte = bytes[++at]
    ) {
      if (byte === COLON) local = at + 1;
    }
    this.spans[this.count++] = local;
    this.spans[this.count++] = at;
    return at;
  }

  /** Goes to the next tag. False at the end of the file. */
  next(): boolean {
    const { bytes, spans } = this;
    let { at } = this;
    for (;;) {
      while (at < bytes.length && bytes[at] !== LESS) at++;
      if (at++ >= bytes.length) return this.depth > 0 ? this.cutOff() : false;
      this.at = at;
      if (bytes[at] !== BANG && bytes[at] !== QUESTION) break;
      at = this.skipMarkup(at);
    }
    this.closing = bytes[at] === SLASH;
    this.count = 0;
    at = this.readName(at + Number(this.closing));
    for (;;) {
      while (bytes[at] <= SPACE || bytes[at] === SLASH) at++;
      if (bytes[at] === GREATER) break;
      at = this.readName(at);
      while (bytes[at] <= SPACE || bytes[at] === EQUALS) at++;
      const mark = bytes[at];
      if (at >= bytes.length) this.cutOff();
      if (mark !== DOUBLE_QUOTE && mark !== QUOTE) this.fail('not valid XML: an attribute has no value in quotes');
      spans[this.count++] = ++at;
      while (at < bytes.length && bytes[at] !== mark) at++;
      spans[this.count++] = at++;
    }
    this.empty = bytes[at - 1] === SLASH;
    this.depth += this.closing ? -1 : this.empty ? 0 : 1;
    this.at = at + 1;
    return true;
  }

  private spanIs(index: number, name: string): boolean {
    return this.spans[index + 1] - this.spans[index] === name.length && this.startsWith(name, this.spans[index]);
  }

  private spanText(index: number): string {
    const start = this.spans[index];
    return decodeNarrow(this.bytes.subarray(start, Math.min(this.spans[index + 1], start + LONGEST)));
  }

  get name(): string {
    return this.spanText(0);
  }

  /** Whether this is a start tag of that name. */
  opens(name: string): boolean {
    return !this.closing && this.spanIs(0, name);
  }

  get attributeCount(): number {
    return (this.count - 2) / 4;
  }

  private find(attribute: string): number {
    for (let index = 2; index < this.count; index += 4) if (this.spanIs(index, attribute)) return index + 2;
    return -1;
  }

  /** Where an attribute's value lies, or else the text that follows the tag, in the bytes as `narrowBytes` gives them. */
  range(attribute?: string): { start: number; end: number } | undefined {
    if (!attribute) return { start: this.at, end: Math.max(this.at, this.bytes.indexOf(LESS, this.at)) };
    const index = this.find(attribute);
    return index < 0 ? undefined : { start: this.spans[index], end: this.spans[index + 1] };
  }

  text(attribute: string): string | undefined {
    const index = this.find(attribute);
    return index < 0 ? undefined : unescaped(this.spanText(index));
  }

  /** With no `fallback`, the attribute is required. */
  number(attribute: string, fallback?: number): number {
    const index = this.find(attribute);
    if (index < 0) return fallback ?? this.fail(`<${this.name}> has no "${attribute}"`);
    const { bytes } = this;
    const end = this.spans[index + 1];
    const negative = bytes[this.spans[index]] === MINUS;
    const start = this.spans[index] + Number(negative);
    let at = start;
    let value = 0;
    let point = end - 1;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) value = value * 10 + digit;
      else if (bytes[at] === DOT && point === end - 1 && at < point) point = at;
      else break;
    }
    if (at === end && end > start && end - start < POWERS.length)
      return (negative ? -value : value) / POWERS[end - 1 - point];

    const text = this.spanText(index).trim();
    const rare = Number(text.replace(',', '.'));
    if (!text && fallback !== undefined) return fallback;
    if (text && (!Number.isNaN(rare) || /^[+-]?(nan|inf)/i.test(text))) return rare;
    return this.fail(`expected a number for "${attribute}", but found ${quote(text)}`);
  }
}
