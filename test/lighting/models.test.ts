import { describe, expect, test } from 'vitest';
import { diffuseTerms, specularTerms } from '../../src/scene/shadings.ts';
import { draw, drawSpheres, errorOf, gap, misfits, pixel, sum, sun, toByte, unit } from '../support/stage.ts';
import { reflected } from './formulas.ts';

const color = [0.5, 0.25, 0.1];
const specular = [0.1, 0.2, 0.3];
const materials = [
  { shading: 'unlit' },
  { shading: 'lambert' },
  { shading: 'phong', shininess: 8 },
  { shading: 'blinn-phong', shininess: 40 },
  { shading: 'oren-nayar', roughness: 0.6 },
  { shading: 'ward', roughness: 0.4 },
  { shading: 'ward', roughness: 0.2, roughnessAcross: 0.6 },
  { shading: 'cook-torrance', roughness: 0.4 },
  { shading: 'ashikhmin-shirley', anisotropy: [10, 100] },
  { shading: 'metallic', roughness: 0.6, metallic: 0.6 },
  { shading: 'metallic', roughness: 1, metallic: 0 },
  { shading: 'toon' },
  ...[1, 2, 3].map((tones) => ({ shading: 'cartoon', tones })),
].map((material) => ({ color, specular, ...material }));

async function expectFormulas(list, view, light, options = {}) {
  const spheres = await drawSpheres(list, { lights: [sun(light)] }, { view, ...options });
  list.forEach((material, i) => {
    const wrong = misfits(spheres[i], (normal) => reflected(material, normal, light, view));
    expect.soft(wrong, JSON.stringify(material)).toEqual([]);
  });
  return spheres;
}

describe('every model in one frame follows its formula', () => {
  test.each([
    ['from the side', [0.3, 0.4, 1], [-0.6, 0.7, 0.5]],
    ['from the eye', [0, 0, 1], [0, 0, 1]],
    ['from behind', [-1, 0.2, -0.5], [0.3, 0.8, 0.6]],
    ['with the eye along x', [1, 0, 0], [1, 0.5, -0.3]],
  ])('lit %s', (_, view, light) => expectFormulas(materials, unit(view), unit(light)));

  test.each(['three-pass', 'forward-two-pass'])('in the %s pipeline', (pipeline) =>
    expectFormulas(materials, unit([0.3, 0.4, 1]), unit([0.8, 0.1, 0.5]), { pipeline }),
  );
});

test('any diffuse term combines with any specular term', () => {
  const values = {
    shading: 'lambert',
    color,
    specular,
    roughness: 0.5,
    metallic: 0.4,
    shininess: 20,
    anisotropy: [30, 5],
  };
  const pairs = Object.keys(diffuseTerms).flatMap((diffuseTerm) =>
    Object.keys(specularTerms).map((specularTerm) => ({ ...values, diffuseTerm, specularTerm })),
  );
  return expectFormulas(pairs, unit([0.2, 0.3, 1]), unit([-0.5, 0.5, 0.7]), { size: 15 });
});

test('with equal anisotropy, a highlight is round', async () => {
  const round = [
    { shading: 'ward', roughness: 0.3, roughnessAcross: 0.3 },
    { shading: 'ashikhmin-shirley', anisotropy: [20, 20] },
  ];
  const stretched = [
    { shading: 'ward', roughness: 0.15, roughnessAcross: 0.6 },
    { shading: 'ashikhmin-shirley', anisotropy: [5, 80] },
  ];
  const list = [...round, ...stretched].map((material) => ({ color, specular, ...material }));
  const spheres = await drawSpheres(list, { lights: [sun([0, 0, 1])] });
  const key = (x, y) => `${Math.round(41 * x)} ${Math.round(41 * y)}`;
  const changes = spheres.map((samples) => {
    const byPlace = new Map(samples.map(({ normal: [x, y], rgb }) => [key(x, y), rgb]));
    return Math.max(...samples.map(({ normal: [x, y], rgb }) => gap(rgb, byPlace.get(key(-y, x)))));
  });
  expect(changes.map((change) => (change <= 3 ? 'round' : change > 20 ? 'stretched' : change))).toEqual([
    'round',
    'round',
    'stretched',
    'stretched',
  ]);
});

