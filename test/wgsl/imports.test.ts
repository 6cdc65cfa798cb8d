// Each WGSL file says what it depends on: `#import` for a file, and `#requires` for names that the pass picks a file for.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { declarationsOf } from '../../src/gpu/declarations.ts';
import { withImports } from '../../src/gpu/shader.ts';

const sources = Object.values(import.meta.glob('../../wgsl/**/*.wgsl', { eager: true, import: 'default' }));
const namesIn = (list) => new Set(list.flatMap(({ code }) => [...declarationsOf(code).keys()]));
// The scene's choice of lighting models declares the last two.
const ours = new Set([...namesIn(sources), 'reflected', 'finished']);

test('every WGSL file imports, or requires, just what it uses', () => {
  const faults = sources.flatMap((source) => {
    const text = readFileSync(new URL(`../../${source.file}`, import.meta.url), 'utf8');
    const required = [...text.matchAll(/^\/\/ #requires (.*)/gm)].flatMap(([, names]) => names.split(/[, ]+/));
    const used = new Set([...declarationsOf(source.code).values()].flatMap(({ references }) => [...references]));
    const given = namesIn(withImports([source]));
    // A file may also be imported for its entry point.
    const serves = (other) => [...namesIn([other])].some((name) => used.has(name) || name === 'vertexMain');
    return [
      ...[...used]
        .filter((name) => ours.has(name) && !given.has(name) && !required.includes(name))
        .map((name) => `lacks ${name}`),
      ...required.filter((name) => !used.has(name)).map((name) => `requires ${name} for nothing`),
      ...source.imports.filter((other) => !serves(other)).map(({ file }) => `imports ${file} for nothing`),
    ].map((fault) => `${source.file} ${fault}`);
  });
  expect(sources.length).toBeGreaterThan(50);
  expect(faults).toEqual([]);
});
