import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/cli.ts';

const viewer = join(root, 'src/viewer');
const edges = readdirSync(viewer, { recursive: true })
  .filter((name) => /\.tsx?$/.test(name))
  .flatMap((name) => {
    const imports = readFileSync(join(viewer, name), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g);
    return [...imports].map(([, path]) => [name, join(dirname(name), path)]);
  });

/** What is left after taking away, again and again, whatever imports nothing that remains. */
function inCycles(given) {
  const importers = new Set(given.map(([from]) => from));
  const left = given.filter(([from, to]) => from !== to && importers.has(to));
  return left.length === given.length ? left : inCycles(left);
}

test('neither the viewer’s files nor its folders import each other in a circle', () => {
  expect(edges.length).toBeGreaterThan(100);
  expect(inCycles(edges)).toEqual([]);
  expect(inCycles(edges.map((edge) => edge.map(dirname)))).toEqual([]);
});
