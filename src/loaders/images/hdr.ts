// Radiance pictures (.hdr): RGBE pixels, flat or in runs.
import type { Image } from '../../scene/model.ts';
import type { Source } from '../io/source.ts';
import { quote } from '../parsing/text.ts';

const LONGEST_HEADER = 65_536;

function readHeader(bytes: Uint8Array, source: Source) {
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, LONGEST_HEADER));
  const size = /\n\r?\n([+-])Y +(\d+) +([+-])X +(\d+) *\r?\n/.exec(head);
  if (!size) return source.fail('expected a size such as "-Y 512 +X 1024" after the header');
  const format = /^FORMAT=(.*)/m.exec(head.slice(0, size.index))?.[1].trim() ?? '32-bit_rle_rgbe';
  if (format !== '32-bit_rle_rgbe') source.fail(`the format is ${quote(format)}, and only 32-bit_rle_rgbe is read`);
  const [width, height] = [Number(size[4]), Number(size[2])];
  if (!width || !height) source.fail('the image has no pixels');
  return { width, height, upward: size[1] === '+', leftward: size[3] === '-', start: size.index + size[0].length };
}

/** Fills `row` with RGBE from `bytes[start]` on, and returns where the next row starts. */
function readRow(bytes: Uint8Array, start: number, row: Uint8Array, fail: (cause: string) => never): number {
  const width = row.length / 4;
  let at = start;
  const next = () => (at < bytes.length ? bytes[at++] : fail('the file ends too soon'));

  if (width >= 8 && bytes[at] === 2 && bytes[at + 1] === 2 && bytes[at + 2] < 128) {
    if (bytes[at + 2] * 256 + bytes[at + 3] !== width) fail('its length is not the image’s width');
    at += 4;
    for (let channel = 0; channel < 4; channel++) {
      for (let x = 0; x < width; ) {
        const code = next();
        const end = x + (code > 128 ? code - 128 : code);
        if (end === x || end > width) fail('a run does not fit');
        const repeated = code > 128 ? next() : -1;
        for (; x < end; x++) row[x * 4 + channel] = repeated < 0 ? next() : repeated;
      }
    }
    return at;
  }
  // In the older form, the pixel (1, 1, 1, n) repeats the one before. Several in a row are the digits of one count.
  for (let x = 0, unit = 1; x < width; ) {
    for (let channel = 0; channel < 4; channel++) row[x * 4 + channel] = next();
    if (x && row[x * 4] === 1 && row[x * 4 + 1] === 1 && row[x * 4 + 2] === 1) {
      const end = x + row[x * 4 + 3] * unit;
      if (!(end <= width)) fail('a run does not fit');
      for (; x < end; x++) row.copyWithin(x * 4, x * 4 - 4, x * 4);
      unit *= 256;
    } else {
      x++;
      unit = 1;
    }
  }
  return at;
}

export function loadHdr(bytes: Uint8Array, source: Source): Image<Float32Array> {
  const { width, height, upward, leftward, start } = readHeader(bytes, source);
  // Each pixel takes the memory of four in an ordinary image.
  source.admitImage(width, height, undefined, 4);
  const row = new Uint8Array(width * 4);
  const eachRow = (visit?: (y: number) => void) => {
    for (let y = 0, at = start; y < height; y++) {
      at = readRow(bytes, at, row, (cause) => source.fail(cause, `row ${y + 1} of ${height}`));
      visit?.(y);
    }
  };
  // A dry run first, so that a header which lies gets no memory.
  eachRow();
  const data = new Float32Array(width * height * 4).fill(1);
  const scales = Float32Array.from({ length: 256 }, (_, exponent) => (exponent ? 2 ** (exponent - 136) : 0));
  eachRow((y) => {
    for (let x = 0; x < width; x++) {
      const at = ((upward ? height - 1 - y : y) * width + (leftward ? width - 1 - x : x)) * 4;
      for (let channel = 0; channel < 3; channel++) data[at + channel] = row[x * 4 + channel] * scales[row[x * 4 + 3]];
    }
  });
  return { width, height, data };
}
