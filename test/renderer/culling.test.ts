// Culling, empty tiles and render bundles must never lose a pixel.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findOpenings } from '../../src/mesh/openings.ts';
import { makeShape } from '../../src/scene/shapes/shapes.ts';
import { cross, dot, draw, pixel, pixels, scaled, stageRenderer, sum, unit } from '../support/stage.ts';
import { differing, headOn, sheet } from './figures.ts';

const black = { shading: 'unlit', color: '#000000' };
const coordinate = fc.integer({ min: -400, max: 400 }).map((n) => n / 100 + 0.003);
const point = fc.tuple(coordinate, coordinate, coordinate);

test('an ellipsoid covers the pixels whose rays meet it, from any eye, mirrored or not', async () => {
  const renderer = await stageRenderer();
  for (const scale of [
    [1.5, 1, 2],
    [-1.5, 1, 2],
  ]) {
    await renderer.setScene({ lines: false, objects: [{ shape: 'sphere', detail: 96, scale, material: black }] });
    const property = fc.asyncProperty(point, point, fc.boolean(), async (position, aim, flat) => {
      const target = scaled(aim, 0.3);
      const forward = unit(sum(target, scaled(position, -1)));
      const right = unit(cross(forward, [0, 1, 0]));
      const image = await renderer.renderImage({
        width: 48,
        height: 48,
        samples: 1,
        camera: { position, target, ...(flat ? { orthoHeight: 4 } : { fov: 90 }) },
      });
      const wrong = pixels(image).filter(({ x, y, rgb }) => {
        const aside = sum(scaled(right, (x - 23.5) / 24), scaled(cross(right, forward), (23.5 - y) / 24));
        const ray = flat ? [sum(position, scaled(aside, 2)), forward] : [position, sum(forward, aside)];
        const [from, along] = ray.map((v) => v.map((value, axis) => value / scale[axis]));
        const reach = Math.max(-dot(from, unit(along)), 0);
        const miss = Math.hypot(...sum(from, scaled(unit(along), reach)));
        return Math.abs(miss - 1) > 0.01 && miss < 1 !== (rgb[0] === 0);
      });
      expect(wrong).toEqual([]);
    });
    await fc.assert(property, {
      seed: 7,
      numRuns: 25,
      examples: [
        [[0.1, 0.2, 0.3], [1, 1, 1], false],
        [[0.1, 0.2, 0.3], [1, 1, 1], true],
      ],
    });
  }
});

test('a one-sided face is unseen from behind, mirrored or not', async () => {
  const face = { mesh: sheet(-2, -2, 2, 2), material: { ...black, doubleSided: false } };
  const objects = [
    { ...face, position: [-10, 0, 0] },
    { ...face, position: [-4, 0, 0], scale: [-1, 1, 1] },
    { ...face, position: [4, 0, 0], rotation: [0, 180, 0] },
    { ...face, position: [10, 0, 0], scale: [1, 1, -1] },
  ];
  const image = await draw({ camera: headOn(32), objects }, 32);
  expect([6, 12, 20, 26].map((x) => pixel(image, x, 16)[0])).toEqual([0, 0, 255, 255]);
});

test('thousands of objects are each drawn in their own place and colour, shared mesh or not', async () => {
  const shared = sheet(0, 0, 2, 2);
  const images = [];
  for (const meshFor of [() => shared, () => sheet(0, 0, 2, 2)]) {
    const objects = Array.from({ length: 2500 }, (_, i) => {
      const [x, y] = [i % 50, Math.floor(i / 50)];
      const color = `#${[x * 5, y * 5, 0].map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
      return { mesh: meshFor(), position: [4 * x - 100, 98 - 4 * y, 0], material: { shading: 'unlit', color } };
    });
    // The view takes in the middle 32 × 32 of them.
    images.push(await draw({ camera: headOn(128), objects }, 128));
  }
  const wrong = pixels(images[0]).filter(({ x, y, rgb }) => {
    const expected = x % 4 < 2 && y % 4 < 2 ? [5 * (9 + (x >> 2)), 5 * (9 + (y >> 2)), 0] : [255, 255, 255];
    return `${rgb}` !== `${expected}`;
  });
  expect(wrong).toEqual([]);
  expect(differing(images[0], images[1])).toBe(0);
});

test('the inside of a shell shows through a hole in it, as it does when nothing is culled', async () => {
  const ball = makeShape('sphere', 64);
  const nearPole = (vertex) => ball.positions[vertex * 3 + 2] > 0.85;
  const kept = (_, i) => ![0, 1, 2].some((corner) => nearPole(ball.indices[i - (i % 3) + corner]));
  const mesh = { ...ball, indices: ball.indices.filter(kept) };
  expect(findOpenings(mesh).map(({ min }) => min[2] > 0)).toEqual([true]);
  for (const position of [
    [0, 0, 4],
    [2, 1, 2.5],
    [4, 0, 1],
    [0, 0, -4],
  ]) {
    // A masked surface is never culled, and this one has nothing to mask.
    const viewOf = (alphaMode) =>
      draw({ camera: { position, target: [0, 0, 0], fov: 40 }, objects: [{ mesh, material: { alphaMode } }] }, 96, 96, {
        view: 'normals',
      });
    expect(differing(await viewOf('opaque'), await viewOf('mask'), 1)).toBeLessThanOrEqual(2);
  }
});
