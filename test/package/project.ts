// A user's project, outside the checkout, and the manual's examples to run in it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { cylinderStep } from '../loaders/formats/cad-builder.ts';
import { root, start, tempFolder } from '../support/cli.ts';
import { boxObj, movingSquare } from '../support/inputs.ts';

/** Without what npm and vitest set for this checkout, so that nothing is found through it. */
const env = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^(npm_(package|lifecycle|config_(local_)?prefix)|NODE_(ENV|PATH)|VITEST)/.test(name))
      .map((name) => [name, undefined]),
  ),
  npm_config_prefer_offline: 'true',
  NO_COLOR: '1',
};

export const startIn = (cwd, program, ...args) => start(program, args, { cwd, env });

/** Runs a program that has to succeed, and gives its standard output. */
export async function succeed(cwd, program, ...args) {
  const { status, stdout, stderr } = await startIn(cwd, program, ...args).done;
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const stlOf = (obj) => {
  const vertices = obj.match(/(?<=^v ).*/gm);
  const facet = (...corners) =>
    `facet normal 0 0 0\nouter loop\n${corners.map((i) => `vertex ${vertices[i - 1]}\n`).join('')}endloop\nendfacet\n`;
  const quads = obj.match(/(?<=^f ).*/gm).map((face) => face.split(' '));
  return `solid\n${quads.map(([a, b, c, d]) => facet(a, b, c) + facet(a, c, d)).join('')}endsolid\n`;
};

/** The files that the manual's examples name. */
export const exampleInputs = {
  'model.glb': await movingSquare(),
  'model.obj': boxObj(),
  'part.obj': boxObj([1, 2, 3]),
  'part.step': cylinderStep(),
  'part.stl': stlOf(boxObj([1, 2, 3])),
};

export async function install(packages: string[], manifest = {}, files = {}) {
  const own = JSON.stringify({ private: true, type: 'module', ...manifest });
  const project = tempFolder({ ...exampleInputs, ...files, 'package.json': own });
  await succeed(project, 'npm', 'install', ...packages);
  return project;
}

/** Every fenced block of the README and of the pages on using the package, named by its file and line. */
export const examples = [
  'README.md',
  'docs/library.md',
  'docs/element.md',
  'docs/three.md',
  'docs/command-line.md',
  'docs/scene-file.md',
].flatMap((file) => {
  const text = readFileSync(join(root, file), 'utf8');
  return [...text.matchAll(/^```(\w*)\n([\s\S]*?)^```/gm)].map(({ 1: language, 2: code, index }) => {
    const script = /^(js|ts|javascript|typescript)$/.test(language);
    const kind = script ? (code.includes("'inkpass/node'") ? 'node' : 'browser') : language;
    return { name: `${file}:${text.slice(0, index).split('\n').length}`, kind, code };
  });
});
