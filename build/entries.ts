import { fileURLToPath } from 'node:url';

const source = (path: string) => fileURLToPath(new URL(`../src/${path}`, import.meta.url));

/** The package's entry points, by the name of the file that each becomes in dist/lib. */
export const entries = {
  index: source('index.ts'),
  bench: source('bench/index.ts'),
  drawing: source('drawing/index.ts'),
  three: source('three/index.ts'),
  node: source('node/index.ts'),
  cli: source('cli/main.ts'),
};

const { node: _node, cli: _cli, ...portable } = entries;

/** Likewise in dist/web. */
export const webEntries = { ...portable, element: source('element/index.ts') };

/** Lets the viewer and the tests import the package by name, as its users do. tsconfig.json has the same. */
export const entryAliases = [
  { find: /^inkpass$/, replacement: entries.index },
  { find: /^inkpass\/bench$/, replacement: entries.bench },
  { find: /^inkpass\/drawing$/, replacement: entries.drawing },
  { find: /^inkpass\/node$/, replacement: entries.node },
];
