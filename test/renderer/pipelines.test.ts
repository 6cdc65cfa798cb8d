// Every arrangement of passes, and every kernel, draws the same picture.
import { describe, expect, test } from 'vitest';
import { catalog } from '../../src/index.ts';
import { draw, picture, square, stageRenderer } from '../support/stage.ts';
import { differing, stillLife } from './figures.ts';

const [WIDTH, HEIGHT] = [133, 91];
const checks = picture(4, 4, (x, y) => ((x + y) % 2 ? [255, 200, 0, 255] : [0, 80, 200, x ? 255 : 0]));
const wall = { mesh: square(), position: [0, 0, -4], scale: 20 };
const plus = (scene, ...objects) => ({ ...scene, objects: [...scene.objects, ...objects] });

const scenes = {
  'thin lines': { ...stillLife(), lines: { width: 1 } },
  'wide, hand-drawn lines': { ...stillLife(), lines: { width: 3.5, wobble: 0.8, widthVariation: 0.4 } },
  'a transparent background': { ...stillLife(), background: 'transparent', lines: { width: 0.6, color: 'surface' } },
  'textures, shadows, blending and lighting at the vertices': {
    ...plus(
      stillLife({ interpolation: 'gouraud', shading: 'phong' }),
      { mesh: square(), position: [0, -0.5, 1.2], material: { colorMap: 'checks', alphaMode: 'mask' } },
      { shape: 'cone', position: [1.4, 0.6, 1], scale: 0.6, material: { opacity: 0.4 } },
    ),
    lights: [{ type: 'directional', direction: [0.3, -0.5, -1], shadows: true }],
    assets: { images: { checks } },
    lines: { width: 1 },
  },
};

/** Partial ink is laid over 8-bit colour in some pipelines and over exact colour in others, hence 1 of 255. */
async function expectAllAlike(scene, variants) {
  const bare = await draw({ ...scene, lines: false }, WIDTH, HEIGHT);
  const reference = await draw(scene, WIDTH, HEIGHT, { pipeline: 'three-pass' });
  expect(differing(reference, bare, 32)).toBeGreaterThan(100);
  const renderer = await stageRenderer();
  for (const options of variants) {
    const image = await renderer.renderImage({ width: WIDTH, height: HEIGHT, samples: 1, ...options });
    expect(differing(image, reference, 1), JSON.stringify(options)).toBe(0);
  }
}

const everyPipeline = catalog.pipelines.map((pipeline) => ({ pipeline }));

test.each(Object.entries(scenes))('every pipeline draws %s alike', (_, scene) => expectAllAlike(scene, everyPipeline));

// With a wall behind, as in the paper: forward-two-pass runs no fragment on the background, which these filters ink.
test.each(catalog.filters.slice(1))('every pipeline draws %s alike', (filter) =>
  expectAllAlike({ ...plus(stillLife(), wall), lines: { filter, width: 1 } }, everyPipeline),
);

test('every kernel draws alike', async () => {
  const kernels = [
    { form: 'pixel', workgroup: 8, fetch: 'sampled' },
    { form: 'pixel', workgroup: 16, fetch: 'storage' },
    { form: 'row', workgroup: 16, fetch: 'storage' },
    { form: 'shared', workgroup: 8, fetch: 'storage' },
    { form: 'shared', workgroup: 16, fetch: 'sampled' },
  ];
  await expectAllAlike(
    scenes['thin lines'],
    kernels.map((kernel) => ({ kernel })),
  );
  await expectAllAlike({ ...stillLife(), lines: { filter: 'log', width: 3 } }, [
    { kernel: kernels[0] },
    { kernel: kernels[3] },
  ]);
});

describe('a plain frame', () => {
  const frameOf = async (pipeline) => {
    const renderer = await stageRenderer();
    await renderer.setScene(scenes['thin lines']);
    return renderer.render({ width: WIDTH, height: HEIGHT, pipeline, timed: true });
  };

  test.each([
    ['two-pass', ['render gbuffer', 'compute shade-edges']],
    ['three-pass', ['render gbuffer', 'compute shade', 'compute edges']],
    ['forward-two-pass', ['render maps', 'render forward-edges']],
    ['forward-three-pass', ['render maps', 'render forward', 'render edges']],
    ['merged', ['render shade-maps', 'render edges']],
  ])('of %s has just its own passes, each timed', async (pipeline, passes) => {
    const frame = await frameOf(pipeline);
    expect(frame.passes.map(({ kind, name }) => `${kind} ${name}`)).toEqual(passes);
    expect((await frame.timings).passes.map(({ name }) => name)).toEqual(frame.passes.map(({ name }) => name));
  });

  test('of three-pass takes at most 32 bytes a pixel', async () => {
    const { resources } = await frameOf('three-pass');
    expect(resources.reduce((sum, { bytes }) => sum + bytes, 0) / (WIDTH * HEIGHT)).toBeLessThanOrEqual(32);
  });
});
