/** `format` is a four-character code, a DXGI number, or bits a pixel and four masks. */
export function dds(width, height, format, data) {
  const header = Buffer.alloc(typeof format === 'number' ? 148 : 128);
  header.write('DDS |');
  const [bits = 0, ...masks] = Array.isArray(format) ? format : [];
  const words = [
    [12, height],
    [16, width],
    [80, bits ? 0x41 : 4],
    [88, bits],
    ...masks.map((mask, i) => [92 + 4 * i, mask]),
  ];
  for (const [at, value] of words) header.writeUInt32LE(value, at);
  if (!bits) header.write(typeof format === 'number' ? 'DX10' : format, 84);
  if (typeof format === 'number') header.writeUInt32LE(format, 128);
  return Buffer.concat([header, Buffer.from(data)]);
}

/** A row of UASTC blocks of one colour each, which is mode 8: five bits of its code, and then RGBA. */
export function ktx2(...colors) {
  const blocks = colors.map((rgba) => {
    const block = Buffer.alloc(16);
    block.writeBigUInt64LE(0x17n | (BigInt(Buffer.from(rgba).readUInt32LE()) << 5n));
    return block;
  });
  const size = 16 * blocks.length;
  const header = [0, 1, 4 * blocks.length, 4, 0, 0, 1, 1, 0, 104, 44, 0, 0, 0, 0, 0, 0];
  const level = [160, 0, size, 0, size, 0];
  // Model 166 is UASTC, and channel 3 its RGBA.
  const descriptor = [44, 0, 0x280002, 0x0201a6, 0x0303, 16, 0, 0x037f0000, 0, 0, 0xffffffff, 0, 0, 0];
  const words = Uint32Array.of(...header, ...level, ...descriptor);
  return Buffer.concat([Buffer.from('\xabKTX 20\xbb\r\n\x1a\n', 'latin1'), Buffer.from(words.buffer), ...blocks]);
}
