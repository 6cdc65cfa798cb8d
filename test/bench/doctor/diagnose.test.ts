import { expect, test } from 'vitest';
import { clockChecks } from '../../../src/bench/doctor/clock.ts';
import { diagnose } from '../../../src/bench/doctor/diagnose.ts';
import { faultsIn } from '../../../src/bench/doctor/inspect.ts';
import { cardsAndCube, HEIGHT, WIDTH, withHiddenCrowd } from '../../../src/bench/doctor/scenes.ts';
import { createDevice } from '../../../src/node/gpu.ts';
import { createRenderer } from '../../../src/renderer/renderer.ts';
import { pipelineNames } from '../../../src/scene/names.ts';
import { inkpass } from '../../support/cli.ts';
import { deviceNamed } from '../../support/gpu.ts';
import { draw, stageRenderer } from '../../support/stage.ts';

test('inkpass doctor names the adapter, and finds every pipeline and both clocks sound', async () => {
  const { status, stdout } = await inkpass(['doctor']);
  expect(status, stdout).toBe(0);
  expect(stdout).toMatch(/^inkpass \d.*\nHost: Node .*\nAdapter: \S.*\n/);
  for (const name of pipelineNames) expect(stdout).toContain(`\nok     ${name} pipeline\n`);
  expect(stdout).toMatch(/^(ok|note) +timestamps .*\n(ok|note) +wall clock .*\n\nNone of \d+ checks failed\.\n$/m);
});

test('a real GPU’s clock is tried on a large frame', async () => {
  const renderer = await createRenderer({ device: await deviceNamed('gpu') });
  expect((await clockChecks.timestamps(renderer)).detail).toMatch(/^8 of 8 frames .* at 2048×1024/);
  renderer.dispose();
});

test('the hidden crowd does make a frame cull', async () => {
  const renderer = await stageRenderer();
  await renderer.setScene(withHiddenCrowd(cardsAndCube(1)).scene);
  const frame = () => renderer.render({ width: WIDTH, height: HEIGHT });
  await frame().pending;
  expect(frame().passes.map(({ name }) => name)).toContain('occlusion-test');
});

test('a driver that drops triangles is found out by the first check, and the run can be stopped there', async () => {
  const device = await createDevice();
  for (const name of ['createRenderPipeline', 'createRenderPipelineAsync']) {
    const create = device[name].bind(device);
    device[name] = (descriptor) => create({ ...descriptor, primitive: { ...descriptor.primitive, cullMode: 'front' } });
  }
  const controller = new AbortController();
  let text;
  const onProgress = (soFar) => {
    text = soFar;
    if (text.includes('pipeline')) controller.abort();
  };
  await expect(diagnose({ device, onProgress, signal: controller.signal })).rejects.toThrow(/aborted/);
  device.destroy();
  expect(text).toMatch(/\n\nFAILED two-pass pipeline .*near card: \d+ wrong pixels.*$/);
});

test('a check that throws is a failure with its cause, and does not end the others', async () => {
  const device = await createDevice();
  device.createShaderModule = () => {
    throw new Error('no shaders today');
  };
  const { ok, checks, text } = await diagnose({ device }).finally(() => device.destroy());
  expect(ok).toBe(false);
  expect(checks[0]).toMatchObject({ status: 'failed', detail: expect.stringContaining('no shaders today') });
  expect(checks.at(-1)).toMatchObject({ name: 'wall clock', status: expect.stringMatching(/ok|note/) });
  expect(text).toMatch(/\d+ of \d+ checks failed\.$/);
});

test.each([
  ['no lines', { lines: false }, /crease: 0 px wide, not 1/],
  ['no creases', { lines: { width: 1, creases: false } }, /^crease: 0 px wide, not 1$/],
  ['lines too wide', { lines: { width: 3 } }, /overlap: [34] px wide/],
  ['a light a little off', { lights: [{ type: 'directional', direction: [-0.58, 0, -0.81] }] }, /^dim face: /],
  ['no background', { background: 'transparent' }, /^background: /],
])('a picture with %s is wrong', async (_, change, fault) => {
  const known = cardsAndCube(1);
  const { data } = await draw({ ...known.scene, ...change }, WIDTH, HEIGHT);
  expect(faultsIn(data, known).join('\n')).toMatch(fault);
});
