/** TGA has no signature, and one within a model has no name. Its first bytes have few values, though. */
const looksLikeTga = (bytes: Uint8Array) =>
  bytes[1] <= 1 && [1, 2, 3].includes(bytes[2] & ~8) && [8, 24, 32].includes(bytes[16]);

/** The format of an image that neither a browser nor sharp decodes. */
export function ownImageFormat(bytes: Uint8Array, extension: string): 'bmp' | 'dds' | 'ktx2' | 'tga' | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  if (head.startsWith('BM')) return 'bmp';
  if (head.startsWith('DDS ')) return 'dds';
  if (head.startsWith('\xabKTX 20')) return 'ktx2';
  return extension === 'tga' || looksLikeTga(bytes) ? 'tga' : undefined;
}
