// TGA and BMP, which older models come with. No browser decodes the first, and sharp decodes neither.
import type { Image } from '../../scene/model.ts';

/** `admit` is called before memory is taken. Faults are thrown with the bare cause. */
type Decoder = (bytes: Uint8Array, admit: (width: number, height: number) => void) => Image<Uint8Array>;

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function need(condition: boolean, cause = 'it is cut off'): void {
  if (!condition) throw new Error(cause);
}

/** Copies one grey, BGR or BGRA pixel of `size` bytes. */
function copyPixel(bytes: Uint8Array, from: number, size: number, data: Uint8Array, to: number): void {
  for (let i = 0; i < 3; i++) data[to + i] = bytes[size === 1 ? from : from + 2 - i];
  data[to + 3] = size === 4 ? bytes[from + 3] : 255;
}

/** Many programs write a fourth byte and leave it at zero. */
function withUsableAlpha(image: Image<Uint8Array>): Image<Uint8Array> {
  const { data } = image;
  for (let at = 3; at < data.length; at += 4) if (data[at]) return image;
  for (let at = 3; at < data.length; at += 4) data[at] = 255;
  return image;
}

export const decodeTga: Decoder = (bytes, admit) => {
  need(bytes.length >= 18);
  const view = viewOf(bytes);
  const [firstColor, colors, width, height] = [3, 5, 12, 14].map((at) => view.getUint16(at, true));
  const [kind, packed, size, colorSize] = [bytes[2] & ~8, bytes[2] & 8, bytes[16] / 8, bytes[1] && bytes[7] / 8];
  const known =
    kind === 1
      ? size === 1 && (colorSize === 3 || colorSize === 4)
      : kind === 2
        ? size === 3 || size === 4
        : kind === 3 && size === 1;
  need(known && width * height > 0, 'only TGA of 8, 24 or 32 bits a pixel is read');
  const palette = 18 + bytes[0];
  let at = palette + Math.ceil(colorSize) * colors;
  need((width * height) / (packed ? 128 : 1) <= (bytes.length - at) / size);
  admit(width, height);

  const data = new Uint8Array(width * height * 4);
  const [leftward, downward] = [bytes[17] & 16, bytes[17] & 32];
  for (let pixel = 0; pixel < width * height; ) {
    const repeats = packed && bytes[at] > 127;
    const end = Math.min(width * height, packed ? pixel + (bytes[at++] & 127) + 1 : Infinity);
    need(at + size * (repeats ? 1 : end - pixel) <= bytes.length);
    for (; pixel < end; pixel++) {
      const [x, y] = [pixel % width, Math.floor(pixel / width)];
      const to = 4 * ((downward ? y : height - 1 - y) * width + (leftward ? width - 1 - x : x));
      if (kind === 1) copyPixel(bytes, palette + (bytes[at] - firstColor) * colorSize, colorSize, data, to);
      else copyPixel(bytes, at, size, data, to);
      if (!repeats || pixel === end - 1) at += size;
    }
  }
  return withUsableAlpha({ width, height, data });
};

export const decodeBmp: Decoder = (bytes, admit) => {
  need(bytes.length >= 58);
  const view = viewOf(bytes);
  const [start, headerSize, width, rows, packing, redMask] = [10, 14, 18, 22, 30, 54].map((at) =>
    view.getInt32(at, true),
  );
  const [bits, height] = [view.getUint16(28, true), Math.abs(rows)];
  const plain = packing === 0 || (packing === 3 && bits === 32 && redMask === 0xff0000);
  need(
    plain && headerSize >= 40 && [1, 4, 8, 24, 32].includes(bits),
    'only BMP with no compression, of 1 to 8, 24 or 32 bits a pixel, is read',
  );
  const stride = Math.ceil((width * bits) / 32) * 4;
  need(width > 0 && height > 0 && start > 0 && start + stride * height <= bytes.length);
  admit(width, height);

  const data = new Uint8Array(width * height * 4);
  for (let y = 0, to = 0; y < height; y++) {
    const row = start + stride * (rows < 0 ? y : height - 1 - y);
    for (let bit = 0; bit < width * bits; bit += bits, to += 4) {
      const from = row + (bit >> 3);
      if (bits > 8) copyPixel(bytes, from, bits / 8, data, to);
      else
        copyPixel(
          bytes,
          14 + headerSize + 4 * ((bytes[from] >> (8 - bits - (bit & 7))) & (2 ** bits - 1)),
          3,
          data,
          to,
        );
    }
  }
  return withUsableAlpha({ width, height, data });
};
