// Installs the package as its users do. It is one file, so that it is packed once.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { devDependencies } from '../../package.json';
import { cylinderStep } from '../loaders/formats/cad-builder.ts';
import { launchBrowser, watchErrors } from '../support/browser.ts';
import { root, tempFolder } from '../support/cli.ts';
import { dracoSquare, isInk, readPng } from '../support/inputs.ts';
import { exampleInputs, examples, install, startIn, succeed } from './project.ts';

const INSTALL_MS = 600_000;
const bin = (project, name = 'inkpass') => join(project, 'node_modules/.bin', name);
const examplesOf = (kind) => examples.filter((example) => example.kind === kind);

let packed;
let tarball;
let browser;
beforeAll(async () => {
  const folder = tempFolder();
  [packed] = JSON.parse(await succeed(root, 'npm', 'pack', '--json', '--pack-destination', folder));
  tarball = join(folder, packed.filename);
  browser = await launchBrowser();
}, INSTALL_MS);
afterAll(() => browser?.close());

/** Opens a page, and has `look` examine it. It must raise no error. */
async function visit(url, look) {
  const page = await browser.newPage({ viewport: { width: 480, height: 360 } });
  const errors = watchErrors(page);
  await Promise.race([
    look(page, () => page.goto(url)),
    new Promise((_, reject) => page.on('pageerror', reject)),
  ]).finally(() => page.close());
  expect(errors).toEqual([]);
}

/** Waits until the canvas shows pixels that pass `test`. */
const expectOnCanvas = (page, test) =>
  expect
    .poll(async () => readPng(await page.locator('canvas:visible').last().screenshot()).where(test).count, {
      timeout: 60_000,
    })
    .toBeGreaterThan(30);

async function expectWorkingCommand(project) {
  await succeed(project, bin(project), 'render', 'model.obj', '--size', '64x64', '-o', 'box.png');
  expect(readPng(join(project, 'box.png')).where(isInk).count).toBeGreaterThan(30);
  await succeed(project, bin(project), 'bench', 'model.obj', '--size', '32x32', '--frames', '2', '--out', 'report');
  const { results } = JSON.parse(readFileSync(join(project, 'report/report.json'), 'utf8'));
  expect(results.map(({ pipeline }) => pipeline).sort()).toEqual(['three-pass', 'two-pass']);
  await expectWorkingViewer(project);
}

async function expectWorkingViewer(project) {
  const save = (color) => {
    const objects = [{ file: 'model.obj', material: { shading: 'unlit', color } }];
    writeFileSync(join(project, 'viewed.json'), JSON.stringify({ version: 1, objects }));
  };
  save('#ff00ff');
  const view = startIn(project, bin(project), 'view', 'viewed.json', '--port', '0', '--no-open');
  await visit(await view.waitFor(/http:\S+(?=\s)/), async (page, open) => {
    await open();
    await expectOnCanvas(page, ([r, g, b]) => r > 240 && g < 15 && b > 240);
    save('#00ff00');
    await expectOnCanvas(page, ([r, g, b]) => r < 15 && g > 240 && b < 15);
  });
  await view.stop();
}

