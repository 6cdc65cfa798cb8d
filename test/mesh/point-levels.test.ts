import { expect, test } from 'vitest';
import { orderByLevel } from '../../src/mesh/point-levels.ts';

test('each level has a point near every point, and far fewer of them', () => {
  const side = 60;
  const points = Uint32Array.from({ length: side * side }, (_, i) => i);
  const p = Float32Array.from([...points].flatMap((i) => [i % side, Math.floor(i / side), 0]));
  const { order, levels } = orderByLevel(p, points, 2);
  expect(order.toSorted()).toEqual(points);
  for (const { cell, count } of levels) {
    const chosen = [...order.subarray(0, count)];
    const near = (i) =>
      chosen.some((j) => Math.max(Math.abs(p[3 * i] - p[3 * j]), Math.abs(p[3 * i + 1] - p[3 * j + 1])) < cell);
    expect(points.every(near)).toBe(true);
    expect(count).toBeLessThan(1.5 * (side / cell + 1) ** 2);
  }
});
