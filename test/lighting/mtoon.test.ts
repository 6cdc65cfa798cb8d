// Expected values are from VRMC_materials_mtoon 1.0's formulas.
import { expect, test } from 'vitest';
import { pipelineNames } from '../../src/scene/names.ts';
import { glb } from '../loaders/formats/gltf-builder.ts';
import { load } from '../loaders/support.ts';
import {
  decode,
  dot,
  draw,
  drawSpheres,
  errorOf,
  front,
  gap,
  misfits,
  picture,
  pixel,
  pixels,
  square,
  sun,
  unit,
} from '../support/stage.ts';

const saturate = (x) => Math.min(1, Math.max(0, x));
const [color, shadeColor] = [
  [0.8, 0.5, 0.2],
  [0.1, 0.1, 0.4],
];
const toon = { shading: 'mtoon', color, shadeColor };

test('each light mixes shade and colour by itself; ambient light, rim and emission are added', async () => {
  const lights = [
    { toward: unit([-1, 1, 1]), rgb: [0.7, 0.7, 0.7] },
    { toward: unit([1, 0, -0.2]), rgb: [0, 0.1, 0.3] },
  ];
  const plain = { ...toon, shadingShift: -0.2, shadingToony: 0.6 };
  const rimmed = {
    ...plain,
    rimColor: [0.2, 0.1, 0],
    rimPower: 2,
    rimLift: 0.1,
    rimLightingMix: 0.5,
    emissive: [0, 0.05, 0],
  };
  const scene = { ambient: [0.1, 0.1, 0.1], lights: lights.map(({ toward, rgb }) => sun(toward, { color: rgb })) };
  const spheres = await drawSpheres([plain, rimmed], scene);
  for (const [i, { rimColor = [0, 0, 0], emissive = [0, 0, 0] }] of [plain, rimmed].entries()) {
    const formula = (normal) =>
      [0, 1, 2].map((c) => {
        let [sum, lighting] = [0.1 * color[c] + emissive[c], 0.1];
        for (const { toward, rgb } of lights) {
          const t = saturate((dot(normal, toward) - 0.2 + 0.4) / 0.8);
          sum += rgb[c] * (shadeColor[c] + t * (color[c] - shadeColor[c]));
          lighting += rgb[c];
        }
        return sum + rimColor[c] * saturate(1.1 - normal[2]) ** 2 * (0.5 + 0.5 * lighting);
      });
    expect(misfits(spheres[i], formula)).toEqual([]);
  }
});

/** Its left half is one colour, and its right half another. */
const halves = (left, right) => picture(2, 1, (x) => (x ? right : left));
const map = (file) => ({ file, filter: 'nearest' });
const images = {
  base: halves([255, 128, 0], [255, 128, 0]),
  shade: halves([0, 200, 100], [0, 200, 100]),
  shift: halves([0, 255, 255], [255, 0, 0]),
  top: picture(1, 2, (_, y) => (y ? [0, 0, 0] : [255, 255, 255])),
};
const maps = { colorMap: map('base'), shadeMap: map('shade'), shadingShiftMap: map('shift'), shadingShiftScale: -2 };

test('its maps hold in every pipeline, beside another model, and blended', async () => {
  const material = { shading: 'mtoon', shadeColor: [1, 1, 1], ...maps, emissive: [0, 0, 1], emissiveMap: map('top') };
  const other = { shape: 'box', scale: 0.2, material: { shading: 'unlit', colorMap: map('shade') } };
  const scene = (more) => ({
    camera: front,
    lights: [sun([0, 0, 1])],
    assets: { images },
    objects: [{ mesh: square(), material: { ...material, ...more } }, other],
  });
  const expected = [
    [4, 28, [255, 128, 0]],
    [28, 28, [0, 200, 100]],
    [4, 4, [255, 128, 255]],
    [16, 16, [0, 200, 100]],
  ];
  for (const pipeline of pipelineNames) {
    const image = await draw(scene({}), 32, 32, { pipeline });
    for (const [x, y, rgb] of expected)
      expect(gap(pixel(image, x, y), rgb), `${pipeline} at ${x}, ${y}`).toBeLessThanOrEqual(2);
  }
  const blended = await draw({ ...scene({ opacity: 0.5 }), background: 'transparent' }, 32);
  expect(gap(pixel(blended, 28, 28), [0, 200, 100])).toBeLessThanOrEqual(3);
});

