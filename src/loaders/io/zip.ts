// Zip archives, after PKWARE's APPNOTE. An entry is unpacked when it is read, and never past the size that it declares.
import { Inflate } from 'fflate';
import { InkpassError } from '../../util/errors.ts';
import { limits } from '../../util/limits.ts';
import { decodeNarrow } from '../parsing/text.ts';
import { checkLimit, pastLimit } from '../refusals.ts';
import { type Entries, tidyPath } from './entries.ts';

const [END, END_64, LOCATOR_64, DIRECTORY_ENTRY, LOCAL_HEADER] = [
  0x06054b50, 0x06064b50, 0x07064b50, 0x02014b50, 0x04034b50,
];
const [STORED, DEFLATED] = [0, 8];
/** Deflate packs no better than this. */
const BEST_RATIO = 1032;
/** Bytes. Below this, setting up a stream costs more than it saves. */
const NATIVE_FROM = 1 << 20;
/** Code page 437 from 0x80, as far as it has letters. Windows writes names in it. */
const DOS_LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ';

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function decodeName(bytes: Uint8Array): string {
  const text = decodeNarrow(bytes);
  if (new TextEncoder().encode(text).length === bytes.length) return text;
  return Array.from(bytes, (byte) =>
    byte === 0xe1 ? 'ß' : (DOS_LETTERS[byte - 128] ?? String.fromCharCode(byte)),
  ).join('');
}

function inflate(packed: Uint8Array, size: number): Uint8Array {
  if (size > (packed.length + 1) * BEST_RATIO) throw new Error('it cannot hold the size that it declares');
  const bytes = new Uint8Array(size);
  let at = 0;
  const stream = new Inflate((piece) => {
    if (at + piece.length > size) throw new Error('it unpacks to more than it declares');
    bytes.set(piece, at);
    at += piece.length;
  });
  // Small steps bound what one of them can unpack to.
  for (let start = 0; start < packed.length; start += 16_384) {
    stream.push(packed.subarray(start, start + 16_384), start + 16_384 >= packed.length);
  }
  return bytes.subarray(0, at);
}

/**
 * The host's own inflate, which is several times as fast. Framed as gzip, it checks the CRC too. It gives nothing for
 * damaged data, of which `inflate` can say more.
 */
async function inflateNatively(packed: Uint8Array, size: number, crc: number): Promise<Uint8Array | undefined> {
  if (size < NATIVE_FROM || size > packed.length * BEST_RATIO) return undefined;
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, crc, true);
  trailer.setUint32(4, size, true);
  // Small steps bound what one of them can unpack to.
  const steps = Array.from({ length: Math.ceil(packed.length / 65_536) }, (_, i) =>
    packed.subarray(i * 65_536, (i + 1) * 65_536),
  );
  const pieces = [
    Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255),
    ...steps,
    new Uint8Array(trailer.buffer),
  ].values();
  const bytes = new Uint8Array(size);
  let at = 0;
  try {
    await new ReadableStream({
      pull(stream) {
        const { done, value } = pieces.next();
        if (done) stream.close();
        else stream.enqueue(value);
      },
    })
      .pipeThrough(new DecompressionStream('gzip'))
      .pipeTo(
        new WritableStream({
          write(piece: Uint8Array) {
            // This throws past the declared size, which ends the stream.
            bytes.set(piece, at);
            at += piece.length;
          },
        }),
      );
    return at === size ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** `budget` counts the unpacked bytes of this archive, and of those around and beside it. */
export function zipEntries(bytes: Uint8Array, file: string, budget: { bytes: number }): Entries {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const damaged = (cause: string): never => {
    throw new InkpassError(`${file}: the archive is cut off or damaged: ${cause}`);
  };
  const uint = (at: number, size: 2 | 4 | 8): number => {
    if (at < 0 || at + size > bytes.length) damaged(`byte ${at} is past its end`);
    return size === 2
      ? view.getUint16(at, true)
      : size === 4
        ? view.getUint32(at, true)
        : Number(view.getBigUint64(at, true));
  };

  let end = bytes.length - 22;
  while (end >= 0 && end >= bytes.length - 65_557 && uint(end, 4) !== END) end--;
  if (end < 0 || uint(end, 4) !== END) damaged('it has no directory');
  let [count, at] = [uint(end + 10, 2), uint(end + 16, 4)];
  if (end >= 20 && uint(end - 20, 4) === LOCATOR_64 && uint(uint(end - 12, 8), 4) === END_64) {
    [count, at] = [uint(uint(end - 12, 8) + 32, 8), uint(uint(end - 12, 8) + 48, 8)];
  }

  const entries: Entries = new Map();
  for (let i = 0; i < count; i++) {
    if (uint(at, 4) !== DIRECTORY_ENTRY) damaged(`no entry at byte ${at}`);
    const [flags, method, crc] = [uint(at + 8, 2), uint(at + 10, 2), uint(at + 16, 4)];
    const extras = at + 46 + uint(at + 28, 2);
    const extrasEnd = extras + uint(at + 30, 2);
    const name = decodeName(bytes.subarray(at + 46, extras));
    // A field of all ones has its value in the Zip64 extra field, in this order.
    let wide = extras;
    while (wide < extrasEnd && uint(wide, 2) !== 1) wide += 4 + uint(wide + 2, 2);
    const [size, packedSize, header] = [24, 20, 42].map((offset) => {
      if (uint(at + offset, 4) < 0xffffffff || wide >= extrasEnd) return uint(at + offset, 4);
      wide += 8;
      return uint(wide - 4, 8);
    });
    at = extrasEnd + uint(at + 32, 2);
    budget.bytes += size;
    checkLimit(file, 'unpackedZipBytes', budget.bytes);
    if (/[/\\]$/.test(name)) continue;

    entries.set(tidyPath(name), async () => {
      if (flags & 1) throw new Error('it is locked with a password');
      if (method !== STORED && method !== DEFLATED)
        throw new Error(`it is packed by method ${method}, and not by deflate`);
      if (size > limits.fileBytes) throw new Error(pastLimit('fileBytes', size));
      try {
        if (header + 30 > bytes.length || uint(header, 4) !== LOCAL_HEADER) throw new Error('it has no header');
        const start = header + 30 + uint(header + 26, 2) + uint(header + 28, 2);
        const packed = bytes.subarray(start, start + packedSize);
        const fast = method === DEFLATED && (await inflateNatively(packed, size, crc));
        if (fast) return fast;
        const content = method === STORED ? packed : inflate(packed, size);
        if (content.length !== size || crc32(content) !== crc) throw new Error('its checksum is wrong');
        return content;
      } catch (error) {
        throw new Error(`it is damaged in the archive: ${(error as Error).message}`);
      }
    });
  }
  return entries;
}
