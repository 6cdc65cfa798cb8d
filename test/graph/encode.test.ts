import { expect, test } from 'vitest';
import { readBuffer, readTexture } from '../../src/gpu/readback.ts';
import { encodePlan } from '../../src/graph/encode.ts';
import { Graph } from '../../src/graph/graph.ts';
import { ResourcePool } from '../../src/graph/pool.ts';
import { Timer } from '../../src/graph/timer.ts';
import { watchDevice } from '../support/census.ts';
import { plainDevice, testDevice } from '../support/gpu.ts';

/** Four passes, each of which reads the last one's texture. */
function chain(side, run = () => {}) {
  const graph = new Graph();
  let last = null;
  for (const name of ['a', 'b', 'c', 'd']) {
    const texture = graph.createTexture(name, { format: 'rgba8unorm', width: side, height: side });
    graph.addComputePass({ name, reads: last ? [last] : [], writes: [{ texture, clear: [1, 0.2, 0, 1] }], run });
    last = texture;
  }
  return { plan: graph.plan(last), output: last };
}

function submit(device, pool, { plan, output }, stopwatch) {
  pool.nextFrame(output.width, output.height);
  const encoder = device.createCommandEncoder();
  const textures = encodePlan(encoder, plan, pool, undefined, stopwatch?.querySet);
  stopwatch?.resolve(encoder);
  device.queue.submit([encoder.finish()]);
  return textures;
}

test('textures whose lives do not overlap share memory, and the output holds its clear colour', async () => {
  const device = await testDevice();
  const pool = new ResourcePool(device);
  const frame = chain(4);
  const textures = submit(device, pool, frame);
  const [a, b, c] = textures.values();
  expect([a === c, a === b]).toEqual([true, false]);
  const rows = [];
  await readTexture(device, textures.get(frame.output), { x: 3, y: 3, width: 1, height: 1 }, 4, (row) =>
    rows.push([...row]),
  );
  expect(rows).toEqual([[255, 51, 0, 255]]);
  pool.clear();
});

test('a steady size makes no texture, and a resize frees the old ones', async () => {
  const device = await testDevice();
  const census = watchDevice(device);
  const pool = new ResourcePool(device);
  for (let i = 0; i < 5; i++) submit(device, pool, chain(4));
  expect(census.made).toEqual({ createTexture: 3 });
  for (let i = 0; i < 12; i++) submit(device, pool, chain(16));
  expect([...census.live].map(({ width }) => width)).toEqual([16, 16, 16]);
  for (let side = 17; side < 22; side++) submit(device, pool, chain(side));
  expect([...census.live].map(({ width }) => width)).toEqual([20, 20, 20, 21, 21, 21]);
  pool.clear();
  expect(census.live.size).toBe(0);
});

test.each([
  [undefined, [0, 0, 0, 0]],
  [false, [7, 7, 7, 7]],
  [8, [0, 0, 7, 7]],
])('a buffer with `clear` of %s starts its next frame as %j', async (clear, expected) => {
  const device = await testDevice();
  const pool = new ResourcePool(device);
  const graph = new Graph();
  const buffer = graph.createBuffer('words', { size: 16, ...(clear !== undefined && { clear }) });
  graph.addComputePass({ name: 'idle', buffers: [{ buffer, use: 'write' }], run() {} });
  const frame = { plan: graph.plan(buffer), output: buffer };
  device.queue.writeBuffer(submit(device, pool, frame).get(buffer), 0, new Uint32Array(4).fill(7));
  const words = await readBuffer(device, submit(device, pool, frame).get(buffer), 16);
  expect([...new Uint32Array(words)]).toEqual(expected);
  pool.clear();
});

test('a pass gets only the textures that it declared', async () => {
  const device = await testDevice();
  const pool = new ResourcePool(device);
  const frame = chain(4, (_, resources) => resources.view(frame.output));
  expect(() => submit(device, pool, frame)).toThrow('pass "a" asks for "d", which it did not declare');
  pool.clear();
});

test('every pass is timed, within the span of the frame', async () => {
  const device = await testDevice();
  const [pool, timer] = [new ResourcePool(device), new Timer(device)];
  const stopwatch = timer.start(['a', 'b', 'c', 'd']);
  submit(device, pool, chain(64), stopwatch);
  const { gpuMs, passes } = await stopwatch.read();
  expect(passes.map(({ name }) => name)).toEqual(['a', 'b', 'c', 'd']);
  for (const { ms } of passes) expect(ms >= 0 && ms <= gpuMs).toBe(true);
  expect(gpuMs).toBeGreaterThan(0);
  pool.clear();
  timer.destroy();
});

test('a device without timestamp queries goes untimed', async () => {
  expect(new Timer(await plainDevice()).start(['a'])).toBeUndefined();
});
