import { describe, expect, test } from 'vitest';
import {
  distinct,
  dot,
  draw,
  drawSpheres,
  errorOf,
  front,
  misfits,
  pixels,
  pointAt,
  scaled,
  square,
  sum,
  sun,
  unit,
} from '../support/stage.ts';

const SIZE = 128;
const PIXEL = 2 / SIZE;
const matte = { shading: 'lambert', color: '#ffffff' };
const ball = { centre: [-0.4, 0.3, 0.6], radius: 0.25 };
const spot = { type: 'spot', position: [-1.6, 1.3, 2.4], direction: [1.6, -1.3, -2.4], innerAngle: 40, outerAngle: 45 };

/** The wall's pixels beside the ball. `clearance` is how far the ray to the light passes outside the ball. */
async function drawWall(light, material, { zoom = 1, ...more } = {}) {
  const objects = [
    { mesh: square(), material, scale: zoom },
    { shape: 'sphere', detail: 96, position: scaled(ball.centre, zoom), scale: ball.radius * zoom, material },
  ];
  const camera = { ...front, position: [0, 0, 5 * zoom], orthoHeight: 2 * zoom };
  return pixels(await draw({ camera, lights: [light], objects, ...more }, SIZE)).flatMap(({ x, y, rgb }) => {
    const point = pointAt(x, y, SIZE);
    const toBall = sum(ball.centre, scaled(point, -1));
    if (Math.hypot(toBall[0], toBall[1]) < ball.radius + PIXEL) return [];
    const toLight = unit(light.position ? sum(light.position, scaled(point, -1)) : scaled(light.direction, -1));
    const clearance = Math.sqrt(dot(toBall, toBall) - dot(toBall, toLight) ** 2) - ball.radius;
    return { x, y, rgb, clearance, facing: toLight[2] };
  });
}

function expectShadow(samples) {
  const dark = samples.filter(({ clearance }) => clearance < -PIXEL);
  expect(dark.length).toBeGreaterThan(300);
  expect([...distinct(dark)]).toEqual(['0,0,0']);
  const lit = samples.filter(({ clearance }) => clearance > PIXEL);
  expect(lit.filter(({ rgb, facing }) => errorOf(rgb, [facing, facing, facing]) > 2).slice(0, 3)).toEqual([]);
}

describe.each([
  ['directional', sun([-0.6, 0.5, 0.8])],
  ['spot', spot],
])('a %s light', (_, plain) => {
  const light = { ...plain, shadows: true };

  test.each(['two-pass', 'three-pass', 'forward-two-pass'])(
    'casts its shadow to within a pixel in %s',
    async (pipeline) => expectShadow(await drawWall(light, matte, { pipeline })),
  );

  test('casts none unless it says so', async () => {
    expect(distinct(await drawWall(plain, matte)).has('0,0,0')).toBe(false);
  });

  test('leaves a clean edge under banded shading', async () => {
    const samples = await drawWall(light, { shading: 'cel', bands: [[0.3, 1]], highlight: 0, rim: 0 });
    expect(distinct(samples).size).toBe(2);
    const misplaced = samples.filter(({ rgb, clearance }) => (rgb[0] === 255) !== clearance > 0);
    expect(misplaced.filter(({ clearance }) => Math.abs(clearance) > PIXEL)).toEqual([]);
  });
});

test.each([1e-3, 1e4])('a scene %d times the size has the same shadow', async (zoom) =>
  expectShadow(await drawWall(sun([-0.6, 0.5, 0.8], { shadows: true }), matte, { zoom })),
);

test('a sphere has no acne, up to a few degrees from its terminator', async () => {
  const light = unit([0.8, 0.5, 0.3]);
  const [samples] = await drawSpheres([matte], { lights: [sun(light, { shadows: true })] }, { size: 129 });
  const lit = samples.filter(({ normal }) => dot(normal, light) > 0.1);
  expect(misfits(lit, (normal) => Array(3).fill(dot(normal, light)))).toEqual([]);
});

test('a wall has no acne under a grazing light', async () => {
  const light = unit([1, 0.3, 0.08]);
  const objects = [{ mesh: square(), material: matte }];
  const samples = pixels(await draw({ camera: front, lights: [sun(light, { shadows: true })], objects }, 64));
  expect(samples.filter(({ rgb }) => errorOf(rgb, Array(3).fill(light[2])) > 2).slice(0, 3)).toEqual([]);
});

test('each light has a shadow of its own', async () => {
  const lights = [
    sun([-0.6, 0.5, 0.8], { color: [1, 0, 0], shadows: true }),
    sun([-0.7, 0, 0.6], { color: [0, 1, 0], shadows: true }),
  ];
  for (const [channel, light] of lights.entries()) {
    const samples = await drawWall(light, matte, { lights });
    expectShadow(samples.map((sample) => ({ ...sample, rgb: Array(3).fill(sample.rgb[channel]) })));
  }
});
