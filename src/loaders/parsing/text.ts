// Text as people's editors and exporters save it.

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** By its byte-order mark, or else by the zero that goes with each ASCII character. */
function wideEncoding(bytes: Uint8Array): { width: number; little: boolean } | undefined {
  const [a, b, c, d] = bytes;
  if (a && c === 0 && d === 0 && (b === 0 || (a === 0xff && b === 0xfe))) return { width: 4, little: true };
  if (a === 0 && b === 0 && d && (c === 0 || c === 0xfe)) return { width: 4, little: false };
  if ((a === 0xff && b === 0xfe) || (a && c && b === 0 && d === 0)) return { width: 2, little: true };
  if ((a === 0xfe && b === 0xff) || (b && d && a === 0 && c === 0)) return { width: 2, little: false };
  return undefined;
}

function decodeWide(bytes: Uint8Array, width: number, little: boolean): string {
  if (width === 2) return new TextDecoder(little ? 'utf-16le' : 'utf-16be', { ignoreBOM: true }).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const points = Array.from({ length: bytes.length >> 2 }, (_, i) => view.getUint32(i * 4, little));
  return points.map((point) => String.fromCodePoint(point > 0x10ffff ? 0xfffd : point)).join('');
}

/** The text in an encoding that keeps ASCII as it is, with no byte-order mark. Most files need no copy. */
export function narrowBytes(bytes: Uint8Array): Uint8Array {
  const wide = wideEncoding(bytes);
  let narrow = bytes;
  if (wide) {
    // In pieces, because a large file is longer than a string can be.
    const [encoder, pieces] = [new TextEncoder(), [] as Uint8Array[]];
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      end = start + 2 ** 22;
      if (wide.width === 2 && (bytes[end - (wide.little ? 1 : 2)] & 0xfc) === 0xd8) end += 2;
      pieces.push(encoder.encode(decodeWide(bytes.subarray(start, end), wide.width, wide.little)));
    }
    narrow = concatenate(pieces);
  }
  let start = 0;
  while (narrow[start] === 0xef && narrow[start + 1] === 0xbb && narrow[start + 2] === 0xbf) start += 3;
  return narrow.subarray(start);
}

export function concatenate(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** UTF-8, or Latin-1 where that is not valid. */
export function decodeNarrow(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export const isUnicode = (bytes: Uint8Array) => !new TextDecoder().decode(narrowBytes(bytes)).includes('\uFFFD');

export const decodeText = (bytes: Uint8Array) => decodeNarrow(narrowBytes(bytes));

/** A file's own words, short and safe enough to print in a message. */
export const quote = (text: string) =>
  `"${(text.length > 200 ? `${text.slice(0, 200)}…` : text).replace(/\p{Cc}/gu, '?')}"`;

export const counted = (count: number, noun: string) =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
