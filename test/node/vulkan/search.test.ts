// Each test starts a program on a machine that seems to have no GPU and no driver, and an apt source made here.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { brotliCompressSync, constants } from 'node:zlib';
import { createTar } from 'nanotar';
import { beforeAll, describe, expect, test } from 'vitest';
import { browserManifests, onPath } from '../../../src/node/vulkan/machine.ts';
import { built, start, tempFolder } from '../../support/cli.ts';

const FILES = ['libvulkan.so.1', 'libvk_swiftshader.so', 'vk_swiftshader_icd.json'];
const [installed] = browserManifests().map(dirname);

/** Hides the machine's own devices, browsers and manifests, but for the paths in SHOWN, which then exist. */
const disguise = `
  const fs = require('node:fs'), { existsSync, readdirSync } = fs, shown = JSON.parse(process.env.SHOWN ?? '[]');
  const hidden = (path) => /^\\/(dev|usr|opt|snap|etc)\\/.*(dri|nvidia|dxg|swiftshader|icd\\.d)/.test(path) && !path.includes('node_modules');
  fs.existsSync = (path) => shown.includes(path) || (!hidden(path) && existsSync(path));
  fs.readdirSync = (path, ...rest) => (hidden(path) ? [] : readdirSync(path, ...rest));`;

/** Prints the adapter's library, and the variable that child processes would inherit. */
async function run(env, files = {}) {
  const program = `
    import { readFileSync } from 'node:fs';
    import { createDevice } from '${pathToFileURL(join(await built('lib'), 'node.js'))}';
    const device = await createDevice().catch(({ message }) => process.exit(console.error(message) ?? 1));
    await device.createBuffer({ size: 4, usage: GPUBufferUsage.MAP_READ }).mapAsync(GPUMapMode.READ);
    const [library] = /\\/.*libv(k_swiftshader|ulkan_lvp).so/.exec(readFileSync('/proc/self/maps', 'utf8'));
    console.log(library, process.env.VK_ICD_FILENAMES);`;
  const folder = tempFolder({ 'main.mjs': program, 'disguise.cjs': disguise, ...files });
  const unset = { VK_ICD_FILENAMES: undefined, VK_DRIVER_FILES: undefined, INKPASS_NO_DOWNLOAD: undefined };
  const args = ['-r', join(folder, 'disguise.cjs'), join(folder, 'main.mjs')];
  return start(process.execPath, args, { env: { ...unset, ...env } }).done;
}

/** An apt source in a folder, and the APT_CONFIG that names it alone. Packages are `{ control, files }`. */
function aptSource(packages) {
  const folder = tempFolder({ status: '', 'none/.keep': '' });
  const { architecture } = /(?<architecture>\w+)/.exec(execFileSync('dpkg', ['--print-architecture'])).groups;
  const index = Object.entries(packages).map(([name, { depends, files }]) => {
    const control = `Package: ${name}\nVersion: 1.2-3\nArchitecture: ${architecture}\nMaintainer: test\nDescription: test\n${depends ? `Depends: ${depends}\n` : ''}`;
    const tree = tempFolder({ 'package/DEBIAN/control': control });
    for (const [path, contents] of Object.entries(files)) {
      mkdirSync(dirname(join(tree, 'package', path)), { recursive: true });
      writeFileSync(join(tree, 'package', path), contents);
    }
    // The tool insists on modes that a strict umask would not give.
    chmodSync(join(tree, 'package/DEBIAN'), 0o755);
    execFileSync('dpkg-deb', ['-Znone', '-b', join(tree, 'package'), join(folder, `${name}.deb`)]);
    const bytes = readFileSync(join(folder, `${name}.deb`));
    const hash = createHash('sha256').update(bytes).digest('hex');
    return `${control}Filename: ./${name}.deb\nSize: ${bytes.length}\nSHA256: ${hash}\n`;
  });
  writeFileSync(join(folder, 'Packages'), index.join('\n'));
  writeFileSync(join(folder, 'sources.list'), `deb [trusted=yes] copy:${folder} ./\n`);
  const settings = [
    `Dir::Etc::SourceList "${folder}/sources.list"`,
    `Dir::Etc::SourceParts "${folder}/none"`,
    `Dir::Etc::Parts "${folder}/none"`,
    `Dir::State::status "${folder}/status"`,
    `APT::Update::Post-Invoke { "touch ${folder}/hook-ran"; }`,
  ];
  writeFileSync(join(folder, 'apt.conf'), settings.map((line) => `${line};\n`).join(''));
  return join(folder, 'apt.conf');
}

