import { describe, expect, test } from 'vitest';
import {
  decode,
  distinct,
  dot,
  draw,
  drawSpheres,
  front,
  gap,
  misfits,
  picture,
  pixels,
  scaled,
  square,
  sun,
  unit,
} from '../support/stage.ts';

const color = [0.8, 0.4, 0.2];
const light = unit([-0.6, 0.5, 0.6]);
const plainCel = { shading: 'cel', color, highlight: 0, rim: 0 };
const times = (a, b) => a.map((value, c) => value * b[c]);
const mix = (a, b, t) => a.map((value, c) => value + t * (b[c] - value));

describe('cel', () => {
  test('bands run from the shade colour to the light’s, in whatever order they are given', async () => {
    const [shadeColor, tint] = [
      [0.1, 0.2, 0.5],
      [1, 0.8, 0.6],
    ];
    const bands = [
      [0.8, 1],
      [0.2, 0.3],
      [0.5, 0.6],
    ];
    const [sphere] = await drawSpheres([{ ...plainCel, shadeColor, bands }], { lights: [sun(light, { color: tint })] });
    const toneAt = (level) => (level >= 0.8 ? 1 : level >= 0.5 ? 0.6 : level >= 0.2 ? 0.3 : 0);
    expect(misfits(sphere, (normal) => times(color, mix(shadeColor, tint, toneAt(dot(normal, light)))))).toEqual([]);
  });

  test('a ramp is an sRGB image, whose middle row takes the place of the bands', async () => {
    const steps = [
      [40, 0, 120],
      [200, 60, 60],
      [90, 220, 90],
      [255, 255, 200],
    ];
    const ramp = picture(4, 3, (x, y) => (y === 1 ? steps[x] : [0, 0, 0]));
    const [sphere] = await drawSpheres([{ ...plainCel, ramp: 'ramp' }], {
      lights: [sun(light)],
      assets: { images: { ramp } },
    });
    const stepAt = (level) => steps[Math.min(Math.max(Math.floor(4 * level), 0), 3)].map((byte) => decode(byte / 255));
    expect(misfits(sphere, (normal) => times(color, stepAt(dot(normal, light))))).toEqual([]);
  });

  test('the highlight is a disc about the halfway vector, and the rim a crescent in the shade', async () => {
    const materials = [
      plainCel,
      { ...plainCel, highlight: 1, highlightSize: 0.4 },
      { ...plainCel, rim: 1, rimWidth: 0.6 },
    ];
    const [plain, glossy, rimmed] = await drawSpheres(materials, { lights: [sun(light)] });
    const changed = (sphere) => sphere.filter(({ rgb }, i) => gap(rgb, plain[i].rgb) > 0);
    const halfway = unit(light.with(2, light[2] + 1));
    const disc = changed(glossy);
    expect([...distinct(disc)]).toEqual(['255,255,255']);
    expect(Math.min(...disc.map(({ normal }) => dot(normal, halfway)))).toBeCloseTo(1 - 0.293 * 0.4 ** 2, 2);
    const crescent = changed(rimmed);
    expect(crescent.length).toBeGreaterThan(20);
    expect(crescent.filter(({ normal }) => normal[2] > 0.61 || dot(normal, light) > 0)).toEqual([]);
  });
});

test('three lights make no more bands than one', async () => {
  const materials = [
    { shading: 'toon', color },
    { shading: 'cartoon', color },
    {
      ...plainCel,
      bands: [
        [0.2, 0.5],
        [0.6, 1],
      ],
    },
  ];
  const three = [light, unit([0.8, 0.2, 0.5]), unit([0, -0.3, 1])].map((toward) => sun(toward, { intensity: 0.6 }));
  const counts = async (lights) => (await drawSpheres(materials, { lights })).map((sphere) => distinct(sphere).size);
  expect(await counts([sun(light)])).toEqual([4, 3, 3]);
  (await counts(three)).forEach((count, i) => {
    expect(count).toBeGreaterThan(1);
    expect(count).toBeLessThanOrEqual([4, 3, 3][i]);
  });
});

