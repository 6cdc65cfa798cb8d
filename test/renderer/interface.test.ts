import { describe, expect, test } from 'vitest';
import { createRenderer } from '../../src/index.ts';
import { testDevice } from '../support/gpu.ts';
import { draw, gap, pixel, pixels, stageRenderer } from '../support/stage.ts';
import { differing, drawToTexture, headOn, meshOf, sheet, stillLife } from './figures.ts';

const size = { width: 48, height: 32 };
const paint = (color) => ({
  camera: headOn(32),
  objects: [{ mesh: sheet(-8, -8, 8, 8), material: { shading: 'unlit', color } }],
});

describe('a caller’s texture', () => {
  test.each([
    ['rgba8unorm', 0, [255, 128, 0], 'present'],
    ['rgba8unorm', 8, [255, 128, 0], 'shade'],
    ['rgba8unorm-srgb', 0, [255, 128, 0], 'present'],
    ['bgra8unorm', 0, [0, 128, 255], 'present'],
  ])('of %s with usage %d gets sRGB values', async (format, usage, bytes, lastPass) => {
    await draw(paint('#ff8000'), 1);
    const image = await drawToTexture(await stageRenderer(), { ...size, format, usage });
    expect([pixel(image, 24, 16), pixel(image, 0, 0), image.passes[0].at(-1)]).toEqual([
      bytes,
      [255, 255, 255],
      lastPass,
    ]);
  });

  test('refines, a sample a frame, to the still; and draws shadows once', async () => {
    const lights = [{ type: 'directional', direction: [1, -1, -1], shadows: true }];
    const still = await draw({ ...stillLife(), lights, lines: true }, size.width, size.height, { samples: 4 });
    const refined = await drawToTexture(
      await stageRenderer(),
      size,
      [0, 1, 0, 1, 2, 3].map((sample) => ({ sample })),
    );
    expect(differing(refined, still)).toBe(0);
    expect(refined.passes.map((names) => names.includes('shadow-0'))).toEqual([true, false, true, false, false, false]);
  });

  test('with `smooth` has softer slanted edges, and level ones as they were', async () => {
    const greys = async (turn) => {
      const scene = paint('#000000');
      await draw({ ...scene, objects: [{ ...scene.objects[0], rotation: [0, 0, turn], scale: [9, 1, 1] }] }, 1);
      const image = await drawToTexture(await stageRenderer(), size, [{ smooth: true }]);
      return pixels(image).filter(({ rgb }) => rgb[0] > 16 && rgb[0] < 240).length;
    };
    expect(await greys(0)).toBe(0);
    expect(await greys(14)).toBeGreaterThan(40);
  });
});

test('a pass of one’s own runs after the ink, until it is removed', async () => {
  const renderer = await stageRenderer();
  const { device } = renderer;
  const code = `
    @group(0) @binding(0) var image: texture_2d<f32>;
    @group(0) @binding(1) var inverted: texture_storage_2d<rgba8unorm, write>;
    @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
      textureStore(inverted, id.xy, vec4f(1.0 - textureLoad(image, id.xy, 0).rgb, 1.0));
    }`;
  const pipeline = device.createComputePipeline({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
  const remove = renderer.addPass(({ graph, image, width, height }) => {
    const inverted = graph.createTexture('inverted', { format: 'rgba8unorm', width, height });
    graph.addComputePass({
      name: 'invert',
      reads: [image],
      writes: [{ texture: inverted }],
      run(encoder, resources) {
        const entries = [image, inverted].map((texture, binding) => ({ binding, resource: resources.view(texture) }));
        encoder.setPipeline(pipeline);
        encoder.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
        encoder.dispatchWorkgroups(width, height);
      },
    });
    return inverted;
  });
  const scene = { ...paint('#ff8000'), lines: { width: 1 } };
  const image = await draw(scene, 32);
  remove();
  expect([pixel(image, 16, 16), pixel(image, 8, 16)]).toEqual([
    [0, 127, 255],
    [255, 255, 255],
  ]);
  expect(pixel(await draw(scene, 32), 16, 16)).toEqual([255, 128, 0]);
});

test('a pick gives the object, its material and the point', async () => {
  const renderer = await stageRenderer();
  const glass = { mesh: sheet(0, 0, 8, 8, 5), material: { opacity: 0.5 } };
  await renderer.setScene({
    camera: { position: [0, 0, 21], target: [0, 0, 0], fov: 90 },
    objects: [...paint('#ff8000').objects, glass],
  });
  const options = { width: 32, height: 32 };
  const picked = await renderer.pick(19, 12, options);
  expect([picked.object, picked.material.alphaMode]).toEqual([1, 'blend']);
  expect(gap(picked.position, [3.5, 3.5, 5])).toBeLessThan(1e-4);
  expect((await renderer.pick(13, 18, options)).material.color).toBe('#ff8000');
  expect([await renderer.pick(0, 0, options), await renderer.pick(99, 0, options)]).toEqual([null, null]);
});

describe('a refusal names its cause', () => {
  test.each([
    [{ objects: [{ shape: 'sphear' }] }, /objects\[0\]\.shape.*did you mean "sphere"/],
    [{ objects: [{ file: 'part.obj' }] }, /"part\.obj" is not loaded/],
    [{ objects: [{ mesh: meshOf([[0, 0, 0]], [[0, 0, 3]]) }] }, /objects\[0\]\.mesh: index 3 is past/],
    [{ objects: [{ shape: 'box', material: { colorMap: 'wood.png' } }] }, /colorMap: "wood\.png" is not loaded/],
    [{ objects: [{ shape: 'box', animation: 'walk' }] }, /animation: the file has no "walk"/],
    [
      { objects: [], lights: Array(9).fill({ type: 'directional', direction: [0, -1, 0], shadows: true }) },
      /limit of 8 cast shadows/,
    ],
  ])('and the last scene stays: %#', async (scene, message) => {
    const renderer = await stageRenderer();
    await renderer.setScene(paint('#00ff00'));
    await expect(renderer.setScene(scene)).rejects.toThrow(message);
    expect(pixel(await renderer.renderImage({ ...size, samples: 1 }), 24, 16)).toEqual([0, 255, 0]);
  });

  test('for a wrong option, or a call out of turn', async () => {
    const renderer = await createRenderer({ device: await testDevice() });
    expect(() => renderer.render()).toThrow(/no scene yet/);
    await renderer.setScene({ objects: [] });
    expect(() => renderer.render({ pipline: 'two-pass' })).toThrow(
      /render: pipline: unknown key; did you mean "pipeline"/,
    );
    expect(() => renderer.render({ width: 9000, height: 1 })).toThrow(/renderImage can draw it/);
    await expect(renderer.renderImage({ width: 16_385 })).rejects.toThrow(/width: expected a number from 1 to 16384/);
    renderer.dispose();
    await expect(renderer.setScene({ objects: [] })).rejects.toThrow(/disposed/);
  });
});

test('calls that are not awaited still take their turns', async () => {
  const renderer = await stageRenderer();
  const stills = ['#ff0000', '#0000ff'].map((color) => {
    renderer.setScene(paint(color));
    return renderer.renderImage({ ...size, samples: 2 });
  });
  expect((await Promise.all(stills)).map((image) => pixel(image, 24, 16))).toEqual([
    [255, 0, 0],
    [0, 0, 255],
  ]);
});