test('a matcap is upright, and the rim map masks it', async () => {
  const material = {
    shading: 'mtoon',
    color: [0, 0, 0],
    shadeColor: [0, 0, 0],
    matcapMap: map('top'),
    matcapColor: [1, 0.5, 0.25],
    rimLightingMix: 0,
  };
  const [open, masked] = await drawSpheres([material, { ...material, rimMap: map('shade') }], {
    lights: [],
    assets: { images },
  });
  const mask = [0, 200, 100].map((byte) => decode(byte / 255));
  for (const [samples, factors] of [
    [open, [1, 1, 1]],
    [masked, mask],
  ]) {
    const formula = (normal) => material.matcapColor.map((x, c) => (normal[1] > 0 ? x * factors[c] : 0));
    const errors = samples.flatMap(({ normal, rgb }) =>
      Math.abs(normal[1]) > 0.05 ? errorOf(rgb, formula(normal)) : [],
    );
    // Half a step of six bits is 2 of 255.
    expect([errors.length > 1000, Math.max(...errors) < 3]).toEqual([true, true]);
  }
});

test('a shadow has the colour of shade', async () => {
  const objects = [
    { mesh: square(), material: toon },
    { shape: 'box', scale: 0.3, position: [-0.6, 0, 0.6] },
  ];
  const image = await draw({ camera: front, lights: [sun(unit([-1, 0, 1]), { shadows: true })], objects }, 32);
  expect(errorOf(pixel(image, 16, 16), shadeColor)).toBeLessThan(2);
  expect(errorOf(pixel(image, 16, 2), color)).toBeLessThan(2);
});

test.each([
  ['worldCoordinates', 0.2, [4, 8]],
  ['screenCoordinates', 0.05, [6, 6]],
  ['none', 0.2, [0, 0]],
])(
  'a glTF file’s outline in %s has its width at any zoom, and its colour',
  async (outlineWidthMode, outlineWidthFactor, widths) => {
    const mtoon = { outlineWidthMode, outlineWidthFactor, outlineColorFactor: [0, 1, 1] };
    const material = {
      pbrMetallicRoughness: { baseColorFactor: [1, 0.5, 0, 1] },
      extensions: { VRMC_materials_mtoon: mtoon },
    };
    const { scene } = await load(glb((b) => b.square({ material })));
    for (const [i, orthoHeight] of [6, 3].entries()) {
      const image = await draw({ ...scene, lines: {}, camera: { ...front, orthoHeight } }, 120);
      // With a lighting mix of 1, the ink is the outline's colour times the surface's.
      const inked = pixels(image).filter(({ x, y, rgb }) => y === 60 && x < 60 && errorOf(rgb, [0, 0.5, 0]) < 64);
      expect(Math.abs(inked.length - widths[i])).toBeLessThanOrEqual(widths[i] && 1);
    }
  },
);

test('the outline’s map narrows it', async () => {
  const material = { ...toon, color: [1, 1, 1], outlineWidthMap: map('shift'), lines: { width: 6 } };
  const scene = {
    camera: { ...front, orthoHeight: 4 },
    lines: {},
    assets: { images },
    objects: [{ mesh: square(), material }],
  };
  const inked = pixels(await draw(scene, 64, 64, { view: 'lines' })).filter(({ y, rgb }) => y === 32 && rgb[0] < 128);
  expect([inked.filter(({ x }) => x < 32).length, inked.filter(({ x }) => x > 32).length]).toEqual([
    expect.closeTo(6, -0.4),
    0,
  ]);
});
