import { expect, test } from 'vitest';
import { diagnose } from '../../../src/bench/doctor/diagnose.ts';
import { faultsIn } from '../../../src/bench/doctor/inspect.ts';
import { cardsAndCube, HEIGHT, WIDTH } from '../../../src/bench/doctor/scenes.ts';
import { createDevice } from '../../../src/node/gpu.ts';
import { pipelineNames } from '../../../src/scene/names.ts';
import { inkpass } from '../../support/cli.ts';
import { deviceNamed } from '../../support/gpu.ts';
import { draw } from '../../support/stage.ts';

test('inkpass doctor names the adapter, and finds every pipeline and both clocks sound', async () => {
  const { status, stdout } = await inkpass(['doctor']);
  expect(status, stdout).toBe(0);
  expect(stdout).toMatch(/^inkpass \d.*\nHost: Node .*\nAdapter: \S.*\n/);
  for (const name of pipelineNames) expect(stdout).toContain(`\nok     ${name} pipeline\n`);
  expect(stdout).toMatch(/^(ok|note) +timestamps .*\n(ok|note) +wall clock .*\n\nNone of \d+ checks failed\.\n$/m);
});

test('it passes with the defaults of a real GPU too', async () => {
  const { ok, text } = await diagnose({ device: await deviceNamed('gpu') });
  expect(ok, text).toBe(true);
  expect(text).not.toContain('runs on the CPU');
});

test('a driver that drops triangles is found out, and one check that throws does not end the others', async () => {
  const device = await createDevice();
  for (const name of ['createRenderPipeline', 'createRenderPipelineAsync']) {
    const create = device[name].bind(device);
    device[name] = (descriptor) => create({ ...descriptor, primitive: { ...descriptor.primitive, cullMode: 'front' } });
  }
  device.createQuerySet = () => {
    throw new Error('no queries today');
  };
  const { ok, checks, text } = await diagnose({ device }).finally(() => device.destroy());
  expect(ok).toBe(false);
  expect(text).toMatch(/^FAILED two-pass pipeline .*near card: \d+ wrong pixels/m);
  expect(checks.slice(-2)).toMatchObject([{ status: 'failed', detail: /no queries today/ }, { name: 'wall clock' }]);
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
