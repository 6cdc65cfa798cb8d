// Packs the entry points for pages alone: node build/pack-web.mjs [FOLDER]. It prints the tarball's path.
// The package inside is still called inkpass, so that a program's imports are the same with either.
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const root = resolve(import.meta.dirname, '..');
const full = JSON.parse(fs.readFileSync(join(root, 'package.json'), 'utf8'));
const pick = (from, keys) => Object.fromEntries(keys.map((key) => [key, from[key]]));

const forPages = Object.entries(full.exports).flatMap(([name, { browser, ...conditions }]) => {
  const file = browser ?? conditions.default;
  return file?.startsWith('./dist/web/') ? [[name, { ...conditions, default: file }]] : [];
});
const manifest = {
  ...pick(full, [
    'name',
    'version',
    'keywords',
    'license',
    'type',
    'types',
    'peerDependencies',
    'peerDependenciesMeta',
  ]),
  description: 'A WebGPU deferred renderer for cartoon and technical drawing: the part for pages',
  exports: {
    ...Object.fromEntries(forPages),
    './scene.schema.json': './dist/web/scene.schema.json',
    './package.json': './package.json',
  },
  // For their types alone. The code is built in.
  dependencies: pick(full.dependencies, ['@webgpu/types', 'valibot']),
};

execFileSync(process.execPath, [join(root, 'build/build.mjs'), 'web', 'types'], { stdio: 'inherit' });
const staging = fs.mkdtempSync(join(tmpdir(), 'inkpass-web-'));
try {
  const filter = (path) => !/[\\/](\.stamp|node|ts5-node\.d\.ts)$/.test(path);
  for (const path of ['dist/web', 'dist/types', 'README.md', 'LICENSE']) {
    fs.cpSync(join(root, path), join(staging, path), { recursive: true, filter });
  }
  fs.writeFileSync(join(staging, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  // Through the shell, since on Windows npm is a script.
  const [{ filename }] = JSON.parse(execSync('npm pack --json', { cwd: staging, encoding: 'utf8' }));
  const folder = resolve(process.argv[2] ?? '.');
  const tarball = join(folder, `inkpass-web-${full.version}.tgz`);
  fs.mkdirSync(folder, { recursive: true });
  fs.copyFileSync(join(staging, filename), tarball);
  console.log(tarball);
} finally {
  fs.rmSync(staging, { recursive: true, force: true });
}