test('a light’s colour tints a banded model, and does not move its bands', async () => {
  const [sphere] = await drawSpheres([{ shading: 'toon', color }], { lights: [sun(light, { color: [1, 0.25, 0] })] });
  const toneAt = (nl) => decode(nl > 0.95 ? 1 : nl > 0.5 ? 0.6 : nl > 0.25 ? 0.4 : 0);
  expect(misfits(sphere, (normal) => scaled(times(color, [1, 0.25, 0]), toneAt(dot(normal, light))))).toEqual([]);
});

test('gooch runs from cool to warm in display values, over the whole sphere', async () => {
  const material = { shading: 'gooch', color: '#cc6633', coolColor: '#000066', warmColor: '#333300', highlight: 0 };
  const [sphere] = await drawSpheres([material], { lights: [sun(light)] });
  const cool = [0.3 * 0.8, 0.3 * 0.4, 0.4 + 0.3 * 0.2];
  const warm = [0.2 + 0.75 * 0.8, 0.2 + 0.75 * 0.4, 0.75 * 0.2];
  expect(misfits(sphere, (normal) => mix(cool, warm, (1 + dot(normal, light)) / 2).map(decode))).toEqual([]);
});

const drawPattern = (material, level, size) =>
  draw(
    {
      camera: front,
      lights: [sun([0, 0, 1], { intensity: level })],
      objects: [{ mesh: square(), material: { highlight: 0, ...material } }],
    },
    size,
  );
const meanOf = (image, channel) => pixels(image).reduce((total, { rgb }) => total + rgb[channel], 0) / image.width ** 2;

describe.each(['hatching', 'halftone', 'crayon'])('%s', (shading) => {
  const material = { shading, color: '#ff8060', spacing: 8 };

  test('is the same drawing at three times the resolution', async () => {
    const [small, large] = [await drawPattern(material, 0.1, 96), await drawPattern(material, 0.1, 288)];
    const reds = pixels(small).map(({ rgb }) => rgb[0]);
    const middles = pixels(small).map(({ x, y }) => large.data[4 * (288 * (3 * y + 1) + 3 * x + 1)]);
    const meanGap = (shift) =>
      reds.reduce((total, red, i) => total + Math.abs(red - middles.at(i - shift)), 0) / reds.length;
    // Against the same drawing moved by half a spacing.
    expect(meanGap(0)).toBeLessThan(0.25 * meanGap(4));
    expect(Math.abs(meanOf(small, 0) - meanOf(large, 0))).toBeLessThan(3);
  });

  test('darkens steadily as the light fails, and keeps its hue', async () => {
    const images = [];
    for (const level of [1, 0.45, 0.25, 0]) images.push(await drawPattern(material, level, 96));
    const greens = images.map((image) => meanOf(image, 1));
    for (let i = 1; i < greens.length; i++) expect(greens[i]).toBeLessThan(greens[i - 1]);
    for (const image of images) expect(meanOf(image, 0)).toBeGreaterThan(1.2 * meanOf(image, 2));
  });
});

test('halftone dots are a spacing apart, and their area is the darkness of an unwashed colour', async () => {
  const material = {
    shading: 'halftone',
    color: [0.36, 0.36, 0.36],
    inkColor: '#000000',
    wash: 0,
    spacing: 10,
    patternAngle: 0,
  };
  const image = await drawPattern(material, 1, 200);
  const row = pixels(image)
    .filter(({ y }) => y === 10)
    .map(({ rgb }) => rgb[0] < 128);
  expect(row.filter((inked, x) => inked && !row[x - 1])).toHaveLength(10);
  expect(1 - meanOf(image, 0) / 255).toBeCloseTo(1 - 1.25 * Math.sqrt(0.36), 1);
});

test('marks too fine for the pixels become an even tone', async () => {
  for (const shading of ['hatching', 'halftone']) {
    expect(distinct(pixels(await drawPattern({ shading, spacing: 1 }, 0.1, 64))).size).toBe(1);
  }
});
