// An image's size from its header, so that a huge one is refused before it is decoded.

type Size = [width: number, height: number];

function jpegSize(view: DataView): Size {
  for (let at = 2; ; ) {
    // Decoders pass over fill bytes and stray ones between segments.
    while (view.getUint8(at) !== 0xff || view.getUint8(at + 1) === 0xff) at++;
    const marker = view.getUint8(at + 1);
    const isFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (isFrame) return [view.getUint16(at + 7), view.getUint16(at + 5)];
    at += marker <= 1 || (marker >= 0xd0 && marker <= 0xd9) ? 2 : 2 + view.getUint16(at + 2);
  }
}

function webpSize(view: DataView, kind: string): Size {
  if (kind === 'VP8X') return [(view.getUint32(23, true) >>> 8) + 1, (view.getUint32(26, true) >>> 8) + 1];
  if (kind !== 'VP8L') return [view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff];
  const bits = view.getUint32(21, true);
  return [(bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1];
}

/** For PNG, JPEG, WebP and GIF. Nothing for any other format, or for a header that is cut off. */
export function imageSize(bytes: Uint8Array): Size | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  try {
    if (head.startsWith('\x89PNG')) return [view.getUint32(16), view.getUint32(20)];
    if (head.startsWith('\xff\xd8')) return jpegSize(view);
    if (head.startsWith('RIFF') && head.startsWith('WEBP', 8)) return webpSize(view, head.slice(12));
    if (head.startsWith('GIF8')) return [view.getUint16(6, true), view.getUint16(8, true)];
  } catch {
    // A read past the end: the decoder will say what is wrong.
  }
  return undefined;
}
