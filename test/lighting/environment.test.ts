import { expect, test } from 'vitest';
import { decode, distinct, dot, drawSpheres, errorOf, picture, scaled, sum, unit } from '../support/stage.ts';

const mirror = { shading: 'metallic', color: '#ffffff', metallic: 1, roughness: 0 };
const view = unit([0.5, 0.3, 1]);
const mirrored = (normal) => sum(scaled(normal, 2 * dot(normal, view)), scaled(view, -1));

const faceColors = [
  [255, 0, 0],
  [0, 255, 255],
  [0, 255, 0],
  [255, 0, 255],
  [0, 0, 255],
  [160, 160, 0],
];
const images = Object.fromEntries(faceColors.map((rgb, i) => [`face${i}`, picture(32, 32, () => rgb)]));
const faces = Object.keys(images);
const reflect = (materials, environment, own = images) =>
  drawSpheres(materials, { lights: [], environment, assets: { images: own } }, { view });

/** The samples that mirror a face well away from its edges, with that face's linear colour. */
const facing = (samples, turn = (direction) => direction) =>
  samples.flatMap(({ normal, rgb }) => {
    const direction = turn(mirrored(normal));
    const axis = direction.findIndex((x) => Math.abs(x) > 0.8);
    return axis < 0
      ? []
      : { rgb, seen: faceColors[2 * axis + Number(direction[axis] < 0)].map((c) => decode(c / 255)) };
  });

test('a mirror shows six faces in world space, by its metalness, its colour and the intensity', async () => {
  const tinted = { ...mirror, color: [1, 0.5, 0.25], metallic: 0.5 };
  const spheres = await reflect([mirror, tinted], { faces, intensity: 0.8 });
  [
    [0.8, 0.8, 0.8],
    [0.4, 0.2, 0.1],
  ].forEach((factors, i) => {
    const samples = facing(spheres[i]);
    expect(new Set(samples.map(({ seen }) => `${seen}`)).size).toBe(6);
    expect(
      samples
        .filter(
          ({ rgb, seen }) =>
            errorOf(
              rgb,
              seen.map((c, k) => c * factors[k]),
            ) > 2,
        )
        .slice(0, 3),
    ).toEqual([]);
  });
});

test('rotation turns the environment about y as it would an object', async () => {
  const [sphere] = await reflect([mirror], { faces, rotation: 90 });
  const samples = facing(sphere, ([x, y, z]) => [-z, y, x]);
  expect(samples.filter(({ rgb, seen }) => errorOf(rgb, seen) > 2).slice(0, 3)).toEqual([]);
});

test('a panorama of floats is linear, and may be brighter than white', async () => {
  const data = Float32Array.from({ length: 4 * 128 * 64 }, (_, i) => (i < 4 * 128 * 32 ? 4 : 0.5));
  const [sphere] = await reflect([{ ...mirror, color: [0.2, 0.2, 0.2] }], 'sky', {
    sky: { width: 128, height: 64, data },
  });
  const clear = sphere.filter(({ normal }) => Math.abs(mirrored(normal)[1]) > 0.15);
  const wrong = clear.filter(({ normal, rgb }) => errorOf(rgb, Array(3).fill(mirrored(normal)[1] > 0 ? 0.8 : 0.1)) > 2);
  expect(wrong.slice(0, 3)).toEqual([]);
});

test('roughness blurs the reflection', async () => {
  const stripes = picture(256, 128, (_, y) => Array(3).fill(y & 8 ? 255 : 0));
  const spheres = await reflect(
    [0, 0.15, 1].map((roughness) => ({ ...mirror, roughness })),
    'stripes',
    { stripes },
  );
  const [sharp, soft, matte] = spheres.map((samples) => {
    const reds = samples.map(({ rgb }) => rgb[0]);
    return Math.max(...reds) - Math.min(...reds);
  });
  expect(sharp).toBe(255);
  expect(soft).toBeLessThan(200);
  expect(matte).toBeLessThan(15);
});

test('there is no environment unless it is asked for, and true is the studio', async () => {
  expect([...distinct((await reflect([mirror], undefined))[0])]).toEqual(['0,0,0']);
  const [studio] = await reflect([mirror], true);
  expect(Math.min(...studio.flatMap(({ rgb }) => rgb))).toBeGreaterThan(50);
  expect(distinct(studio).size).toBeGreaterThan(100);
});
