// What is listed here is released. A name may be added, and never removed.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { built, start } from '../support/cli.ts';

const core = ['InkpassError', 'ShaderError', 'builtInScene', 'catalog', 'createRenderer', 'loadScene'];
core.push('createOrbitControls', 'mergeScenes', 'partNames', 'resolveSettings', 'serializeScene');
const exported = {
  index: core,
  three: ['fromThree', 'syncThree'],
  node: [...core, 'createDevice', 'writePng'],
  drawing: ['createDrafter', 'toDxf', 'toPdf', 'toSvg'],
  bench: ['compareReports', 'diagnose', 'parseReport', 'reportToCsv', 'reportToHtml', 'runBenchmark', 'suiteNames'],
};

test('the entry points', () => {
  expect(Object.keys(manifest.exports)).toEqual([
    '.',
    './bench',
    './drawing',
    './element',
    './three',
    './node',
    './scene.schema.json',
    './package.json',
  ]);
});

test.each(Object.entries(exported))('%s.js loads in plain Node, and exports just its names', async (entry, names) => {
  const program = `console.log(Object.keys(await import('./${entry}.js')).join())`;
  const result = await start(process.execPath, ['--input-type=module', '-e', program], { cwd: await built('lib') })
    .done;
  expect(result).toMatchObject({ status: 0, stderr: '', stdout: `${names.toSorted()}\n` });
});

test('a server may import the element, where it does nothing', async () => {
  const program = "console.log(Object.keys(await import('./element.js')).join())";
  const result = await start(process.execPath, ['--input-type=module', '-e', program], { cwd: await built('web') })
    .done;
  expect(result).toMatchObject({ status: 0, stderr: '', stdout: 'InkpassViewerElement\n' });
});

/** The packages that a built file can reach, lazily or not. */
function packagesOf(path, seen = new Set()) {
  if (seen.has(path)) return [];
  seen.add(path);
  const imports = readFileSync(path, 'utf8').matchAll(/(?:^import |^(?:import|export) .* from |\bimport\()"([^"]+)"/gm);
  return [...imports].flatMap(([, id]) =>
    id.startsWith('.') ? packagesOf(join(path, '..', id), seen) : /^(@[^/]+\/)?[^/]+/.exec(id)[0],
  );
}

test('browser entries reach only ordinary dependencies, and Node entries only what is declared', async () => {
  const lib = await built('lib');
  const beyond = (entries, allowed) => {
    const packages = entries.flatMap((entry) => packagesOf(join(lib, entry)));
    expect(packages).toContain('valibot');
    return [...new Set(packages)].filter((name) => !allowed(name));
  };
  const ordinary = (name) => name in manifest.dependencies;
  expect(beyond(['index.js', 'bench.js', 'three.js', 'drawing.js'], ordinary)).toEqual([]);
  const declared = (name) => ordinary(name) || name in manifest.optionalDependencies || isBuiltin(name);
  expect(beyond(['node.js', 'cli.js'], declared)).toEqual([]);
});