describe('no NaN', () => {
  // A NaN is stored as black, which emission otherwise rules out.
  const extremes = materials
    .filter(({ shading }) => !['unlit', 'toon', 'cartoon'].includes(shading))
    .flatMap((material) => [
      { ...material, roughness: 0, roughnessAcross: 0, shininess: 0, anisotropy: [0, 0] },
      { ...material, roughness: 1, roughnessAcross: 0, shininess: 10000, anisotropy: [10000, 0] },
    ])
    .map((material) => ({ ...material, emissive: [0.2, 0.2, 0.2] }));

  test.each([
    ['the eye, the light and N along x', [1, 0, 0], [1, 0, 0]],
    ['the light opposite the eye', [0, 0, 1], [0, 0, -1]],
    ['a grazing light', [0, 0, 1], unit([0.05, 0, -1])],
    ['a light at right angles', [0, 0, 1], [1, 0, 0]],
  ])('at the ends of every range, out to the outline, with %s', async (_, view, light) => {
    const scene = { background: '#808080', lights: [sun(light)] };
    const spheres = await drawSpheres(extremes, scene, { view, reach: 1, size: 31 });
    const darkest = spheres.map((samples) => Math.min(...samples.flatMap(({ rgb }) => rgb)));
    expect(extremes.filter((_, i) => darkest[i] < toByte(0.2) - 1)).toEqual([]);
    // Where the light does not reach, there is emission alone.
    const unlit = spheres.flat().filter(({ normal }) => normal.reduce((nl, x, c) => nl + x * light[c], 0) < -0.05);
    expect(unlit.filter(({ rgb }) => errorOf(rgb, [0.2, 0.2, 0.2]) > 1)).toEqual([]);
  });

  test('on a face whose normal is exactly x', async () => {
    const light = unit([1, 0.2, 0.2]);
    for (const material of [
      { shading: 'ashikhmin-shirley', anisotropy: [20, 20], color, specular },
      { shading: 'ward', roughness: 0.3, color, specular },
    ]) {
      const camera = { position: [5, 0, 0], target: [0, 0, 0], orthoHeight: 1 };
      const image = await draw({ camera, lights: [sun(light)], objects: [{ shape: 'box', material }] }, 5);
      expect(errorOf(pixel(image, 2, 2), reflected(material, [1, 0, 0], light, [1, 0, 0]))).toBeLessThan(2);
    }
  });
});

test('ambient light and emission are added once, and a metal takes no ambient light', async () => {
  const [ambient, emissive, light] = [[0.3, 0.2, 0.1], [0, 0.05, 0.2], unit([1, 1, 1])];
  const list = [
    { shading: 'lambert' },
    { shading: 'toon' },
    { shading: 'metallic', metallic: 0.75, roughness: 0.7 },
  ].map((material) => ({ color, emissive, ...material }));
  const spheres = await drawSpheres(list, { ambient, lights: [0, 1].map(() => sun(light, { intensity: 0.5 })) });
  list.forEach((material, i) => {
    const base = ambient.map((a, c) => emissive[c] + a * color[c] * (1 - (material.metallic ?? 0)));
    expect(misfits(spheres[i], (normal) => sum(base, reflected(material, normal, light, [0, 0, 1])))).toEqual([]);
  });
});

test('in perspective, each pixel has its own direction to the eye', async () => {
  const material = { shading: 'blinn-phong', shininess: 12, color, specular };
  const light = unit([0.3, 0.2, 1]);
  const camera = { position: [0, 0, 2], target: [0, 0, 0], fov: 90 };
  const objects = [{ shape: 'plane', rotation: [90, 0, 0], scale: 3, material }];
  const image = await draw({ camera, lights: [sun(light)], objects }, 16);
  for (let i = 0; i < 256; i++) {
    const [x, y] = [i % 16, i >> 4];
    const view = unit([1 - (x + 0.5) / 8, (y + 0.5) / 8 - 1, 1]);
    expect(errorOf(pixel(image, x, y), reflected(material, [0, 0, 1], light, view))).toBeLessThan(2);
  }
});
