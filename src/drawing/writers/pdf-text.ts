// Labels in a PDF. No font is embedded: a reader has Helvetica, and finds one of its own for other scripts.
import type { Label } from '../types.ts';
import { decimal, plainText } from './layers.ts';
import type { PdfFile } from './pdf-file.ts';

/** WinAnsiEncoding from 0x80 to 0x9f. The rest is Latin-1. */
const WINDOWS = '€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ';

/** Adobe's collections of characters that readers know without the font. */
const COLLECTIONS = [
  { font: 'HeiseiKakuGo-W5', encoding: 'UniJIS-UTF16-H', ordering: 'Japan1', supplement: 6 },
  { font: 'STSong-Light', encoding: 'UniGB-UTF16-H', ordering: 'GB1', supplement: 4 },
  { font: 'HYGoThic-Medium', encoding: 'UniKS-UTF16-H', ordering: 'Korea1', supplement: 1 },
];

function collectionOf(text: string): number {
  if (/\p{sc=Hangul}/u.test(text)) return 2;
  return /\p{sc=Han}/u.test(text) && !/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text) ? 1 : 0;
}

const hex = (codes: number[], digits: number) => codes.map((code) => code.toString(16).padStart(digits, '0')).join('');
const utf16 = (text: string) =>
  hex(
    text.split('').map((unit) => unit.charCodeAt(0)),
    4,
  );

/** −1 if the encoding lacks it. */
function winAnsi(letter: string): number {
  if (letter <= '\xff') return letter.charCodeAt(0);
  return WINDOWS.includes(letter) ? 0x80 + WINDOWS.indexOf(letter) : -1;
}

/** From here on, Unicode has the scripts of East Asia. */
const WIDE = '\u2e80';

export class PdfText {
  readonly #used = new Set<number>();
  /** Letters that Helvetica's stand-ins have, but its encoding lacks, such as Greek and Cyrillic. Each is its own index. */
  readonly #named: string[] = [];

  /** A letter's font, and its code there. */
  #encode(letter: string, collection: number): [string, string] {
    if (winAnsi(letter) >= 0) return ['Latin', hex([winAnsi(letter)], 2)];
    if (letter < WIDE && !this.#named.includes(letter) && this.#named.length < 256) this.#named.push(letter);
    if (this.#named.includes(letter)) return ['Named', hex([this.#named.indexOf(letter)], 2)];
    this.#used.add(collection);
    return [`Wide${collection}`, utf16(letter)];
  }

  /** The operators that show a label, in a space whose y runs down. */
  show({ text: given, x, y, size, anchor, upright }: Label): string {
    const text = plainText(given).normalize();
    const codes = [...text].map(winAnsi);
    // Helvetica's digits are 0.556 wide, and its point half that. Only numbers are centred.
    const width = [...text].reduce((sum, letter) => sum + (letter === '.' ? 0.278 : 0.556) * size, 0);
    const back = anchor === 'middle' ? width / 2 : 0;
    const matrix = upright ? [0, -1, -1, 0, x, y + back] : [1, 0, 0, -1, x - back, y];
    const start = `BT 0 g ${matrix.map(decimal).join(' ')} Tm`;
    if (!codes.includes(-1)) return `${start} /Latin ${decimal(size)} Tf <${hex(codes, 2)}> Tj ET`;

    // Few fonts have the diameter sign.
    const runs = [...text.replaceAll('⌀', 'Ø')].map((letter) => {
      const [font, code] = this.#encode(letter, collectionOf(text));
      return `/${font} ${decimal(size)} Tf <${code}> Tj`;
    });
    // Whatever glyphs a reader has, the text can be searched and copied.
    return `${start} /Span << /ActualText <feff${utf16(text)}> >> BDC ${runs.join(' ')} EMC ET`;
  }

  /** Adds the fonts that were used, and returns the entries of the page's font dictionary. */
  addFonts(file: PdfFile): string {
    const latin = file.add('/Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding');
    const others = [...this.#used].map((index) => {
      const { font, encoding, ordering, supplement } = COLLECTIONS[index];
      const metrics =
        '/FontBBox [-100 -250 1100 900] /ItalicAngle 0 /Ascent 880 /Descent -120 /CapHeight 740 /StemV 90';
      const descriptor = file.add(`/Type /FontDescriptor /FontName /${font} /Flags 4 ${metrics}`);
      const system = `/CIDSystemInfo << /Registry (Adobe) /Ordering (${ordering}) /Supplement ${supplement} >>`;
      const glyphs = file.add(
        `/Type /Font /Subtype /CIDFontType0 /BaseFont /${font} ${system} /FontDescriptor ${descriptor}`,
      );
      const entries = `/Type /Font /Subtype /Type0 /BaseFont /${font} /Encoding /${encoding} /DescendantFonts [${glyphs}]`;
      return `/Wide${index} ${file.add(entries)}`;
    });
    if (this.#named.length) {
      const names = this.#named.map((letter) => `/uni${utf16(letter).toUpperCase()}`).join(' ');
      // Their widths are not known here, so each gets a typical one.
      const widths = this.#named.map((letter) => (/\p{Lu}/u.test(letter) ? 720 : 590)).join(' ');
      const range = `/FirstChar 0 /LastChar ${this.#named.length - 1} /Widths [${widths}]`;
      const entries = `/Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding << /Differences [0 ${names}] >> ${range}`;
      others.push(`/Named ${file.add(entries)}`);
    }
    return [`/Latin ${latin}`, ...others].join(' ');
  }
}
