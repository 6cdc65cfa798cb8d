// Dawn's compiler is Chrome's. Firefox and Deno use naga, which refuses some WGSL that Dawn takes.
import { parseWgsl, validate } from 'naga-wasm';
import { expect, test, vi } from 'vitest';
import { builtInScene } from '../../src/scene/built-in/scenes.ts';
import { filterNames, pipelineNames } from '../../src/scene/names.ts';
import { testDevice } from '../support/gpu.ts';
import { draw, picture, square, stageRenderer, sun } from '../support/stage.ts';

const files = import.meta.glob('../../wgsl/**/*.wgsl', { eager: true, import: 'default' });

const plain = { objects: [{ shape: 'box', material: { shading: 'unlit' } }], lines: {} };

const skinned = {
  nodes: [
    {
      parts: [{ mesh: { ...square(), joints: new Uint16Array(16), weights: new Float32Array(16).fill(0.25) } }],
      skin: 0,
    },
    {},
  ],
  skins: [{ joints: [1], inverseBind: Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1) }],
  animations: [
    {
      name: 'slide',
      duration: 1,
      channels: [
        {
          node: 1,
          path: 'translation',
          interpolation: 'linear',
          times: Float32Array.of(0, 1),
          values: Float32Array.of(0, 0, 0, 1, 0, 0),
        },
      ],
    },
  ],
};

const boxes = (...materials) => materials.map((material) => ({ shape: 'box', material }));
const maps = { colorMap: 'map', normalMap: 'map', emissiveMap: 'map', roughnessMetallicMap: 'map' };

// Apart, because a CPU driver takes much longer over one shader that has them all.
const wire = (topology) => ({ mesh: { ...square(), indices: Uint32Array.of(0, 1), topology } });
const features = [
  ...[1, 4].map((width) => ({
    ...plain,
    lines: { width, hidden: true },
    section: { normal: [0, 0, 1], point: [0, 0, 0] },
  })),
  {
    objects: [{ file: 'wires' }, { shape: 'torus', material: { shading: 'mtoon', opacity: 0.5 } }],
    assets: { models: { wires: { nodes: [{ wires: ['points', 'lines'].map(wire) }] } } },
  },
  // Heavy enough for `setScene` to compile occlusion culling.
  {
    objects: Array(30)
      .fill(0)
      .map((_, x) => ({ shape: 'sphere', position: [3 * x, 0, 0] })),
  },
  builtInScene('models'),
  {
    objects: [...boxes(maps, { ...maps, alphaMode: 'mask' }, { opacity: 0.5 }, { opacity: 0.2 }), { file: 'skinned' }],
    lights: [sun([1, 1, 1], { shadows: true })],
    lines: { width: 4, wobble: 0.5, color: 'surface' },
    time: 0.5,
    assets: { images: { map: picture(4, 4, () => [128, 128, 255]) }, models: { skinned } },
  },
  {
    objects: boxes(
      { shader: { code: 'fn shade(s: Surface, l: Light, p: Params) -> vec3f { return l.color; }' } },
      { shader: { code: 'vec3 shade(Surface s, Light l, Params p) { return l.color; }', language: 'glsl' } },
    ),
  },
];

test('naga accepts every module that the renderer composes, and those hold every WGSL file', async () => {
  const made = vi.spyOn(await testDevice(), 'createShaderModule');
  for (const scene of features) await draw(scene, 16);
  await draw(plain, 16, 16, { samples: 2 });
  for (const filter of filterNames) await draw({ ...plain, lines: { filter } }, 16);
  for (const width of [1, 4]) {
    for (const pipeline of pipelineNames) await draw({ ...plain, lines: { width } }, 16, 16, { pipeline });
  }
  await draw({ ...plain, objects: boxes({ shading: 'unlit', opacity: 0.5 }) }, 16);
  for (const form of ['pixel', 'row', 'shared']) await draw(plain, 16, 16, { kernel: { form, fetch: 'sampled' } });
  await draw(plain, 16, 16, { kernel: { fetch: 'storage' } });
  const renderer = await stageRenderer();
  const target = renderer.device.createTexture({
    size: [16, 16],
    format: 'bgra8unorm',
    usage: GPUTextureUsage.RENDER_ATTACHMENT,
  });
  renderer.render({ target, smooth: true });

  const remove = renderer.addPass(({ uniforms }) => void renderer.device.createShaderModule({ code: uniforms.wgsl }));
  renderer.render({ target });
  remove();

  const modules = made.mock.calls.map(([descriptor]) => descriptor);
  const refusals = modules.flatMap(({ label, code }) => {
    try {
      validate(parseWgsl(code));
      return [];
    } catch (error) {
      return `${label}: ${error.formatted ?? error}`;
    }
  });
  expect(refusals).toEqual([]);
  const unseen = Object.values(files).filter(
    ({ code }) => !modules.some((module) => module.code.includes(code.trim())),
  );
  expect(unseen.map(({ file }) => file)).toEqual([]);
});
