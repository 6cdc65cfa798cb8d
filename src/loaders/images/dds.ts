// DirectDraw Surface: BC1 to BC3 (DXT1 to DXT5), and plain pixels. Only the first, largest image is read.
import type { Image } from '../../scene/model.ts';

const [HAS_ALPHA, HAS_FOURCC, LUMINANCE] = [0x1, 0x4, 0x20000];
const BY_FOURCC: Record<string, number> = { DXT1: 1, DXT2: 2, DXT3: 2, DXT4: 3, DXT5: 3 };
/** The masks of red, green, blue and alpha. */
const [RGBA, BGRA, BGRX] = [
  [0xff, 0xff00, 0xff0000, 0xff000000],
  [0xff0000, 0xff00, 0xff, 0xff000000],
  [0xff0000, 0xff00, 0xff, 0],
];
const DXGI_MASKS: Record<number, number[]> = { 28: RGBA, 29: RGBA, 87: BGRA, 88: BGRX, 91: BGRA, 93: BGRX };

/** Fills `palette` with the four RGBA colours of a block. Only BC1 has a mode with three, and a clear one. */
function colorPalette(view: DataView, at: number, isBc1: boolean, palette: Uint8Array): void {
  const [first, second] = [view.getUint16(at, true), view.getUint16(at + 2, true)];
  const four = first > second || !isBc1;
  for (let k = 0; k < 3; k++) {
    const [shift, most] = k === 0 ? [11, 31] : k === 1 ? [5, 63] : [0, 31];
    const [a, b] = [(((first >> shift) & most) * 255) / most, (((second >> shift) & most) * 255) / most];
    palette[k] = a + 0.5;
    palette[4 + k] = b + 0.5;
    palette[8 + k] = (four ? (2 * a + b) / 3 : (a + b) / 2) + 0.5;
    palette[12 + k] = four ? (a + 2 * b) / 3 + 0.5 : 0;
  }
  palette[3] = palette[7] = palette[11] = 255;
  palette[15] = four ? 255 : 0;
}

function bc3Alpha(bytes: Uint8Array, at: number, texel: number): number {
  const [a, b, byte] = [bytes[at], bytes[at + 1], at + 2 + ((3 * texel) >> 3)];
  const code = ((bytes[byte] | (bytes[byte + 1] << 8)) >> ((3 * texel) & 7)) & 7;
  if (code < 2) return code ? b : a;
  if (a > b) return Math.round(((8 - code) * a + (code - 1) * b) / 7);
  return code > 5 ? (code - 6) * 255 : Math.round(((6 - code) * a + (code - 1) * b) / 5);
}

function decodeBlocks(bytes: Uint8Array, bc: number, { width, height, data }: Image<Uint8Array>): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const palette = new Uint8Array(16);
  const size = bc === 1 ? 8 : 16;
  for (let top = 0, at = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4, at += size) {
      colorPalette(view, at + size - 8, bc === 1, palette);
      const codes = view.getUint32(at + size - 4, true);
      for (let texel = 0; texel < 16; texel++) {
        const [x, y] = [left + (texel & 3), top + (texel >> 2)];
        if (x >= width || y >= height) continue;
        const [from, to] = [((codes >>> (2 * texel)) & 3) * 4, (y * width + x) * 4];
        for (let k = 0; k < 4; k++) data[to + k] = palette[from + k];
        if (bc === 2) data[to + 3] = ((bytes[at + (texel >> 1)] >> (4 * (texel & 1))) & 15) * 17;
        if (bc === 3) data[to + 3] = bc3Alpha(bytes, at, texel);
      }
    }
  }
}

function decodePixels(bytes: Uint8Array, size: number, masks: number[], data: Uint8Array): void {
  for (let at = 0, to = 0; to < data.length; at += size) {
    let pixel = 0;
    for (let i = 0; i < size; i++) pixel |= bytes[at + i] << (8 * i);
    for (const mask of masks) data[to++] = mask ? Math.round((((pixel & mask) >>> 0) * 255) / mask) : 255;
  }
}

/** `admit` is called before memory is taken. Faults are thrown with the bare cause. */
export function decodeDds(bytes: Uint8Array, admit: (width: number, height: number) => void): Image<Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const uint = (at: number) => {
    if (at + 4 > bytes.length) throw new Error('it is cut off');
    return view.getUint32(at, true);
  };
  const [height, width, flags, bits, red, green, blue, alpha] = [12, 16, 80, 88, 92, 96, 100, 104].map(uint);
  const fourCc = flags & HAS_FOURCC ? String.fromCharCode(...bytes.subarray(84, 88)) : '';
  const dxgi = fourCc === 'DX10' ? uint(128) : 0;
  // DXGI has three numbers for each: typeless, linear and sRGB.
  const bc = dxgi >= 70 && dxgi <= 78 ? Math.floor((dxgi - 67) / 3) : BY_FOURCC[fourCc];
  const own = [...(flags & LUMINANCE ? [red, red, red] : [red, green, blue]), flags & HAS_ALPHA ? alpha : 0];
  const [masks, size] = fourCc ? [DXGI_MASKS[dxgi], 4] : [own, bits / 8];
  if (!bc && !(masks && [1, 2, 3, 4].includes(size))) {
    const kind = dxgi ? `DXGI format ${dxgi}` : fourCc.replace(/\W/g, '?') || `of ${bits} bits a pixel`;
    throw new Error(`it is ${kind}, and of DDS only BC1 to BC3 (DXT1 to DXT5) and plain pixels are read`);
  }
  const body = bytes.subarray(fourCc === 'DX10' ? 148 : 128);
  const length = bc ? Math.ceil(width / 4) * Math.ceil(height / 4) * (bc === 1 ? 8 : 16) : width * height * size;
  if (!length || length > body.length) throw new Error(length ? 'it is cut off' : 'it has no pixels');
  admit(width, height);

  const image = { width, height, data: new Uint8Array(width * height * 4) };
  if (bc) decodeBlocks(body, bc, image);
  else decodePixels(body, size, masks, image.data);
  return image;
}
