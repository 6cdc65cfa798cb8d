import { expect, test } from 'vitest';
import { measureScene } from '../../src/scene/measure.ts';

const mesh = { positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 2, 0), indices: Uint32Array.of(0, 1, 2) };
const rounded = ({ min, max }) => [...min, ...max].map((x) => Math.round(x * 1e9) / 1e9 + 0);

test('an object is scaled, turned about x, then y, then z, and then moved', () => {
  const { bounds, area } = measureScene({
    objects: [{ mesh, scale: [3, 1, 1], rotation: [90, 90, 0], position: [10, 0, 0] }],
  });
  // x goes to −z; and y goes to z, and from there to x.
  expect(rounded(bounds)).toEqual([10, 0, -3, 12, 0, 0]);
  expect(area).toBeCloseTo(3);
});

test('a z-up file stands upright, and every instance counts', () => {
  const measures = measureScene({
    objects: [
      { mesh, up: 'z' },
      { mesh, up: 'z', position: [0, 5, 0] },
    ],
  });
  expect({ ...measures, bounds: rounded(measures.bounds) }).toEqual({
    triangles: 2,
    lines: 0,
    points: 0,
    area: 2,
    bounds: [0, 0, -2, 1, 5, 0],
    objects: 2,
    materials: 1,
  });
});

test('an empty scene measures zero', () => {
  expect(measureScene({ objects: [] })).toMatchObject({
    triangles: 0,
    area: 0,
    bounds: { min: [0, 0, 0], max: [0, 0, 0] },
  });
});
