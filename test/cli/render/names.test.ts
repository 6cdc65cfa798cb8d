import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frameName, outputNames, patternedFrameName } from '../../../src/cli/render/names.ts';

test.each([
  ['a.glb b.v2.obj', 'a.png b.v2.png'],
  ['a.glb a.obj', 'a-glb.png a-obj.png'],
  ['x/a.glb y/A.glb', 'a.png A-2.png'],
  ['x/a.glb y/a.glb a-2.glb', 'a.png a-3.png a-2.png'],
])('%s are drawn to %s', (inputs, outputs) => {
  expect(outputNames(inputs.split(' '), '.')).toEqual(outputs.split(' '));
});

test('no two inputs share an output, even where case does not count', () => {
  const stems = fc.constantFrom('a', 'A', 'a-2', 'a-glb', 'a-glb-2', '\u00e9', 'e\u0301');
  const input = fc.tuple(stems, fc.constantFrom('', '.glb', '.GLB', '.obj')).map((parts) => parts.join(''));
  const distinct = (inputs) => {
    const names = outputNames(inputs, 'out').map((name) => name.normalize().toLowerCase());
    expect(new Set(names).size).toBe(inputs.length);
  };
  fc.assert(fc.property(fc.array(input), distinct), { seed: 1, numRuns: 300 });
});

test('frames are numbered at the end, or where the pattern is', () => {
  expect(frameName('100%d.png', 7)).toBe('100%d-0007.png');
  expect(patternedFrameName('%d/spin.PNG', 12)).toBe('%d/spin-0012.PNG');
  expect(patternedFrameName('out/f%03d.png', 12)).toBe('out/f012.png');
  expect(patternedFrameName('%d.png', 12)).toBe('12.png');
});
