import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boundsOf } from '../../src/math/bounds.ts';
import { withCreaseNormals } from '../../src/mesh/normals.ts';
import { findOpenings } from '../../src/mesh/openings.ts';
import { atCorners, cube, cubeTriangles, near, windings } from '../loaders/support.ts';

const meshOf = (points, triangles) => ({
  positions: Float32Array.from(points.flat()),
  indices: Uint32Array.from(triangles.flat()),
});
const degreesBetween = (a, b) => (Math.acos(Math.min(1, a[0] * b[0] + a[1] * b[1] + a[2] * b[2])) * 180) / Math.PI;

/** `point` takes a column and a row. */
function grid(columns, rows, point) {
  const points = Array.from({ length: (columns + 1) * (rows + 1) }, (_, i) =>
    point(i % (columns + 1), Math.floor(i / (columns + 1))),
  );
  const cells = [...points.keys()].filter((i) => i % (columns + 1) < columns && i < rows * (columns + 1));
  return meshOf(
    points,
    cells.flatMap((i) => [
      [i, i + 1, i + columns + 2],
      [i, i + columns + 2, i + columns + 1],
    ]),
  );
}

/** The points at which normals differ. */
function splitPoints(mesh) {
  const [points, normals] = [atCorners(mesh, 'positions'), atCorners(mesh, 'normals')];
  const first = new Map();
  const split = new Map();
  for (const [i, point] of points.entries()) {
    const key = point.map((x) => Math.round(x * 1e4) + 0).join();
    if (!first.has(key)) first.set(key, normals[i]);
    if (degreesBetween(first.get(key), normals[i]) > 1) split.set(key, point);
  }
  return [...split.values()];
}

describe('withCreaseNormals', () => {
  test('on clean geometry the angle is exact, at any scale', () => {
    const holds = (angle, excess, scale) => {
      const [c, s] = [Math.cos, Math.sin].map((f) => f(((angle + excess) * Math.PI) / 180));
      const roof = grid(4, 3, (x, y) => (x > 2 ? [(x - 2) * c, y, (2 - x) * s] : [x - 2, y, 0]).map((v) => v * scale));
      expect(withCreaseNormals(roof, angle).positions.length / 3).toBe(excess > 0 ? 24 : 20);
    };
    const excesses = fc.constantFrom(-0.5, 0, 0.1, 0.5);
    fc.assert(fc.property(fc.integer({ min: 5, max: 150 }), excesses, fc.constantFrom(1e-9, 1, 1e9), holds), {
      seed: 3,
    });
  });

  test('a polyhedron with no level faces keeps every edge', () => {
    const golden = (1 + Math.sqrt(5)) / 2;
    const points = [0, 1, 2].flatMap((turn) =>
      [-1, 1].flatMap((a) => [-golden, golden].map((b) => [0, 1, 2].map((i) => [0, a, b][(i + turn) % 3]))),
    );
    const joined = (a, b) => a < b && Math.hypot(...points[a].map((x, i) => x - points[b][i])) < 2.1;
    const all = [...points.keys()];
    const faces = all.flatMap((a) =>
      all.flatMap((b) => all.filter((c) => joined(a, b) && joined(b, c) && joined(a, c)).map((c) => [a, b, c])),
    );
    const icosahedron = withCreaseNormals(meshOf(points, faces), 35);
    expect(faces).toHaveLength(20);
    expect(atCorners(icosahedron, 'normals')).toEqual(windings(icosahedron).flatMap((n) => Array(3).fill(near(n))));
  });

  test('a tube is smooth across its seam, and keeps its texture coordinates there', () => {
    const tube = grid(16, 1, (x, y) => [Math.sin((x * Math.PI) / 8), y, Math.cos((x * Math.PI) / 8)]);
    const uvs = Float32Array.from({ length: 68 }, (_, i) => i);
    const mesh = withCreaseNormals({ ...tube, uvs }, 35);
    expect(atCorners(mesh, 'normals')).toEqual(atCorners(mesh, 'positions').map(([x, , z]) => near([x, 0, z])));
    expect(atCorners(mesh, 'uvs')).toEqual(atCorners({ ...tube, uvs }, 'uvs'));
  });

  test('a triangle that is wound the wrong way gets the same normals, turned round', () => {
    const dome = grid(4, 4, (x, y) => [x, y, -((x - 2) ** 2 + (y - 2) ** 2) / 10]);
    const well = atCorners(withCreaseNormals(dome, 35), 'normals');
    dome.indices.subarray(30, 33).reverse();
    const turned = well
      .slice(30, 33)
      .reverse()
      .map((n) => n.map((x) => -x));
    expect(atCorners(withCreaseNormals(dome, 35), 'normals')).toEqual(
      well.toSpliced(30, 3, ...turned).map((n) => near(n)),
    );
  });

  test('on a rough surface, a pimple is smoothed over and a long ridge is kept whole', () => {
    const rough = (x, y) => 0.04 * Math.sin(x * 12.9 + y * y * 7.3);
    const height = (x, y) => rough(x, y) - 0.6 * Math.abs(x - 70) + (x === 20 && y === 50 ? 0.7 : 0);
    const split = splitPoints(
      withCreaseNormals(
        grid(140, 100, (x, y) => [x, y, height(x, y)]),
        35,
      ),
    );
    expect(split.map(([x]) => x)).toEqual(Array(101).fill(70));
  });

  test('any triangles at all get unit normals, and stay where they are', () => {
    const coordinate = fc.constantFrom(0, 1, -1, 2, 0.5, 1e-20, Number.NaN);
    const points = fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 6, maxLength: 6 });
    const holds = (corners, triangles) => {
      const before = meshOf(corners, triangles);
      const after = withCreaseNormals(before, 35);
      for (const normal of atCorners(after, 'normals')) expect(Math.hypot(...normal)).toBeCloseTo(1);
      const places = (mesh) =>
        atCorners(mesh, 'positions')
          .flat()
          .map((x) => x.toFixed(6));
      expect(places(after)).toEqual(places(before));
    };
    fc.assert(fc.property(points, fc.array(fc.tuple(fc.nat(5), fc.nat(5), fc.nat(5)), { maxLength: 20 }), holds), {
      seed: 4,
      numRuns: 300,
    });
  });
});

test('only shells that are whole and face out have no opening', () => {
  const inward = cubeTriangles.map((triangle) => triangle.toReversed());
  const pair = [...cube.points, ...cube.points.map(([x, y, z]) => [x / 2 + 5, y, z])];
  const withSecond = (triangles) =>
    meshOf(pair, [...cubeTriangles, ...triangles.map((triangle) => triangle.map((i) => i + 8))]);
  expect(
    [
      meshOf(cube.points, cubeTriangles),
      withCreaseNormals(meshOf(cube.points, cubeTriangles), 35),
      withSecond(cubeTriangles),
    ].map(findOpenings),
  ).toEqual([[], [], []]);
  const faulty = [inward, cubeTriangles.slice(1), cubeTriangles.with(0, inward[0])].map((triangles) =>
    meshOf(cube.points, triangles),
  );
  expect(faulty.map(findOpenings)).toEqual(Array(3).fill([boundsOf(cube.points.flat())]));
  expect(findOpenings(withSecond(inward))).toEqual([boundsOf(pair.slice(8).flat())]);
});
