// What other implementations and real GPUs need of the renderer, though a CPU driver would let it pass.
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { cardsAndCube, withHiddenCrowd } from '../../src/bench/doctor/scenes.ts';
import { drawLiveFrame } from '../../src/bench/doctor/trials.ts';
import { knot } from '../../src/bench/meshes.ts';
import { lightsScene } from '../../src/bench/suites/scenes.ts';
import { createRenderer } from '../../src/renderer/renderer.ts';
import { builtInScene } from '../../src/scene/built-in/scenes.ts';
import { pipelineNames } from '../../src/scene/names.ts';
import { deviceNamed } from '../support/gpu.ts';
import { picture, sun } from '../support/stage.ts';

/** Every stage of every pipeline that the device named `gpu` has been asked for, with the code that it uses. */
const stages = [];
const renderers = {};
beforeAll(async () => {
  const device = await deviceNamed('gpu');
  const codes = new Map();
  const watch = (name, note) => {
    const create = device[name].bind(device);
    device[name] = (descriptor) => {
      const made = create(descriptor);
      note(descriptor, made);
      return made;
    };
  };
  watch('createShaderModule', ({ code }, module) => codes.set(module, code.replace(/\/\/.*/g, '')));
  for (const name of ['Render', 'Compute'].flatMap((kind) => [`create${kind}Pipeline`, `create${kind}PipelineAsync`])) {
    watch(name, ({ label, vertex, fragment, compute }) => {
      for (const stage of [vertex, fragment, compute])
        if (stage) stages.push({ label, ...stage, uses: reachedText(codes.get(stage.module), stage.entryPoint) });
    });
  }
  for (const kind of ['gpu', 'cpu']) renderers[kind] = await createRenderer({ device: await deviceNamed(kind) });
});
afterEach(() => vi.restoreAllMocks());

/** The declarations that an entry point uses, directly or not, as one text. */
function reachedText(code, entryPoint) {
  const declarations = [''];
  let depth = 0;
  for (const character of code) {
    declarations[declarations.length - 1] += character;
    depth += Number(character === '{') - Number(character === '}');
    if (depth === 0 && ';}'.includes(character)) declarations.push('');
  }
  const byName = new Map(
    declarations.map((text) => [/\b(?:fn|var(?:<.*?>)?|const|override|struct|alias)\s+(\w+)/.exec(text)?.[1], text]),
  );
  const reached = new Set([entryPoint]);
  for (const name of reached) {
    for (const word of byName.get(name).match(/(?<![.\w])\w+/g)) if (byName.has(word)) reached.add(word);
  }
  return [...reached].map((name) => byName.get(name)).join('\n');
}

const [width, height] = [160, 96];
const lit = { lights: [sun([1, 2, 1], { shadows: true })], ambient: [0.2, 0.2, 0.2] };
const floor = { shape: 'plane', scale: 3, position: [0, -1.2, 0] };
const opaque = {
  'the showcase': builtInScene('showcase'),
  'a dense mesh, half out of view': {
    objects: [{ mesh: knot(60_000) }],
    camera: { position: [0.6, 0, 2], target: [0.6, 0, 0] },
  },
  'many point lights': lightsScene(64, width / height),
  'wide lines and shadows': { ...lit, objects: [{ shape: 'gear' }, floor], lines: { width: 4 } },
};
const holes = picture(4, 4, (x, y) => [255, 128, 0, ((x + y) % 2) * 255]);
const seeThrough = {
  ...lit,
  objects: [
    { shape: 'box', material: { colorMap: 'holes', alphaMode: 'mask' } },
    { shape: 'sphere', position: [1.5, 0, 1], material: { opacity: 0.5 } },
    floor,
  ],
  assets: { images: { holes } },
};

/** Draws with both sets of defaults. Kernels differ by a rounding, and the order of draws decides a tie in depth. */
async function expectSamePicture(scene, options = {}) {
  const images = [];
  for (const renderer of Object.values(renderers)) {
    await renderer.setScene(scene);
    const still = async () => (await renderer.renderImage({ width, height, samples: 1, ...options })).data;
    images.push(await (options.live ? drawLiveFrame(renderer, { width, height }) : still()));
  }
  const share = (test) => images[0].filter(test).length / images[0].length;
  expect(
    share((value) => value < 200),
    'something is drawn',
  ).toBeGreaterThan(0.02);
  expect(share((value, i) => Math.abs(value - images[1][i]) > 2)).toBeLessThan(0.0005);
}

