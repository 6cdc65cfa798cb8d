import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { driversToTry, thisMachine } from '../../src/node/drivers.ts';
import { built, start, tempFolder } from '../support/cli.ts';

const linux = { platform: 'linux', arch: 'x64', env: {} };

test.each([
  [{ ...linux, hasGpu: true }, ['system', 'swiftshader']],
  [{ ...linux, hasGpu: false }, ['swiftshader', 'system']],
  [{ ...linux, hasGpu: false, env: { VK_ICD_FILENAMES: 'mine.json' } }, ['chosen']],
  [{ ...linux, hasGpu: true, env: { VK_DRIVER_FILES: 'mine.json' } }, ['chosen']],
  [{ ...linux, hasGpu: false, arch: 'arm64' }, ['system']],
  [{ ...linux, hasGpu: false, platform: 'darwin' }, ['system']],
])('%j tries %j', (machine, drivers) => {
  expect(driversToTry(machine)).toEqual(drivers);
});

/** A program that makes two devices, waits for the second, and then has to end by itself. */
async function run(env) {
  const program = `
    import { createDevice } from '${pathToFileURL(join(await built('lib'), 'node.js'))}';
    await createDevice();
    const device = await createDevice();
    await device.createBuffer({ size: 4, usage: GPUBufferUsage.MAP_READ }).mapAsync(GPUMapMode.READ);
    console.log(device.adapterInfo.description, '|', process.env.VK_ICD_FILENAMES);`;
  return start(process.execPath, ['--input-type=module', '-e', program], { env }).done;
}

test('a program that never disposes of its device still ends', async () => {
  expect(await run({})).toMatchObject({ status: 0, stdout: expect.stringContaining('|') });
});

// These are about the fallback itself, which a machine with a GPU never takes.
describe.runIf(driversToTry(thisMachine())[0] === 'swiftshader')('with no GPU', () => {
  const fellBack = {
    status: 0,
    stdout: expect.stringMatching(/^SwiftShader.*\| undefined\n$/),
    stderr: expect.stringMatching(/^[^\n]*SwiftShader\n$/),
  };

  test('racing processes unpack one private cache, which mends itself and can be chosen by hand', async () => {
    const env = { XDG_CACHE_HOME: tempFolder() };
    for (const result of await Promise.all([run(env), run(env), run(env)])) expect(result).toMatchObject(fellBack);
    const names = readdirSync(join(env.XDG_CACHE_HOME, 'inkpass'));
    expect(names).toHaveLength(1);
    const cache = join(env.XDG_CACHE_HOME, 'inkpass', names[0]);
    expect(statSync(cache).mode & 0o077).toBe(0);

    rmSync(join(cache, 'libvk_swiftshader.so'));
    expect(await run(env)).toMatchObject(fellBack);
    const chosen = await run({ ...env, VK_ICD_FILENAMES: join(cache, 'vk_swiftshader_icd.json') });
    expect(chosen).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining(cache) });
  });

  test('works where no cache can be made, and leaves nothing behind', async () => {
    const env = { XDG_CACHE_HOME: join(tempFolder({ file: '' }), 'file'), TMPDIR: tempFolder() };
    expect(await run(env)).toMatchObject(fellBack);
    expect(readdirSync(env.TMPDIR)).toEqual([]);
  });

  test('still finds an adapter where the kernel shows a GPU that has no driver', async () => {
    const pretend = `
      const fs = require('node:fs'), { existsSync } = fs;
      fs.existsSync = (path) => path === '/dev/nvidiactl' ? !console.log('asked') : existsSync(path);`;
    const { status, stdout } = await run({ NODE_OPTIONS: `-r ${join(tempFolder({ 'gpu.cjs': pretend }), 'gpu.cjs')}` });
    expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringMatching(/^asked\n.+\| undefined\n$/) });
  });

  test('does not overrule a driver that the user chose, even a broken one', async () => {
    const { status, stderr } = await run({ VK_ICD_FILENAMES: join(tempFolder(), 'absent.json') });
    expect(status).toBe(1);
    expect(stderr).toMatch(/no adapter: the Vulkan driver that VK_ICD_FILENAMES/);
  });
});
