/** Whether the length is just what the triangle count of a binary STL file implies. Its header may say anything. */
export function fitsBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length < 84) return false;
  return bytes.length === 84 + 50 * new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true);
}
