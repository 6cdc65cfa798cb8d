import { expect, test } from 'vitest';
import { hdr, load, refusal, sceneFile } from '../support.ts';

const files = (size, bytes) => ({ 's.json': sceneFile({ environment: 'a.hdr' }), 'a.hdr': hdr(size, bytes) });
const reds = async (size, bytes) =>
  [...(await load(files(size, bytes))).scene.assets.images['a.hdr'].data].filter((_, i) => i % 4 === 0);

test('flat pixels, in each orientation', async () => {
  const bytes = [1, 2, 3, 4].flatMap((red) => [red, 0, 0, 136]);
  expect(await reds('-Y 2 +X 2', bytes)).toEqual([1, 2, 3, 4]);
  expect(await reds('+Y 2 +X 2', bytes)).toEqual([3, 4, 1, 2]);
  expect(await reds('-Y 2 -X 2', bytes)).toEqual([2, 1, 4, 3]);
});

test('runs of either form', async () => {
  expect(await reds('-Y 1 +X 8', [2, 2, 0, 8, 2, 1, 2, 134, 9, 136, 0, 136, 0, 136, 137])).toEqual([
    2,
    4,
    ...Array(6).fill(18),
  ]);
  expect(await reds('-Y 1 +X 4', [5, 0, 0, 136, 1, 1, 1, 3])).toEqual([5, 5, 5, 5]);
});

test.each([
  ['-Y 8000 +X 8000', [1, 2, 3, 4], 'a.hdr: row 1 of 8000: the file ends too soon'],
  ['-Y 1 +X 8', [2, 2, 0, 8, 137, 0], 'a.hdr: row 1 of 1: a run does not fit'],
  ['-Y 1 +X 99999', [], 'a.hdr: has 99,999 pixels a side'],
  ['2 by 2', [], 'a.hdr: expected a size'],
])('%s is refused', async (size, bytes, message) => expect(await refusal(files(size, bytes))).toContain(message));
