import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ring } from '../../src/bench/meshes.ts';
import { describeCluster } from '../../src/mesh/cluster-bounds.ts';
import { buildHierarchy } from '../../src/mesh/lod/build.ts';
import { simplifierReady } from '../../src/mesh/lod/simplify.ts';
import { atOnce } from '../../src/util/steps.ts';

await simplifierReady;
const torus = ring(40_000);
const { indices, groups } = atOnce(buildHierarchy(torus));
const point = (vertex) => [...torus.positions.subarray(3 * vertex, 3 * vertex + 3)];

/** The triangles that are drawn when `unseen(group)` says whose error does not show. */
function cutBy(unseen) {
  const hidden = groups.map(unseen);
  const drawn = groups.flatMap(({ clusters }, i) =>
    hidden[i] ? [] : clusters.filter(({ source }) => source < 0 || hidden[source]),
  );
  return drawn.flatMap(({ first, count }) =>
    Array.from({ length: count / 3 }, (_, i) => [...indices.subarray(first + 3 * i, first + 3 * i + 3)]),
  );
}

test('every cut is watertight, though one side of it is coarse and the other fine', () => {
  const coordinate = fc.integer({ min: -150, max: 150 }).map((n) => n / 100);
  const property = fc.property(
    fc.tuple(coordinate, coordinate, coordinate),
    fc.constantFrom(0.001, 0.005, 0.03),
    (eye, angle) => {
      const distance = ({ min, max }) => Math.hypot(...eye.map((x, axis) => Math.max(min[axis] - x, x - max[axis], 0)));
      const balance = new Map();
      for (const triangle of cutBy(({ error, bounds }) => error <= angle * distance(bounds))) {
        for (const [i, a] of triangle.entries()) {
          const b = triangle[(i + 1) % 3];
          const key = Math.min(a, b) * 1e6 + Math.max(a, b);
          balance.set(key, (balance.get(key) ?? 0) + Math.sign(a - b));
        }
      }
      expect([...balance.values()].filter(Boolean)).toEqual([]);
    },
  );
  fc.assert(property, { seed: 16, numRuns: 8 });
});

test('a cut stays near the true torus, with far fewer triangles', () => {
  expect(cutBy(() => false)).toHaveLength(torus.indices.length / 3);
  const cut = cutBy(({ error }) => error <= 0.01);
  const gaps = cut.map((triangle) => {
    const [x, y, z] = [0, 1, 2].map((axis) => triangle.reduce((sum, vertex) => sum + point(vertex)[axis] / 3, 0));
    return Math.abs(Math.hypot(Math.hypot(x, y) - 0.66, z) - 0.34);
  });
  expect(cut.length).toBeLessThan(6000);
  expect(Math.max(...gaps)).toBeLessThan(0.015);
});

test('an eye inside a cluster’s cone sees none of its triangles’ fronts', () => {
  const coordinate = fc.integer({ min: -300, max: 300 }).map((n) => n / 100);
  let culled = 0;
  const property = fc.property(fc.tuple(coordinate, coordinate, coordinate), fc.nat(1000), (eye, run) => {
    const { first, count, apex, axis, cutoff } = describeCluster(torus.positions, torus.indices, 96 * run, 96);
    const ray = apex.map((x, i) => x - eye[i]);
    if (ray.reduce((sum, x, i) => sum + x * axis[i], 0) <= cutoff * Math.hypot(...ray)) return;
    culled++;
    for (let at = first; at < first + count; at += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => point(torus.indices[at + corner]).map((x, i) => x - eye[i]));
      const volume = [0, 1, 2].reduce(
        (sum, i) => sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
        0,
      );
      expect(volume).toBeGreaterThan(0);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
  expect(culled).toBeGreaterThan(30);
});
