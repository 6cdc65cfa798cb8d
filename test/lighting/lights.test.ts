import { expect, test } from 'vitest';
import {
  dot,
  draw,
  errorOf,
  front,
  pixel,
  pixels,
  pointAt,
  scaled,
  square,
  sum,
  sun,
  toByte,
  unit,
} from '../support/stage.ts';

const objects = [{ mesh: square(), material: { shading: 'lambert', color: '#ffffff' } }];
const drawWall = async (lights, size, more = {}) =>
  pixels(await draw({ camera: front, lights, objects, ...more }, size)).map(({ x, y, rgb }) => ({
    point: pointAt(x, y, size),
    rgb,
  }));

/** What a lamp with no cone and no range gives to the white wall. */
function fromLamp({ position, color = [1, 1, 1], intensity = 1, attenuation = [1, 0, 0] }, point) {
  const toLight = sum(position, scaled(point, -1));
  const d = Math.hypot(...toLight);
  return scaled(color, (intensity * Math.min(1 / dot(attenuation, [1, d, d * d]), 1) * toLight[2]) / d);
}
const wrong = (samples, formula) => samples.filter(({ point, rgb }) => errorOf(rgb, formula(point)) > 2).slice(0, 3);

test('directional and ambient lights add, each with its colour and intensity', async () => {
  const lights = [
    sun([0, 3, 4], { color: [1, 0.5, 0], intensity: 0.5 }),
    sun([0, 0, -1]),
    { type: 'ambient', color: '#0000ff', intensity: 0.25 },
  ];
  expect(wrong(await drawWall(lights, 4, { ambient: [0.1, 0.1, 0.1] }), () => [0.5, 0.3, 0.35])).toEqual([]);
});

test('an empty list of lights leaves a smooth model black', async () => {
  expect(wrong(await drawWall([], 4), () => [0, 0, 0])).toEqual([]);
});

test.each([[[1, 0, 0]], [[0.2, 0.5, 2]], [[0, 0, 0]]])(
  'a point light with attenuation %j never gains by it',
  async (attenuation) => {
    const lamp = { type: 'point', position: [0.3, -0.2, 0.3], color: [1, 0.6, 0.3], intensity: 0.8, attenuation };
    expect(wrong(await drawWall([lamp], 32), (point) => fromLamp(lamp, point))).toEqual([]);
  },
);

test('a spot light is whole inside its inner cone, falls steadily, and is gone outside its outer cone', async () => {
  const lamp = { type: 'spot', position: [0.4, 0, 1.5], direction: [-0.4, 0, -2], innerAngle: 12, outerAngle: 28 };
  const samples = (await drawWall([lamp], 48)).map(({ point, rgb }) => {
    const cosine = dot(unit(sum(point, scaled(lamp.position, -1))), unit(lamp.direction));
    return { point, rgb, degrees: (Math.acos(cosine) * 180) / Math.PI };
  });
  const between = (from, to) => samples.filter(({ degrees }) => degrees >= from && degrees < to);
  expect(wrong(between(0, 12), (point) => fromLamp(lamp, point))).toEqual([]);
  expect(wrong(between(28, 90), () => [0, 0, 0])).toEqual([]);
  const means = [10, 14, 17, 20, 23, 26, 28].map((from) => {
    const ring = between(from, from + 2);
    return ring.reduce((total, { rgb }) => total + rgb[0], 0) / ring.length;
  });
  for (let i = 1; i < means.length; i++) expect(means[i]).toBeLessThan(means[i - 1]);
});

test('a light in camera space moves with the eye', async () => {
  const scene = {
    lights: [sun([0, 0.6, 0.8], { space: 'camera' })],
    objects: [{ shape: 'box', material: objects[0].material }],
  };
  for (const position of [front.position, [-5, 0, 0]]) {
    const image = await draw({ ...scene, camera: { ...front, position } }, 5);
    expect(errorOf(pixel(image, 2, 2), [0.8, 0.8, 0.8])).toBeLessThan(2);
  }
});

const grid = (more) =>
  Array.from({ length: 256 }, (_, i) => ({
    type: 'point',
    position: [...pointAt(i % 16, i >> 4, 16).slice(0, 2), 0.03],
    color: [(i % 7) / 6, (i % 5) / 4, 1],
    ...more,
  }));

test.each(['two-pass', 'three-pass', 'forward-two-pass'])('256 lights all count in %s', async (pipeline) => {
  const lights = grid({ intensity: 0.3, attenuation: [1, 0, 400] });
  const samples = await drawWall(lights, 16, { pipeline });
  expect(wrong(samples, (point) => sum(...lights.map((lamp) => fromLamp(lamp, point))))).toEqual([]);
});

test('256 lights with a range each light their own patch, and nothing beyond it', async () => {
  const lights = grid({ range: 0.06 });
  const samples = await drawWall(lights, 80);
  const lampOf = ([x, y]) => lights[16 * Math.floor(8 - 8 * y) + Math.floor(8 + 8 * x)];
  const distance = (point) => Math.hypot(...sum(point, scaled(lampOf(point).position, -1)));
  expect(
    wrong(
      samples.filter(({ point }) => distance(point) > 0.06),
      () => [0, 0, 0],
    ),
  ).toEqual([]);
  const under = samples.filter(({ point }) => distance(point) < 0.031);
  expect(under).toHaveLength(256);
  // The fade is the same under each, so blue tells its strength.
  const strength = ((under[0].rgb[2] / 255 + 0.055) / 1.055) ** 2.4;
  expect(under[0].rgb[2]).toBeGreaterThan(toByte(0.5));
  expect(wrong(under, (point) => scaled(lampOf(point).color, strength))).toEqual([]);
});
