import { expect, test } from 'vitest';
import { glb } from '../formats/gltf-builder.ts';
import { load, squareObj } from '../support.ts';
import { dds, ktx2 } from './compressed-builder.ts';

const asTexture = (image) => load({ 'a.obj': squareObj(), 'a.mtl': 'newmtl paint\nmap_Kd image', image });
const texels = ({ data }) => Array.from({ length: data.length / 4 }, (_, i) => data.slice(4 * i, 4 * i + 4).join(' '));

/** From red to blue in RGB565, or from blue to red, with the four codes along the first row. */
const [falling, rising] = [
  [0, 0xf8, 0x1f, 0, 0b11100100, 0, 0, 0],
  [0x1f, 0, 0, 0xf8, 0b11100100, 0, 0, 0],
];
const ramp = (...alphas) => ['255 0 0', '0 0 255', '170 0 85', '85 0 170'].map((rgb, i) => `${rgb} ${alphas[i]}`);

test.each([
  ['BC1', 'DXT1', falling, ramp(255, 255, 255, 255)],
  ['BC1 with a clear texel', 71, rising, ['0 0 255 255', '255 0 0 255', '128 0 128 255', '0 0 0 0']],
  ['BC2', 'DXT3', [0xf0, 0x15, 0, 0, 0, 0, 0, 0, ...falling], ramp(0, 255, 85, 17)],
  // Alpha codes 0, 1, 2 and 7.
  ['BC3', 'DXT5', [210, 70, 0b10001000, 0b1110, 0, 0, 0, 0, ...falling], ramp(210, 70, 190, 90)],
  ['BC3 with five steps', 78, [50, 100, 0b10001000, 0b1110, 0, 0, 0, 0, ...falling], ramp(50, 100, 60, 255)],
  ['BGRA', [32, 0xff0000, 0xff00, 0xff, 0xff000000], Array(4).fill([1, 2, 3, 200]).flat(), Array(4).fill('3 2 1 200')],
])('DDS: %s', async (_, format, data, expected) =>
  expect(texels((await asTexture(dds(4, 1, format, data))).imageOf('colorMap'))).toEqual(expected),
);

test('DDS blocks are cut to a size that is no multiple of four', async () => {
  const image = (await asTexture(dds(5, 2, 'DXT1', [...falling, ...rising]))).imageOf('colorMap');
  expect([texels(image).length, ...texels(image).slice(4, 6)]).toEqual([10, '0 0 255 255', '255 0 0 255']);
});

test('KTX2, through KHR_texture_basisu', async () => {
  const { imageOf, warnings } = await load(
    glb((b, json) => {
      const source = b.add('images', { bufferView: b.view(ktx2([200, 100, 50, 255], [1, 2, 3, 4])) });
      const index = b.add('textures', { extensions: { KHR_texture_basisu: { source } } });
      b.square({ material: { pbrMetallicRoughness: { baseColorTexture: { index } } } });
      json.extensionsRequired = ['KHR_texture_basisu'];
    }),
  );
  expect([warnings, ...texels(imageOf('colorMap')).slice(3, 5)]).toEqual([[], '200 100 50 255', '1 2 3 4']);
});

const withWord = (bytes, at, value) => {
  bytes.writeUInt32LE(value, at);
  return bytes;
};

test.each([
  [dds(4, 4, 98, Array(16).fill(0)), 'it is DXGI format 98, and of DDS only BC1 to BC3'],
  [dds(16_000, 16_000, 'DXT1', falling), 'it is cut off'],
  [ktx2([1, 2, 3, 4]).subarray(0, 165), 'it is cut off or damaged'],
  [withWord(ktx2([1, 2, 3, 4]), 12, 145), 'it is Vulkan format 145'],
  [withWord(ktx2([1, 2, 3, 4]), 20, 20_000), '20,000 pixels a side, and the limit is'],
])('unreadable texture %# is a warning', async (image, cause) =>
  expect((await asTexture(image)).warnings).toEqual([expect.stringContaining(cause)]),
);