describe('the defaults of a real GPU give the CPU driver’s picture', () => {
  test('the two devices are told apart', () => {
    expect([renderers.gpu.adapter.software, renderers.cpu.adapter.software]).toEqual([false, true]);
  });

  test.each(Object.entries(opaque))('of %s', (_, scene) => expectSamePicture(scene));

  test.each(pipelineNames.slice(1))('in the %s pipeline', (pipeline) =>
    expectSamePicture({ objects: [{ shape: 'gear' }] }, { pipeline }),
  );

  test.each([
    ['levels of detail', { objects: [{ mesh: knot(110_000) }] }],
    ['occlusion culling', withHiddenCrowd(cardsAndCube(1)).scene],
  ])('in a live frame with %s', (_, scene) => expectSamePicture(scene, { live: true }));

  test('with no discard in any of those shaders, since all that they draw is opaque', () => {
    expect(stages.filter(({ entryPoint }) => /fragment/.test(entryPoint)).length).toBeGreaterThan(2);
    expect(stages.filter((stage) => /\bdiscard\b/.test(stage.uses)).map(({ label }) => label)).toEqual([]);
  });

  test('of cut-out and blended surfaces, anti-aliased, which may discard', async () => {
    await expectSamePicture(seeThrough, { samples: 2 });
    expect(stages.some((stage) => /\bdiscard\b/.test(stage.uses))).toBe(true);
  });

  test('and each stage was given only the override constants that it uses, as some Safaris need', () => {
    const given = stages.flatMap((stage) => Object.keys(stage.constants ?? {}).map((name) => ({ stage, name })));
    expect(given.length).toBeGreaterThan(10);
    const unused = given.filter(({ stage, name }) => !new RegExp(`override ${name}\\b`).test(stage.uses));
    expect(unused.map(({ stage, name }) => `${stage.label}: ${name}`)).toEqual([]);
  });

  test('and the two-pass kernel shades in one place, since a wave runs every branch that its threads take', () => {
    const kernels = stages.filter(({ label }) => label === 'shade-edges');
    expect(kernels.length).toBeGreaterThan(0);
    for (const kernel of kernels) expect(kernel.uses.match(/(?<!fn )\bshadePixel\(/g)).toHaveLength(1);
  });
});

describe('a frame’s times', () => {
  beforeAll(() => renderers.gpu.setScene({ objects: [{ shape: 'gear' }] }));

  test('cpuMs is all the time for which render blocks, submission included', () => {
    const { queue } = renderers.gpu.device;
    const submit = queue.submit.bind(queue);
    let submittedAt;
    let firstReadAt;
    vi.spyOn(queue, 'submit').mockImplementation((commands) => {
      submit(commands);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      submittedAt = performance.now();
    });
    const start = performance.now();
    const { cpuMs } = renderers.gpu.render({
      height,
      get width() {
        firstReadAt ??= performance.now();
        return width;
      },
    });
    expect(cpuMs).toBeLessThanOrEqual(performance.now() - start);
    expect(cpuMs).toBeGreaterThanOrEqual(submittedAt - firstReadAt);
  });

  test('each pass writes both of its own timestamps, so none starts at a clear', async () => {
    const begun = ['beginRenderPass', 'beginComputePass'].map((name) => vi.spyOn(GPUCommandEncoder.prototype, name));
    const frame = renderers.gpu.render({ width, height, pipeline: 'three-pass', timed: true });
    const descriptors = begun.flatMap(({ mock }) => mock.calls.map(([descriptor]) => descriptor));
    const writes = descriptors.flatMap(({ label, timestampWrites: given }) =>
      given ? [[label, given.beginningOfPassWriteIndex, given.endOfPassWriteIndex]] : [],
    );
    expect(descriptors.length).toBeGreaterThan(writes.length);
    expect(writes.sort((a, b) => a[1] - b[1])).toEqual(frame.passes.map(({ name }, i) => [name, 2 * i, 2 * i + 1]));
    const { gpuMs, passes } = await frame.timings;
    for (const { startMs, ms } of passes) expect(startMs + ms).toBeLessThanOrEqual(gpuMs + 1e-6);
  });
});
