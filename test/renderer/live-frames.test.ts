// What a live frame leaves out must not show.
import { expect, test, vi } from 'vitest';
import { knot, ring } from '../../src/bench/meshes.ts';
import { readBuffer } from '../../src/gpu/readback.ts';
import { createRenderer } from '../../src/index.ts';
import { makeShape } from '../../src/scene/shapes/shapes.ts';
import { testDevice } from '../support/gpu.ts';
import { draw, stageRenderer } from '../support/stage.ts';
import { differing, drawToTexture, sheet } from './figures.ts';

const size = { width: 192, height: 128 };
const errorOf = (a, b) => Math.sqrt(a.data.reduce((sum, value, i) => sum + (value - b.data[i]) ** 2, 0));

/** How many triangles a frame's direct draws hold. */
function trianglesDrawn(render) {
  const draws = vi.spyOn(GPURenderPassEncoder.prototype, 'drawIndexed');
  render();
  const triangles = draws.mock.calls.reduce((sum, [indices, instances]) => sum + (indices * instances) / 3, 0);
  draws.mockRestore();
  return triangles;
}

test('a dense mesh is drawn whole until its levels are built, and then looks as its still does', async () => {
  const renderer = await stageRenderer();
  const still = await draw({ objects: [{ mesh: knot(110_000) }], lines: true }, size.width, size.height, {
    samples: 8,
  });
  const jagged = await drawToTexture(renderer, size, [{ fullDetail: true }]);
  const first = renderer.render(size);
  expect(first.simplified).toBe(false);
  await first.pending;

  const [whole, reduced] = [true, false].map((fullDetail) =>
    trianglesDrawn(() => renderer.render({ ...size, fullDetail })),
  );
  expect(reduced).toBeLessThan(whole / 5);
  expect([{}, { sample: 0 }].map((options) => renderer.render({ ...size, ...options }).simplified)).toEqual([
    true,
    false,
  ]);
  const live = await drawToTexture(renderer, size, [{ smooth: true }]);
  expect(errorOf(live, still) / errorOf(jagged, still)).toBeLessThan(0.85);
  expect(differing(await drawToTexture(renderer, size, [{ smooth: true, pipeline: 'three-pass' }]), live, 1)).toBe(0);
});

test('a light scene has no further pass, and builds nothing', async () => {
  const renderer = await stageRenderer();
  await renderer.setScene({ objects: [{ mesh: ring(20_000) }, { mesh: sheet(-2, -2, 2, 2, 1) }], lines: { width: 1 } });
  const { passes, pending } = renderer.render({ ...size, camera: { azimuth: 0, elevation: 0 } });
  expect([passes.map(({ name }) => name), pending]).toEqual([['gbuffer', 'shade-edges'], undefined]);
});

test.each(['two-pass', 'forward-three-pass', 'merged'])(
  'in %s, what is hidden is culled, and shows in the very frame that uncovers it',
  async (pipeline) => {
    const device = await testDevice();
    const renderer = await createRenderer({ device });
    // Too coarse for levels of detail, so that the pictures must be equal.
    const mesh = makeShape('torus', 24);
    const crowd = Array.from({ length: 300 }, (_, i) => ({
      mesh,
      scale: 0.2,
      position: [(i % 20) / 2 - 4.75, Math.floor(i / 20) / 2 - 3.5, -3],
      rotation: [70, i, 0],
    }));
    const wall = { mesh: sheet(-4, -4, 4, 4, 2), material: { color: '#3060c0' } };
    const camera = { position: [0, 0, 20], target: [0, 0, 0] };
    await renderer.setScene({ objects: [wall, ...crowd], camera, pipeline, lines: { width: 1 } });

    // The graph's own buffers cannot be read back, so these two are made with that usage too.
    const create = device.createBuffer.bind(device);
    const made = vi
      .spyOn(device, 'createBuffer')
      .mockImplementation((options) =>
        create(
          options.label?.endsWith('-draws') ? { ...options, usage: options.usage | GPUBufferUsage.COPY_SRC } : options,
        ),
      );
    for (const x of [0, 0, 1.5, -1, -1, -1]) {
      renderer.updateObject(0, { position: [x, 0, 0] });
      const culled = await drawToTexture(renderer, size, [{}]);
      expect(culled.passes[0]).toContain('occlusion-test');
      expect(differing(culled, await renderer.renderImage({ ...size, samples: 1 })), `wall at ${x}`).toBe(0);
    }
    const phases = made.mock.results.map(({ value }) => value).filter(({ label }) => label.endsWith('-draws'));
    made.mockRestore();
    const words = (await Promise.all(phases.map((buffer) => readBuffer(device, buffer)))).flatMap((bytes) => [
      ...new Uint32Array(bytes),
    ]);
    const triangles = words.reduce((sum, count, i) => sum + (i % 5 ? 0 : (count * words[i + 1]) / 3), 0);
    // The wall leaves about one column of 15 in view, of the 20.
    expect(triangles).toBeGreaterThan(10 * (mesh.indices.length / 6));
    expect(triangles).toBeLessThan(100 * (mesh.indices.length / 3));
    renderer.dispose();
  },
);
