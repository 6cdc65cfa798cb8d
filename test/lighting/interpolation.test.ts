import { describe, expect, test } from 'vitest';
import {
  distinct,
  dot,
  draw,
  errorOf,
  front,
  misfits,
  pixel,
  pixels,
  pointAt,
  scaled,
  sum,
  sun,
  unit,
} from '../support/stage.ts';
import { reflected } from './formulas.ts';

const SIZE = 33;
const corners = [
  [-1, -1, 0],
  [1, -1, 0],
  [0, 1, 0],
];
const normals = [
  [-0.7, -0.4, 1],
  [0.7, -0.4, 1],
  [0, 0.8, 1],
].map(unit);
const triangle = {
  positions: Float32Array.from(corners.flat()),
  normals: Float32Array.from(normals.flat()),
  indices: Uint32Array.of(0, 1, 2),
};
const shiny = { shading: 'blinn-phong', color: [0.3, 0.1, 0.1], specular: [0.6, 0.6, 0.6], shininess: 80 };
const light = unit([0.2, 0, 1]);
const lit = (normal) => reflected(shiny, normal, light, [0, 0, 1]);
const blend = (values, weights) => sum(...values.map((value, i) => scaled(value, weights[i])));

/** The triangle's pixels, with their barycentric weights. */
async function drawTriangle(interpolation, pipeline) {
  const objects = [{ mesh: triangle, material: { ...shiny, interpolation } }];
  return pixels(await draw({ camera: front, lights: [sun(light)], objects, pipeline }, SIZE))
    .map(({ x, y, rgb }) => {
      const [px, py] = pointAt(x, y, SIZE);
      const top = (py + 1) / 2;
      return { rgb, weights: [(1 - top - px) / 2, (1 - top + px) / 2, top] };
    })
    .filter(({ weights }) => weights.every((weight) => weight > 0.01));
}
const greenest = (samples) => Math.max(...samples.map(({ rgb }) => rgb[1]));

describe.each(['two-pass', 'three-pass', 'forward-two-pass'])('%s', (pipeline) => {
  test('phong finds the highlight inside a triangle', async () => {
    const samples = await drawTriangle('phong', pipeline);
    expect(
      misfits(
        samples.map(({ rgb, weights }) => ({ rgb, normal: unit(blend(normals, weights)) })),
        lit,
      ),
    ).toEqual([]);
    expect(greenest(samples)).toBeGreaterThan(200);
  });

  test('gouraud blends the colours of the vertices, and loses it', async () => {
    const samples = await drawTriangle('gouraud', pipeline);
    expect(samples.filter(({ rgb, weights }) => errorOf(rgb, blend(normals.map(lit), weights)) > 2)).toEqual([]);
    expect(greenest(samples)).toBeLessThan(100);
  });

  test('flat gives a face one colour, from its own normal', async () => {
    const samples = await drawTriangle('flat', pipeline);
    expect(distinct(samples).size).toBe(1);
    expect(errorOf(samples[0].rgb, lit([0, 0, 1]))).toBeLessThan(2);
  });
});

test('a flat face keeps one colour under a near lamp, in perspective', async () => {
  const camera = { position: [0, 0, 2], target: [0, 0, 0], fov: 60 };
  const scene = { camera, background: '#00ff00', lights: [{ type: 'point', position: [0.5, 0, 0.5] }] };
  const image = await draw(
    { ...scene, objects: [{ mesh: triangle, material: { ...shiny, interpolation: 'flat' } }] },
    SIZE,
  );
  expect(distinct(pixels(image)).size).toBe(2);
});

test.each([[[1, 0.6, 1.2]], [[-1, 0.4, 0.5]]])(
  'a sphere scaled by %j has the normals of the ellipsoid',
  async (scale) => {
    const toLight = unit([0.4, 0.7, 0.6]);
    const objects = [{ shape: 'sphere', detail: 192, scale, material: { shading: 'lambert', color: '#ffffff' } }];
    const samples = pixels(await draw({ camera: front, lights: [sun(toLight)], objects }, 129)).flatMap(
      ({ x, y, rgb }) => {
        const [a, b] = pointAt(x, y, 129).map((value, c) => value / scale[c]);
        if (Math.hypot(a, b) > 0.9) return [];
        return { rgb, normal: unit([a, b, Math.sqrt(1 - a * a - b * b)].map((value, c) => value / scale[c])) };
      },
    );
    expect(misfits(samples, (normal) => Array(3).fill(Math.max(dot(normal, toLight), 0)))).toEqual([]);
  },
);

test.each(['phong', 'gouraud', 'flat'])(
  'with %s, the back of a face is lit as its front would be',
  async (interpolation) => {
    const material = { shading: 'lambert', color: '#ffffff', interpolation };
    const objects = [{ shape: 'plane', rotation: [-90, 0, 0], material }];
    const image = await draw({ camera: front, lights: [sun([0.8, 0, 0.6])], objects }, 5);
    expect(errorOf(pixel(image, 2, 1), [0.6, 0.6, 0.6])).toBeLessThan(2);
  },
);