const bytesOf = (name) => readFileSync(join(installed, name));
const usedFrom = (folder) => expect.stringMatching(new RegExp(`^${folder}\\S*/lib\\w+\\.so undefined\\n$`));
const ON_THE_CPU = 'inkpass: no usable GPU; drawing on the CPU with SwiftShader\n';
const FETCHED = expect.stringMatching(
  new RegExp(`^inkpass: [^\\n]*apt[^\\n]*INKPASS_NO_DOWNLOAD[^\\n]*\\n${ON_THE_CPU}$`),
);

// The search is Linux's alone, and the test's packages are made of the installed browser's files.
describe.runIf(process.platform === 'linux' && installed)('with no GPU', () => {
  const shown = (...more) => JSON.stringify([...FILES.map((name) => join(installed, name)), ...more]);

  test("an installed browser's SwiftShader comes before the cache's, and nothing is written", async () => {
    const XDG_CACHE_HOME = tempFolder(
      Object.fromEntries(FILES.map((name) => [`inkpass/swiftshader-147.0.0/${name}`, bytesOf(name)])),
    );
    const both = await run({ XDG_CACHE_HOME, SHOWN: shown() });
    expect(both).toMatchObject({ status: 0, stdout: usedFrom(installed), stderr: ON_THE_CPU });
    const cached = await run({ XDG_CACHE_HOME });
    expect(cached).toMatchObject({ status: 0, stdout: usedFrom(XDG_CACHE_HOME), stderr: ON_THE_CPU });
    expect(readdirSync(join(XDG_CACHE_HOME, 'inkpass'))).toEqual(['swiftshader-147.0.0']);
  });

  test("a driver that is registered with the system is found, and first where there is a GPU's device", async () => {
    const XDG_DATA_HOME = tempFolder(Object.fromEntries(FILES.map((name) => [`vulkan/icd.d/${name}`, bytesOf(name)])));
    const env = { XDG_DATA_HOME, XDG_DATA_DIRS: tempFolder(), XDG_CACHE_HOME: tempFolder(), INKPASS_NO_DOWNLOAD: '1' };
    expect(await run({ ...env, SHOWN: shown('/dev/nvidiactl') })).toMatchObject({ stdout: usedFrom(XDG_DATA_HOME) });
    expect(await run({ ...env, SHOWN: shown() })).toMatchObject({ stdout: usedFrom(installed) });
  });

  test('still finds an adapter where the kernel shows a GPU that has no driver', async () => {
    const env = { XDG_DATA_DIRS: tempFolder(), SHOWN: shown('/dev/nvidiactl') };
    expect(await run(env)).toMatchObject({ status: 0, stdout: usedFrom(installed) });
  });

  test.runIf(process.arch === 'x64')("uses the project's own copy of @sparticuz/chromium", async () => {
    const tar = createTar(FILES.map((name) => ({ name, data: bytesOf(name) })));
    const files = {
      'node_modules/@sparticuz/chromium/package.json': '{ "version": "150.0.0" }',
      'node_modules/@sparticuz/chromium/bin/swiftshader.tar.br': brotliCompressSync(tar, {
        params: { [constants.BROTLI_PARAM_QUALITY]: 0 },
      }),
    };
    const XDG_CACHE_HOME = tempFolder();
    const stdout = usedFrom(join(XDG_CACHE_HOME, 'inkpass/swiftshader-150.0.0'));
    expect(await run({ XDG_CACHE_HOME }, files)).toMatchObject({ status: 0, stdout, stderr: ON_THE_CPU });
  });

  test('does not overrule a driver that the user chose, even a broken one', async () => {
    const chosen = await run({ SHOWN: shown(), VK_ICD_FILENAMES: join(installed, FILES[2]) });
    expect(chosen).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining(FILES[2]) });
    const { status, stderr } = await run({ SHOWN: shown(), VK_ICD_FILENAMES: join(tempFolder(), 'absent.json') });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/no adapter: the Vulkan driver that VK_ICD_FILENAMES/)]);
  });

  test('with no apt, the error says how to get a driver', async () => {
    const { status, stderr } = await run({ XDG_CACHE_HOME: tempFolder(), PATH: tempFolder({ dnf: '' }) });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^WebGPU has no adapter: .*sudo dnf install \S+.*\n$/)]);
  });

  describe.runIf(onPath('apt-get').length)('and no driver, apt', () => {
    let APT_CONFIG;
    beforeAll(() => {
      const files = Object.fromEntries(FILES.map((name) => [`usr/lib/chromium/${name}`, bytesOf(name)]));
      APT_CONFIG = aptSource({ 'chromium-common': { files } });
    });

    test('fills one private cache for racing processes, which then serves alone, and mends itself', async () => {
      const env = { APT_CONFIG, XDG_CACHE_HOME: join(tempFolder(), 'a b') };
      const cache = join(env.XDG_CACHE_HOME, 'inkpass/swiftshader-1.2-3');
      const results = await Promise.all([run(env), run(env)]);
      expect(results).toMatchObject(results.map(() => ({ status: 0, stdout: usedFrom(cache) })));
      expect(results.map(({ stderr }) => stderr)).toContainEqual(FETCHED);
      expect(readdirSync(dirname(cache))).toEqual(['swiftshader-1.2-3']);
      expect(statSync(cache).mode & 0o077).toBe(0);
      expect(readdirSync(dirname(APT_CONFIG))).not.toContain('hook-ran');
      expect(await run(env)).toMatchObject({ status: 0, stderr: ON_THE_CPU });

      rmSync(join(cache, FILES[1]));
      expect(await run(env)).toMatchObject({ status: 0, stderr: FETCHED });
      writeFileSync(join(cache, FILES[1]), 'cut short');
      expect(await run(env)).toMatchObject({ status: 0, stdout: usedFrom(cache) });
    });

    test('works where no cache can be made, and leaves nothing behind', async () => {
      const env = { APT_CONFIG, XDG_CACHE_HOME: join(tempFolder({ file: '' }), 'file'), TMPDIR: tempFolder() };
      expect(await run(env)).toMatchObject({ status: 0, stdout: usedFrom(env.TMPDIR) });
      expect(readdirSync(env.TMPDIR)).toEqual([]);
    });

    test("fetches Mesa's driver, and what it depends on, where there is no chromium-common", async () => {
      // SwiftShader stands in for lavapipe, whose files have these places.
      const manifest = {
        file_format_version: '1.0.0',
        ICD: { library_path: '/usr/lib/x/libvulkan_lvp.so', api_version: '1.3.0' },
      };
      const driver = {
        'usr/lib/x/libvulkan_lvp.so': bytesOf(FILES[1]),
        'usr/share/vulkan/icd.d/lvp_icd.x86_64.json': JSON.stringify(manifest),
      };
      const APT_CONFIG = aptSource({
        'mesa-vulkan-drivers': { depends: 'libvulkan1', files: driver },
        libvulkan1: { files: { 'usr/lib/x/libvulkan.so.1': bytesOf(FILES[0]) } },
      });
      const XDG_CACHE_HOME = tempFolder();
      const stdout = usedFrom(join(XDG_CACHE_HOME, 'inkpass/lavapipe-1.2-3'));
      expect(await run({ APT_CONFIG, XDG_CACHE_HOME })).toMatchObject({ status: 0, stdout });
    });

    test('is not run if that is forbidden, and fails clearly if its source is out of reach', async () => {
      const XDG_CACHE_HOME = tempFolder();
      const forbidden = await run({ APT_CONFIG, XDG_CACHE_HOME, INKPASS_NO_DOWNLOAD: '1' });
      expect(forbidden).toMatchObject({ status: 1, stderr: expect.stringMatching(/^WebGPU.*apt-get install.*\n$/) });
      expect(readdirSync(XDG_CACHE_HOME)).toEqual([]);

      const gone = aptSource({});
      rmSync(join(dirname(gone), 'Packages'));
      const { status, stderr } = await run({ APT_CONFIG: gone, XDG_CACHE_HOME });
      expect([status, stderr]).toEqual([1, expect.stringMatching(/Failed to fetch.*apt-get install chromium-common/)]);
      expect(readdirSync(join(XDG_CACHE_HOME, 'inkpass'))).toEqual([]);
    });
  });
});
