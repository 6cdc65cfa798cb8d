// Builds the package: node build/build.mjs [--out FOLDER] [lib] [web] [viewer] [types]
// A part that is up to date is left alone. That matters: in a checkout, `npx inkpass` runs `prepare` every time.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';

const root = resolve(import.meta.dirname, '..');
const inputs = 'src passes wgsl build index.html package.json package-lock.json tsconfig.json vite.config.ts';

function fingerprint() {
  const hash = createHash('sha256');
  const add = (path) => {
    const stats = fs.statSync(join(root, path), { throwIfNoEntry: false });
    if (stats?.isFile()) hash.update(`${path}\0`).update(fs.readFileSync(join(root, path)));
    else if (stats) for (const name of fs.readdirSync(join(root, path)).sort()) add(`${path}/${name}`);
  };
  inputs.split(' ').forEach(add);
  return hash.digest('hex');
}

async function vite(config, outDir) {
  process.env.NODE_ENV = 'production';
  const { build } = await import('vite');
  await build({ root, configFile: join(root, config), logLevel: 'warn', build: { outDir, emptyOutDir: false } });
}

const parts = {
  async lib(folder) {
    await vite('build/library.config.ts', folder);
    fs.chmodSync(join(folder, 'cli.js'), 0o755);
  },
  web: (folder) => vite('build/web.config.ts', folder),
  viewer: (folder) => vite('vite.config.ts', folder),
  types(folder) {
    const tsc = join(createRequire(import.meta.url).resolve('typescript/package.json'), '../bin/tsc');
    const project = join(root, 'build/tsconfig.types.json');
    execFileSync(process.execPath, [tsc, '-p', project, '--outDir', folder], { stdio: 'inherit' });
    // tsc leaves out a file that is a declaration already.
    fs.copyFileSync(join(root, 'src/element/jsx.d.ts'), join(folder, 'src/element/jsx.d.ts'));
    fs.appendFileSync(join(folder, 'src/element/index.d.ts'), "import './jsx.js';\n");
    // From TypeScript 6 on, the DOM library has WebGPU, and @webgpu/types clashes with it. Older ones get these.
    const { exports } = JSON.parse(fs.readFileSync(join(root, 'package.json'), 'utf8'));
    for (const { types, 'types@<6': older } of Object.values(exports).filter(({ types }) => types)) {
      const entry = types.replace('./dist/types/', './').replace(/\.d\.ts$/, '.js');
      const text = `/// <reference types="@webgpu/types" />\nexport * from '${entry}';\n`;
      fs.writeFileSync(join(folder, basename(older)), text);
    }
  },
};

const { values, positionals } = parseArgs({ options: { out: { type: 'string' } }, allowPositionals: true });
const out = resolve(values.out ?? join(root, 'dist'));
const stamp = fingerprint();
fs.mkdirSync(out, { recursive: true });

for (const name of positionals.length ? positionals : Object.keys(parts)) {
  if (!Object.hasOwn(parts, name)) throw new Error(`no part "${name}"; there are ${Object.keys(parts).join(', ')}`);
  const folder = join(out, name);
  const stampFile = join(folder, '.stamp');
  const current = () => fs.existsSync(stampFile) && fs.readFileSync(stampFile, 'utf8') === stamp;
  if (current()) continue;
  // Built aside, so that a failure keeps the last build, and two test files can ask for it at once.
  const staging = join(out, `.${name}-${process.pid}`);
  try {
    await parts[name](staging);
    fs.writeFileSync(join(staging, '.stamp'), stamp);
    if (current()) continue;
    fs.rmSync(folder, { recursive: true, force: true });
    fs.renameSync(staging, folder);
  } catch (error) {
    if (!current()) throw error;
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}
