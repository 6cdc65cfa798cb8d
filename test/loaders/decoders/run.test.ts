import { expect, test } from 'vitest';
import { reporterFor } from '../../../src/loaders/decoders/reporter.ts';
import { runDecoder } from '../../../src/loaders/decoders/run.ts';
import { decoders } from '../../../src/node/decoders.ts';
import { cylinderStep } from '../formats/cad-builder.ts';
import { load, refusal } from '../support.ts';

const run = (thread, options = {}, library = undefined) =>
  runDecoder(
    { name: 'test', thread, library },
    { bytes: Uint8Array.of(7) },
    { ...reporterFor('a.x', new Set()), options: { decoders, ...options } },
  );
const echo = 'self.onmessage = ({ data }) => self.postMessage({ result: data.request.bytes[0], warnings: [] })';

test('decoders that hang are stopped, and those that waited for a thread then run', async () => {
  const hung = Array.from({ length: 4 }, () =>
    run('for (;;);', { decodeTimeout: 0.2 }).catch(({ message }) => message),
  );
  expect(await run(echo)).toBe(7);
  for (const message of await Promise.all(hung))
    expect(message).toMatch(/^a\.x: the test decoder was stopped after 0\.2 s/);
});

test('a signal stops a decoder', async () => {
  const controller = new AbortController();
  const decoding = load(
    { 'a.stp': cylinderStep() },
    {
      signal: controller.signal,
      decoders: {
        ...decoders,
        run: (...job) => {
          setTimeout(() => controller.abort(new Error('enough')));
          return decoders.run('for (;;);', ...job.slice(1));
        },
      },
    },
  );
  await expect(decoding).rejects.toThrow('enough');
});

test('a crash, an exit and a lost library each name the file and the cause', async () => {
  await expect(run('throw new Error("boom")')).rejects.toThrow('a.x: the test decoder failed: boom');
  await expect(run('process.exit(1)')).rejects.toThrow('a.x: the test decoder failed: its thread ended');
  const lost = new URL('lost.wasm', import.meta.url).href;
  await expect(run(echo, {}, { script: lost, wasm: lost })).rejects.toThrow(
    'could not be loaded: lost.wasm: no such file',
  );
});

test('after OpenCascade has been stopped, it reads the next file', async () => {
  expect(await refusal({ 'a.stp': cylinderStep() }, { decodeTimeout: 0.001 })).toMatch(
    /^a\.stp: the OpenCascade decoder was stopped/,
  );
  expect((await load({ 'a.stp': cylinderStep() })).objects).toBe(1);
});
