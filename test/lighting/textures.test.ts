import { expect, test } from 'vitest';
import {
  decode,
  distinct,
  dot,
  draw,
  errorOf,
  front,
  gap,
  picture,
  pixel,
  pixels,
  square,
  sun,
  unit,
} from '../support/stage.ts';
import { reflected } from './formulas.ts';

const drawSquare = (material, image, size, { mesh = square(), lights = [], ...object } = {}) =>
  draw({ camera: front, lights, objects: [{ mesh, material, ...object }], assets: { images: { image } } }, size);
const unlit = (texture, more = {}) => ({ shading: 'unlit', colorMap: { file: 'image', ...texture }, ...more });
const solid = (rgb) => picture(1, 1, () => rgb);
const linear = (bytes) => bytes.map((byte) => decode(byte / 255));

const texel = (x, y) => [40 + 60 * x, 40 + 60 * y, 128];
const tiles = picture(4, 4, texel);
const modulo = (i, n) => ((i % n) + n) % n;
const wraps = {
  repeat: (i) => modulo(i, 4),
  mirror: (i) => Math.min(modulo(i, 8), 7 - modulo(i, 8)),
  clamp: (i) => Math.min(Math.max(i, 0), 3),
  border: (i) => (i >= 0 && i < 4 ? i : undefined),
};

test.each([...Object.keys(wraps).map((mode) => [mode, mode]), ['mirror', 'border'], ['clamp', 'repeat']])(
  'wrap %s across and %s down',
  async (across, down) => {
    const wrap = across === down ? across : [across, down];
    const material = unlit({ wrap, filter: 'nearest', borderColor: '#ff8000' });
    const image = await drawSquare(material, tiles, 24, { mesh: square(-1, 2) });
    const wrong = pixels(image).filter(({ x, y, rgb }) => {
      const [column, row] = [wraps[across]((x >> 1) - 4), wraps[down]((y >> 1) - 4)];
      return gap(rgb, column === undefined || row === undefined ? [255, 128, 0] : texel(column, row)) > 1;
    });
    expect(wrong.slice(0, 3)).toEqual([]);
  },
);

test('linear filtering blends light, not bytes', async () => {
  const image = await drawSquare(
    unlit({ wrap: 'clamp' }),
    picture(2, 1, (x) => Array(3).fill(255 * x)),
    16,
  );
  for (let x = 0; x < 16; x++) {
    const share = Math.min(Math.max((x + 0.5) / 8 - 0.5, 0), 1);
    expect(errorOf(pixel(image, x, 8), [share, share, share])).toBeLessThan(2);
  }
});

test('mipmaps average a distant texture in linear light, and can be turned off', async () => {
  const checks = picture(128, 128, (x, y) => Array(3).fill(255 * ((x + y) & 1)));
  const averaged = pixels(await drawSquare(unlit({}), checks, 13));
  expect(averaged.filter(({ rgb }) => errorOf(rgb, [0.5, 0.5, 0.5]) > 2)).toEqual([]);
  const raw = pixels(await drawSquare(unlit({ mipmaps: false, filter: 'nearest' }), checks, 13));
  expect([...distinct(raw)].sort()).toEqual(['0,0,0', '255,255,255']);
});

test('scale and offset move the coordinates', async () => {
  const image = await drawSquare(unlit({ filter: 'nearest', scale: [0.5, 0.25], offset: [0.25, 0.5] }), tiles, 8);
  expect(pixels(image).filter(({ x, rgb }) => gap(rgb, texel(1 + (x >> 2), 2)) > 1)).toEqual([]);
});

test('the colour, its sRGB map and linear vertex colours multiply', async () => {
  const mesh = { ...square(), colors: Float32Array.from(Array(4).fill([1, 0.5, 0.25, 1]).flat()) };
  const map = linear([200, 150, 250]);
  for (const [vertexColors, factors] of [
    [true, [0.5, 0.5, 0.25]],
    [false, [0.5, 1, 1]],
  ]) {
    const image = await drawSquare(unlit({}, { color: [0.5, 1, 1], vertexColors }), solid([200, 150, 250]), 4, {
      mesh,
    });
    expect(
      errorOf(
        pixel(image, 1, 1),
        map.map((value, c) => value * factors[c]),
      ),
    ).toBeLessThan(2);
  }
});

test('an emissive map is sRGB, and multiplies the emission', async () => {
  const material = { shading: 'lambert', emissive: [1, 0.5, 0], emissiveMap: 'image' };
  const [r, g] = linear([100, 180]);
  expect(errorOf(pixel(await drawSquare(material, solid([100, 180, 255]), 4), 1, 1), [r, g / 2, 0])).toBeLessThan(2);
});

test('roughness and metalness are linear, in green and blue', async () => {
  const light = unit([0.3, 0, 1]);
  const material = { shading: 'metallic', color: [0.3, 0.2, 0.1], roughness: 0.9, metallic: 0.8 };
  const image = await drawSquare({ ...material, roughnessMetallicMap: 'image' }, solid([0, 170, 128]), 4, {
    lights: [sun(light)],
  });
  const mapped = { ...material, roughness: (0.9 * 170) / 255, metallic: (0.8 * 128) / 255 };
  expect(errorOf(pixel(image, 1, 1), reflected(mapped, [0, 0, 1], light, [0, 0, 1]))).toBeLessThan(3);
});

// Red, green and blue light from three sides give the whole normal in one picture.
const sides = [
  [0.6, 0, 0.8],
  [0, 0.6, 0.8],
  [0, 0, 1],
];
const [mapX, mapY, mapZ] = [185, 95, 235].map((byte) => byte / 127.5 - 1);

test.each([
  ['as it is', {}, 1, [mapX, mapY, mapZ]],
  ['at half strength', {}, 0.5, [mapX / 2, mapY / 2, mapZ]],
  ['on a turned object', { rotation: [0, 0, 90] }, 1, [-mapY, mapX, mapZ]],
  ['on a mirrored object', { scale: [-1, 1, 1] }, 1, [-mapX, mapY, mapZ]],
])('a normal map is linear, with red to the right and green up: %s', async (_, object, normalScale, normal) => {
  const lights = sides.map((side, c) => sun(side, { color: [0, 0, 0].with(c, 1) }));
  const material = { shading: 'lambert', normalMap: 'image', normalScale };
  const image = await drawSquare(material, solid([185, 95, 235]), 8, { lights, ...object });
  expect(
    errorOf(
      pixel(image, 3, 2),
      sides.map((side) => dot(side, unit(normal))),
    ),
  ).toBeLessThan(2);
});
