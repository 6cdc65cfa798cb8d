import { expect, test } from 'vitest';
import { cubeFaces } from '../../src/scene/environment/cube-faces.ts';

const image = (width, height, color, Data = Float32Array) => ({
  width,
  height,
  data: Data.from(
    Array.from({ length: width * height }, (_, i) => [...color(i % width, Math.floor(i / width)), 1]).flat(),
  ),
});
const texel = ({ width, data }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];

// The table of WebGPU's cube faces, with s to the right and t down.
const directions = [
  (s, t) => [1, -t, -s],
  (s, t) => [-1, -t, s],
  (s, t) => [s, 1, t],
  (s, t) => [s, -1, -t],
  (s, t) => [s, -t, 1],
  (s, t) => [-s, -t, -1],
];

test('the studio has every level down to one texel, and is nowhere black', () => {
  const levels = cubeFaces('studio');
  expect(levels.map((faces) => faces[0].width)).toEqual([128, 64, 32, 16, 8, 4, 2, 1]);
  for (const face of levels.flat()) expect(face.data.every((x) => x > 0.05 && x < 10)).toBe(true);
});

test('a panorama that holds its own directions gives a cube that holds its own, at every level', () => {
  const panorama = image(256, 128, (x, y) => {
    const [around, down] = [((x + 0.5) / 256 - 0.5) * 2 * Math.PI, ((y + 0.5) / 128) * Math.PI];
    return [Math.sin(around) * Math.sin(down), Math.cos(down), -Math.cos(around) * Math.sin(down)].map((c) => c + 1);
  });
  const unit = (v) => v.map((c) => c / Math.hypot(...v));
  for (const faces of cubeFaces(panorama)) {
    let worst = 0;
    faces.forEach((face, index) => {
      for (let i = 0; i < face.width ** 2; i++) {
        const [x, y] = [i % face.width, Math.floor(i / face.width)];
        const want = unit(directions[index]((2 * x + 1) / face.width - 1, (2 * y + 1) / face.width - 1));
        const got = unit(texel(face, x, y).map((c) => c - 1));
        worst = Math.max(worst, ...got.map((c, k) => Math.abs(c - want[k])));
      }
    });
    expect(worst).toBeLessThan(0.02);
  }
});

test('bytes are sRGB, and faces of any size keep their order', () => {
  const levels = cubeFaces(
    [0, 1, 2, 3, 4, 5].map((i) => image(20 + i, 9, () => [188, i === 4 ? 255 : 0, 0], Uint8Array)),
  );
  expect(levels[0][0].width).toBe(32);
  expect(levels[0].map((face) => Math.round(texel(face, 5, 5)[1]))).toEqual([0, 0, 0, 0, 1, 0]);
  for (const face of levels.flat()) expect(texel(face, 0, 0)[0]).toBeCloseTo(0.503, 2);
});

test('small levels blur across the edges of faces', () => {
  const levels = cubeFaces([0, 1, 2, 3, 4, 5].map((i) => image(64, 64, () => [i === 4 ? 1 : 0, 0, 0])));
  for (const faces of levels.slice(1)) {
    // The left column of +x touches +z.
    expect(texel(faces[0], 0, faces[0].width >> 1)[0]).toBeGreaterThan(0.1);
    expect(texel(faces[5], 0, 0)[0]).toBeLessThan(0.01);
  }
});

test('a large panorama is capped, and NaN or infinity does not spread', () => {
  const data = new Float32Array(4 * 4100 * 8).fill(1);
  data.set([Number.NaN, Number.POSITIVE_INFINITY, -5], 400);
  const levels = cubeFaces({ width: 4100, height: 8, data });
  expect(levels[0][0].width).toBe(512);
  expect(levels.flat().every((face) => face.data.every((x) => x >= 0 && x <= 65504))).toBe(true);
});

test('five faces are refused', () => {
  expect(() => cubeFaces(Array(5).fill(image(1, 1, () => [0, 0, 0])))).toThrow('needs six faces, but has 5');
});
