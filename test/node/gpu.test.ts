import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { dawnRequirement } from '../../src/node/dawn-requirement.ts';
import { optional } from '../../src/node/optional.ts';
import { built, start } from '../support/cli.ts';

test('a program that never disposes of its device still ends', async () => {
  const program = `
    import { createDevice } from '${pathToFileURL(join(await built('lib'), 'node.js'))}';
    await createDevice();
    const device = await createDevice();
    await device.createBuffer({ size: 4, usage: GPUBufferUsage.MAP_READ }).mapAsync(GPUMapMode.READ);
    console.log('mapped');`;
  const result = await start(process.execPath, ['--input-type=module', '-e', program]).done;
  expect(result).toMatchObject({ status: 0, stdout: 'mapped\n' });
});

test.each([
  ['win32', 'arm64', /Visual C\+\+ runtime.*arm64/],
  ['darwin', 'x64', /macOS 15/],
  ['linux', 'x64', /glibc 2\.34/],
  ['linux', 'riscv64', /not for linux on riscv64/],
  ['freebsd', 'x64', /not for freebsd/],
])('when Dawn does not load on %s %s, the error says what it needs there', async (platform, arch, need) => {
  const failing = Promise.reject(Object.assign(new Error('no such module.\r\nmore'), { code: 'ERR_DLOPEN_FAILED' }));
  const { message } = await optional('webgpu', 'drawing', failing, 'create', dawnRequirement(platform, arch)).catch(
    (error) => error,
  );
  expect(message).toMatch(/did not load: no such module\. \(/);
  expect(message).toMatch(need);
});
