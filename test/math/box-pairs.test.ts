import fc from 'fast-check';
import { expect, test } from 'vitest';
import { overlappingPairs } from '../../src/math/box-pairs.ts';

test('each pair of boxes that meet is visited once, and no other', () => {
  const triple = (most) => fc.tuple(fc.nat(most), fc.nat(most), fc.nat(most));
  const box = fc.tuple(triple(20), triple(4)).map(([min, size]) => ({ min, max: min.map((x, i) => x + size[i]) }));
  const property = fc.property(fc.array(box, { maxLength: 200, size: 'max' }), (boxes) => {
    const found = [];
    overlappingPairs(boxes, (a, b) => found.push(`${a} ${b}`));
    const meet = (a, b) => [0, 1, 2].every((k) => a.min[k] <= b.max[k] && b.min[k] <= a.max[k]);
    const expected = boxes.flatMap((b, j) => boxes.slice(0, j).flatMap((a, i) => (meet(a, b) ? `${i} ${j}` : [])));
    expect(found.sort()).toEqual(expected.sort());
  });
  fc.assert(property, { seed: 3, numRuns: 40 });
});