describe('the tarball', () => {
  let project;
  beforeAll(async () => {
    // A dependency that declares a later Node would warn, and with this flag fails.
    project = await install([tarball, '--engine-strict']);
  }, INSTALL_MS);

  test('holds the build and the manual, and nothing else', () => {
    const wanted = /^(dist\/(lib|types|viewer|web)\/[^.]|docs\/.*\.md$|(README\.md|LICENSE|package\.json)$)/;
    expect(packed.files.map(({ path }) => path).filter((path) => !wanted.test(path))).toEqual([]);
  });

  test('renders, benchmarks and serves the viewer', () => expectWorkingCommand(project));

  test('reads STEP with its own decoder, which prints nothing', async () => {
    // OpenCascade complains on standard output of a reference to nothing.
    writeFileSync(join(project, 'pin.step'), cylinderStep().replace('DATA;', "DATA;\n#9999=VERTEX_POINT('',#8888);"));
    expect(JSON.parse(await succeed(project, bin(project), 'info', 'pin.step', '--json')).objects).toBe(1);
  });

  test('has types that a strict project accepts, and that catch mistakes', async () => {
    const program = `
      import { createRenderer, type Scene } from 'inkpass';
      import { runBenchmark } from 'inkpass/bench';
      import { loadScene, writePng } from 'inkpass/node';
      const scene: Scene = { ...(await loadScene('a.glb')), style: 'manga', lines: { width: 2 } };
      const renderer = await createRenderer();
      await writePng('a.png', await renderer.renderImage());
      export const median: number = (await runBenchmark({ device: renderer.device, scene })).results[0].wallMs.median;
      // @ts-expect-error
      renderer.render({ pipeline: 'four-pass' });
      // @ts-expect-error
      renderer.setScene({ objects: [{ shape: 'box', material: { colour: '#fff' } }] });
      // @ts-expect-error
      renderer.device.noSuchMethod();`;
    writeFileSync(join(project, 'typed.ts'), program);
    await succeed(project, bin(root, 'tsc'), '--noEmit', '--strict', '--module', 'nodenext', 'typed.ts');
  });

  test.each(examplesOf('node'))('runs the Node example at $name', async ({ code }) => {
    const output = /writePng\('([^']+)'/.exec(code)?.[1];
    if (output) rmSync(join(project, output), { force: true });
    writeFileSync(join(project, 'example.js'), code);
    await succeed(project, process.execPath, 'example.js');
    if (output) expect(readPng(join(project, output)).where(isInk).count).toBeGreaterThan(30);
  });

  test.each(examplesOf('json').filter(({ code }) => code.includes('"version"')))(
    'draws the scene file at $name',
    async ({ code }) => {
      writeFileSync(join(project, 'example.json'), code);
      await succeed(project, bin(project), 'render', 'example.json', '--size', '64x64', '-o', 'example.png');
      const { $schema } = JSON.parse(code);
      if ($schema) expect(existsSync(join(project, $schema))).toBe(true);
    },
  );

  const commands = examplesOf('sh').flatMap(
    ({ code }) => code.match(/(?<=^|^npx )inkpass (render|info) [^#\n]*/gm) ?? [],
  );
  test.each([...new Set(commands)])('runs "%s"', async (command) => {
    // With no shell, as on Windows, inkpass expands a pattern itself.
    const args = command.trim().split(/ +/).slice(1);
    const cheaply = args[0] === 'render' && !args.includes('--sheet') ? ['--size', '32x32'] : [];
    expect(await succeed(project, bin(project), ...args, ...cheaply)).not.toBe('');
  });

  test('without its optional packages, measures and views, and says what drawing needs', async () => {
    await succeed(project, 'npm', 'install', '--omit=optional');
    expect(await succeed(project, bin(project), 'info', 'model.obj')).toMatch(/triangles +12/);
    await expectWorkingViewer(project);
    const { status, stderr } = await startIn(project, bin(project), 'render', '-o', 'none.png').done;
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^inkpass: error: .*"npm install webgpu"\n$/)]);
  });
});

test('a git URL builds itself, then renders, benchmarks and serves the viewer', { timeout: INSTALL_MS }, async () => {
  // The files as they are now, and not the last commit.
  const repository = tempFolder();
  const filter = (path) => !/^(\.|(node_modules|dist|out|test)$)/.test(relative(root, path));
  cpSync(root, repository, { recursive: true, filter });
  cpSync(join(root, '.gitignore'), join(repository, '.gitignore'));
  const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgsign=false'].flatMap((x) => ['-c', x]);
  for (const call of ['init', 'add .', 'commit -m all'])
    await succeed(repository, 'git', ...settings, ...call.split(' '));
  await expectWorkingCommand(await install([`git+${pathToFileURL(repository)}`]));
});

