import { InkpassError } from '../../util/errors.ts';
import { decodeNarrow, narrowBytes, quote } from './text.ts';

const [LF, CR, SPACE, HASH, PLUS, COMMA, MINUS, DOT, ZERO, BACKSLASH] = [10, 13, 32, 35, 43, 44, 45, 46, 48, 92];
const POWERS = Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));
/** How C libraries print what is not finite: nan, -nan(ind), inf, 1.#QNAN, -1.#IND00. */
const NOT_FINITE = /^[+-]?(nan(\(\w*\))?|inf(inity)?|1[.,]#[a-z]+\d*(e[+-]\d+)?)$/i;
/** No word or name is longer. It keeps a file with no line end from becoming one string. */
const LONGEST = 65_536;

/** Reads words and numbers from the bytes of a text file. It makes no string for a number, which is why it is fast. */
export class Scanner {
  readonly bytes: Uint8Array;
  readonly file: string;
  at = 0;
  line = 1;

  constructor(bytes: Uint8Array, file: string) {
    this.bytes = narrowBytes(bytes);
    this.file = file;
  }

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  fail(cause: string, line = this.line): never {
    throw new InkpassError(`${this.file}:${line}: ${cause}`);
  }

  /** Fails, and says what stands at the cursor instead. */
  expected(what: string): never {
    const word = this.word();
    this.fail(`expected ${what}, but ${word ? `found ${quote(word)}` : `the ${this.done ? 'file' : 'line'} ends`}`);
  }

  /** The length of the blank at `at` that is not plain ASCII: a no-break space, or a byte-order mark. Else 0. */
  private oddBlank(at: number): number {
    const { bytes } = this;
    if (bytes[at] === 0xa0) return 1;
    if (bytes[at] === 0xc2 && bytes[at + 1] === 0xa0) return 2;
    return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? 3 : 0;
  }

  /** Whether a backslash at `at` is the last thing on its line. */
  private continues(at: number): boolean {
    const { bytes } = this;
    if (bytes[at] !== BACKSLASH) return false;
    let end = at + 1;
    while (bytes[end] === SPACE || bytes[end] === 9) end++;
    return end >= bytes.length || bytes[end] === LF || bytes[end] === CR;
  }

  /** Skips blanks, and goes on where a line is continued. Returns whether the line has more, a comment aside. */
  more(): boolean {
    const { bytes } = this;
    while (this.at < bytes.length) {
      const byte = bytes[this.at];
      if (byte <= SPACE) {
        if (byte === LF || byte === CR) return false;
        this.at++;
      } else if (byte < BACKSLASH) return byte !== HASH;
      else if (byte > 127 && this.oddBlank(this.at)) this.at += this.oddBlank(this.at);
      else if (this.continues(this.at)) this.nextLine();
      else return true;
    }
    return false;
  }

  /** Like `more`, across line ends. */
  moreInFile(): boolean {
    while (!this.more()) {
      if (this.done) return false;
      this.nextLine();
    }
    return true;
  }

  nextLine(): void {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    // CR CR LF is CR LF that has been through a text-mode write twice.
    if (bytes[at] === CR && bytes[at + 1] === CR && bytes[at + 2] === LF) at++;
    this.at = Math.min(bytes.length, at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1));
    if (!this.done) this.line++;
  }

  /** Whether a word or number may end before `at`. */
  endsAt(at: number): boolean {
    const byte = this.bytes[at];
    return !(byte > SPACE) || byte === HASH || this.continues(at) || this.oddBlank(at) > 0;
  }

  /** The next word of this line, or ''. */
  word(): string {
    if (!this.more()) return '';
    const { bytes, at: start } = this;
    // A lone 0xa0 is not taken for a blank here: it may be part of a letter in UTF-8.
    const blank = (at: number) => !(bytes[at] > SPACE) || this.continues(at) || this.oddBlank(at) > 1;
    while (!blank(this.at)) this.at++;
    return decodeNarrow(bytes.subarray(start, Math.min(this.at, start + LONGEST)));
  }

  /** Steps over `keyword`, which is in lower case, if that is the next word in any case. */
  take(keyword: string): boolean {
    const { bytes, at } = this;
    for (let i = 0; i < keyword.length; i++) if ((bytes[at + i] | 32) !== keyword.charCodeAt(i)) return false;
    if (!this.endsAt(at + keyword.length)) return false;
    this.at += keyword.length;
    return true;
  }

  /** The rest of this line. A name may hold `#`, so no comment is cut from it. */
  rest(): string {
    const { bytes } = this;
    const pieces: string[] = [];
    for (let length = 0; ; this.nextLine()) {
      const start = this.at;
      while (!this.done && bytes[this.at] !== LF && bytes[this.at] !== CR && !this.continues(this.at)) this.at++;
      length += this.at - start + 1;
      if (length > LONGEST) this.fail('the line is too long');
      pieces.push(
        decodeNarrow(bytes.subarray(start, this.at))
          .replace(/\p{Cc}/gu, ' ')
          .trim(),
      );
      if (!this.continues(this.at)) return pieces.join(' ').trim();
    }
  }

  /** The next number of this line, with a decimal point or comma. NaN where the file says that it is not finite. */
  number(): number {
    if (!this.more()) this.expected('a number');
    const { bytes, at: start } = this;
    let at = start;
    const negative = bytes[at] === MINUS;
    if (negative || bytes[at] === PLUS) at++;

    const first = at;
    let value = 0;
    let digit = bytes[at] - ZERO;
    for (; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) value = value * 10 + digit;
    let digits = at - first;
    let exponent = 0;
    if (bytes[at] === DOT || bytes[at] === COMMA) {
      for (digit = bytes[++at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) {
        value = value * 10 + digit;
        exponent--;
      }
      digits -= exponent;
    }
    if ((bytes[at] | 32) === 101) {
      const sign = bytes[++at] === MINUS ? -1 : 1;
      if (sign < 0 || bytes[at] === PLUS) at++;
      const from = at;
      let power = 0;
      for (digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) power = power * 10 + digit;
      exponent += sign * power;
      if (at === from) digits = 0;
    }
    const ended = bytes[at] === HASH ? bytes[at - 1] >= ZERO : this.endsAt(at);
    if (!digits || digits > 40 || exponent < -22 || exponent > 22 || !ended) return this.rareNumber();
    this.at = at;
    value = exponent < 0 ? value / POWERS[-exponent] : value * POWERS[exponent];
    return negative ? -value : value;
  }

  private rareNumber(): number {
    const start = this.at;
    const word = this.word();
    if (NOT_FINITE.test(word)) return Number.NaN;
    // A comma after a number is a separator. Fortran writes D for E.
    const plain = word.replace(/,$/, '').replace(',', '.').replace(/d/i, 'e').replaceAll('−', '-');
    if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain)) return Number(plain);
    this.at = start;
    this.expected('a number');
  }

  /** The whole number at the cursor, which may be followed by anything. NaN if there is none. */
  integer(): number {
    const { bytes } = this;
    let { at } = this;
    const negative = bytes[at] === MINUS;
    if (negative || bytes[at] === PLUS) at++;
    const first = at;
    let value = 0;
    for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) value = value * 10 + digit;
    if (at === first) return Number.NaN;
    this.at = at;
    return negative ? -value : value;
  }
}