describe('a new Vite project, with the package for pages', () => {
  const draw = (scene) => `import { createRenderer, loadScene } from 'inkpass';
    const renderer = await createRenderer({ canvas: document.querySelector('canvas') });
    await renderer.setScene(${scene});
    renderer.render();`;
  const shader = { language: 'glsl', code: 'vec3 shade(Surface s, Light l, Params p) { return l.color; }' };
  const pages = [
    { name: 'GLSL', code: draw(JSON.stringify({ objects: [{ shape: 'box', material: { shader } }] })) },
    { name: 'Draco', code: draw("await loadScene('draco.glb')") },
    { name: 'STEP', code: draw("await loadScene('pin.step')") },
    ...examplesOf('browser'),
  ].map((page, i) => ({ ...page, file: `page${i}.html` }));

  let project;
  let base;
  let buildLog = '';
  // Each is built by itself: among the others, it would share their chunks.
  const weighed = [
    { name: 'core', code: draw("{ objects: [{ shape: 'torus' }] }"), budget: 110 },
    { name: 'readme', code: examplesOf('browser')[0].code, budget: 185 },
    { name: 'tag', code: examplesOf('browser').find(({ name }) => name.includes('element')).code, budget: 185 },
  ].map((page) => ({ ...page, file: `${page.name}/index.html` }));
  const serve = (...args) =>
    startIn(project, bin(project, 'vite'), ...args, '--host', '127.0.0.1', '--port', '0').waitFor(/http:\S+\/(?=\s)/);
  beforeAll(async () => {
    const head = '<!doctype html><link rel="icon" href="data:,"><canvas width="160" height="120"></canvas>';
    const models = { ...exampleInputs, 'draco.glb': await dracoSquare(), 'pin.step': cylinderStep() };
    const config = { build: { rolldownOptions: { input: pages.map(({ file }) => file) } } };
    const files = Object.fromEntries([
      ...[...weighed, ...pages].map(({ file, code }) => [
        file,
        `${head}<script type="module">${code}\nwindow.ran = true;</script>`,
      ]),
      ...Object.entries(models).map(([name, bytes]) => [`public/${name}`, bytes]),
      ...weighed.map(({ name }) => [`${name}/public/model.glb`, models['model.glb']]),
      ['vite.config.js', `export default ${JSON.stringify(config)};`],
    ]);
    const light = (await succeed(root, process.execPath, 'build/pack-web.mjs', tempFolder())).trim();
    const tools = ['vite', 'three', '@types/three', 'preact'].map((name) => `${name}@${devDependencies[name]}`);
    project = await install([light, ...tools], {}, files);
    for (const args of [
      [],
      ...weighed.map(({ name }) => [name, '--base', './', '--outDir', `../dist/${name}`, '--emptyOutDir']),
    ]) {
      const { status, stdout, stderr } = await startIn(
        project,
        bin(project, 'vite'),
        'build',
        ...args,
        '--logLevel',
        'warn',
      ).done;
      buildLog += stdout + stderr;
      expect(status, buildLog).toBe(0);
    }
    base = await serve('preview');
  }, INSTALL_MS);

  const expectToRun = (url, code) =>
    visit(url, async (page, open) => {
      await open();
      await page.waitForFunction('window.ran', null, { timeout: 60_000 });
      // A page with nothing drawn on it is white all over.
      if (code.includes('canvas')) await expectOnCanvas(page, ([r, g, b]) => Math.max(r, g, b) < 128);
    });

  test('has no native package', () => {
    const paths = readdirSync(join(project, 'node_modules'), { recursive: true });
    expect(paths.filter((path) => /dawn\.node|libvips/.test(path))).toEqual([]);
  });

  test('bundles with no warning', () => expect(buildLog).toBe(''));

  test('has types for the tag, in JSX too, and for three.js', async () => {
    const program = `
      import 'inkpass/element';
      import type { Scene } from 'inkpass';
      import { fromThree } from 'inkpass/three';
      import { Group } from 'three';
      const scene: Scene = await fromThree(new Group());
      document.querySelector('inkpass-viewer')?.addEventListener('pick', ({ detail }) => detail?.position[0].toFixed());
      export const tag = <inkpass-viewer class="a" look="manga" auto-rotate scene={scene} onpick={(event) => event.detail?.node} />;
      // @ts-expect-error
      export const wrong = <inkpass-viewer look="mango" />;
      // @ts-expect-error
      document.createElement('inkpass-viewer').renderer?.noSuchMethod();`;
    writeFileSync(join(project, 'typed.tsx'), program);
    const flags = '--noEmit --strict --module nodenext --jsx react-jsx --jsxImportSource preact'.split(' ');
    await succeed(project, bin(root, 'tsc'), ...flags, 'typed.tsx');
  });

  test.each(pages)('runs the page $name', ({ file, code }) => expectToRun(base + file, code));

  test.each(weighed)('the $name page loads under $budget kB gzipped', ({ name, file, budget }) =>
    visit(base + file, async (page, open) => {
      const bodies = [];
      page.on('response', (response) => bodies.push(response.body()));
      await open();
      await expectOnCanvas(page, isInk);
      const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
      console.log(`The ${name} page is ${bytes} bytes gzipped.`);
      expect(bytes).toBeGreaterThan(10_000);
      expect(bytes).toBeLessThan(1000 * budget);
    }),
  );

  test("runs the on-demand parts under Vite's development server too", async () => {
    const base = await serve('dev');
    for (const { file, code } of pages.slice(0, 3)) await expectToRun(base + file, code);
  });
});
