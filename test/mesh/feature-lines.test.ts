import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as shapes from '../../scripts/lines/shapes.ts';
import { featureLines, featureVertices } from '../../src/mesh/feature-lines.ts';
import { prune } from '../../src/mesh/features/prune.ts';
import { halfEdgesOf } from '../../src/mesh/half-edge-mesh.ts';
import { withLineCodes } from '../../src/mesh/line-codes.ts';
import { withCreaseNormals } from '../../src/mesh/normals.ts';
import { atOnce, inSlices } from '../../src/util/steps.ts';

const defaults = { creaseAngle: 35 };
const half = [1, 0.6, 0.7];
const diagonal = 2 * Math.hypot(...half);

const pointsOf = ({ positions: p }, { from, to, along }) =>
  from.map((a, i) => [0, 1, 2].map((c) => p[a * 3 + c] + along[i] * (p[to[i] * 3 + c] - p[a * 3 + c])));
const distance = (a, b) => Math.hypot(...a.map((x, c) => x - b[c]));
const lengthOf = (points) => points.slice(1).reduce((sum, point, i) => sum + distance(point, points[i]), 0);
const linesOf = (mesh, options) =>
  featureLines(mesh, { ...defaults, ...options })
    .filter(({ kind }) => kind !== 'border')
    .map((chain) => ({ ...chain, points: pointsOf(mesh, chain) }));
const totalLength = (lines) => lines.reduce((sum, { points }) => sum + lengthOf(points), 0);
const scaled = (mesh, scale) => ({ ...mesh, positions: mesh.positions.map((x) => x * scale) });

/** A sheet over the square from −1 to 1. */
const terrain = (cells, height) =>
  shapes.sheet(cells, cells, (i, j) => {
    const [x, y] = [(2 * i) / cells - 1, (2 * j) / cells - 1];
    return [[x, y, height(x, y)]];
  });
const groove = terrain(90, (x, y) => -0.07 * Math.exp(-(((x - 0.3 * y) / 0.07) ** 2)) * Math.exp(-((y / 0.7) ** 6)));

describe('rounded edges', () => {
  const edges = 8 * (half[0] + half[1] + half[2]);

  test('a box has the lines of its sharp twin, for any radius up to 2%, cut and scale', () => {
    const holds = (share, facets, scale, normals) => {
      const mesh = shapes.roundedBox(half, share * diagonal, facets);
      const lines = linesOf(scaled(normals ? mesh : shapes.withoutNormals(mesh), scale));
      const core = half.map((h) => h - share * diagonal);
      expect(totalLength(lines) / scale / (8 * (half[0] + half[1] + half[2]))).toBeCloseTo(1, 0.9);
      // On the middle of a round, the two largest offsets from the inner box are equal.
      for (const point of lines.flatMap(({ points }) => points)) {
        const [a, b] = point.map((x, c) => Math.abs(x) / scale - core[c]).sort((p, q) => q - p);
        expect((a - b) / (share * diagonal)).toBeLessThan(0.4 / facets);
      }
    };
    const shares = fc.integer({ min: 1, max: 20 }).map((n) => n / 1000);
    const cuts = fc.integer({ min: 1, max: 7 });
    fc.assert(fc.property(shares, cuts, fc.constantFrom(1e-4, 1, 1e4), fc.boolean(), holds), { seed: 1, numRuns: 40 });
  });

  test.each([3, 4, 7])('convex and concave fillets of %i facets are each one circle, along the middle', (facets) => {
    const lines = linesOf(shapes.turned(shapes.withFillets(shapes.flange, 0.04, facets), 48));
    const middles = shapes.withFillets(shapes.flange, 0.04, 2).filter((_, i) => i % 3 === 2);
    expect(lines.map(({ closed }) => closed)).toEqual(Array(5).fill(true));
    for (const { points } of lines) {
      const misses = middles.map((at) => Math.max(...points.map(([x, y, z]) => distance([Math.hypot(x, z), y], at))));
      expect(Math.min(...misses)).toBeLessThan(0.006);
    }
  });

  test('a cushion has none, unless `bevel` is raised; and 0 turns them off', () => {
    const cushion = shapes.roundedBox(half, 0.06 * diagonal, 6);
    expect(linesOf(cushion)).toEqual([]);
    expect(totalLength(linesOf(cushion, { bevel: 0.07 }))).toBeGreaterThan(15);
    expect(linesOf(shapes.roundedBox(half, 0.02, 3), { bevel: 0 })).toEqual([]);
  });

  test.each([0.025, 0.045])('a remeshed box with a radius of %d has its twelve edges, once each', (radius) => {
    expect(totalLength(linesOf(shapes.remeshedBox(half, radius, 60))) / edges).toSatisfy((x) => x > 0.95 && x < 1.1);
  });

  test('so has a large scan of one, with its grain', () => {
    const { positions, indices } = shapes.remeshedBox(half, 0.04, 66);
    const grainy = positions.map((x, i, p) => x + 1e-4 * Math.sin(4000 * p[i % 3 ? i - 1 : i + 2]));
    expect(indices.length / 3).toBeGreaterThan(200_000);
    expect(totalLength(linesOf({ positions: grainy, indices })) / edges).toSatisfy((x) => x > 0.95 && x < 1.1);
  });

  test.each([1, -1])('one that runs askew of the triangles, between curved flanks, is found', (sign) => {
    const fold = terrain(100, (x, y) => {
      const across = Math.abs(x - 0.1 * y);
      return 0.1 * (x * y - x * x - y * y) - sign * 0.6 * (across < 0.03 ? (across ** 2 / 0.03 + 0.03) / 2 : across);
    });
    expect(totalLength(linesOf(fold))).toBeCloseTo(2, 1);
  });

  test('a line is pruned if it frays into short strands, or is too short for its worth', () => {
    const star = [1, 2, 3, 4].map((b) => ({ kind: 'bevel', a: 0, b, strength: 1 }));
    const kept = (arm, rules) =>
      prune({ distance: () => arm }, star, { spur: 0, strong: 0.5, anchored: () => false, ...rules }).length;
    expect([0.15, 0.25].map((arm) => kept(arm, { strand: 0.2 }))).toEqual([0, 4]);
    expect([1 / 3, 1].map((share) => kept(0.25, { worth: () => share }))).toEqual([0, 4]);
  });

  test('a thin tube and a scan have none', () => {
    expect(linesOf(shapes.knot(), { bevel: 0.1 })).toEqual([]);
    expect(linesOf(shapes.pebble())).toEqual([]);
  });
});

describe('creases', () => {
  test('smooth normals hide the facets of a ball, but not the edges of a box', () => {
    const ball = shapes.ball(8, 5);
    expect(linesOf(ball).length).toBeGreaterThan(0);
    expect(linesOf(shapes.smoothed(ball))).toEqual([]);
    expect(linesOf(shapes.smoothed(shapes.box(half)))).toHaveLength(12);
  });

  test('one that flattens out runs on to 0.6 of the angle, but none starts under the angle', () => {
    const ridge = (degrees) =>
      shapes.sheet(4, 100, (i, j) => [[i - 2, j / 10, -Math.max(i - 2, 0) * Math.tan((degrees(j) * Math.PI) / 180)]]);
    expect(totalLength(linesOf(ridge((j) => 50 - j / 2)))).toBeCloseTo((2 * (50 - 21)) / 10, 0);
    expect(linesOf(ridge((j) => 33 - j / 4))).toEqual([]);
  });

  test("a solid's lines follow its faces, and tangent edges are drawn on request", () => {
    const roof = (slope) => {
      const mesh = shapes.sheet(3, 1, (i, j) => [[i, j, [0, 0, slope, 5][i]]]);
      return { ...mesh, faces: Uint32Array.of(0, 0, 1, 1, 1, 1) };
    };
    const found = (mesh, options) => linesOf(mesh, options).map(({ kind, points }) => [kind, points[0][0]]);
    expect(found(roof(0.3))).toEqual([['crease', 1]]);
    expect(found(roof(0.02))).toEqual([]);
    expect(found(roof(0.02), { tangentEdges: true })).toEqual([['tangent', 1]]);
  });

  test("a sheet's border is one closed chain, and its vertices are marked", () => {
    const mesh = terrain(4, () => 0);
    expect(featureLines(mesh, defaults)).toMatchObject([{ kind: 'border', closed: true }]);
    expect(featureVertices(mesh, defaults).filter(Boolean)).toHaveLength(16);
  });
});

test('a valley is one line along the floor of a groove', () => {
  const lines = linesOf(groove, { valleys: true, bevel: 0, creaseAngle: 90 });
  expect(lines.map(({ kind }) => kind)).toEqual(['valley']);
  expect(totalLength(lines)).toBeGreaterThan(1.1);
  for (const [x, y] of lines[0].points) expect(Math.abs(x - 0.3 * y)).toBeLessThan(Math.abs(y) < 0.5 ? 0.005 : 0.025);
});

describe('line codes', () => {
  const coded = (mesh, options) =>
    atOnce(withLineCodes(mesh, mesh.normals ? mesh : withCreaseNormals(mesh, 35), { ...defaults, ...options }));

  /** The length of the edges across which the filter would draw. */
  function drawnLength(mesh) {
    const { twins } = halfEdgesOf(mesh);
    const at = (corner) => [...mesh.positions.subarray(mesh.indices[corner] * 3, mesh.indices[corner] * 3 + 3)];
    return twins.reduce((sum, twin, edge) => {
      if (twin < edge) return sum;
      const [a, b] = [edge, twin].map((corner) => mesh.lineCodes[mesh.indices[corner]]);
      const drawn = (a ^ b) & 0xff || (a >> 4) & b & 0xf00 || (b >> 4) & a & 0xf00;
      return drawn ? sum + distance(at(edge), at(twin)) : sum;
    }, 0);
  }

  test.each([
    ['fillets that cross triangles', shapes.turned(shapes.withFillets(shapes.flange, 0.04, 3), 24), {}],
    ['a bevelled box', shapes.roundedBox(half, 0.03, 2), {}],
    ['more patches than there are numbers', shapes.heatSink(70), {}],
    ['a crease that ends', terrain(30, (x, y) => -Math.abs(x) * Math.max(0.7 - Math.abs(y), 0)), {}],
    ['a valley', groove, { valleys: true, bevel: 0, creaseAngle: 90 }],
  ])('they differ along the lines and nowhere else: %s', (_, mesh, options) => {
    const length = totalLength(linesOf(mesh, options));
    expect(length).toBeGreaterThan(0.5);
    expect(drawnLength(coded(mesh, options)) / length).toBeCloseTo(1, 3);
  });

  test('a cut leaves no crack, and its vertices lie between their neighbours in every attribute', () => {
    const bare = shapes.turned(shapes.withFillets(shapes.flange, 0.04, 3), 24);
    const each = (values) =>
      Array.from({ length: bare.positions.length / 3 }, (_, i) => values(bare.positions[i * 3 + 1])).flat();
    const mesh = coded({
      ...bare,
      uvs: Float32Array.from(each((y) => [y, 2 * y])),
      joints: Uint16Array.from(each(() => [0, 1, 2, 3])),
      weights: Float32Array.from(each((y) => [1 - y, y, 0, 0])),
      morphs: [{ positions: bare.positions }],
    });
    expect(mesh.indices.length).toBeGreaterThan(bare.indices.length);
    expect(halfEdgesOf(mesh).twins).not.toContain(-1);
    expect(mesh.morphs[0].positions).toEqual(mesh.positions);
    for (let i = 0; i < mesh.lineCodes.length; i++) {
      const y = mesh.positions[i * 3 + 1];
      expect(mesh.uvs[i * 2 + 1]).toBeCloseTo(2 * y, 5);
      expect(mesh.weights[mesh.joints.indexOf(1, i * 4)]).toBeCloseTo(y, 5);
    }
  });

  test('any triangles at all get a code at each corner', () => {
    const points = fc.array(fc.constantFrom(0, 1, -1, 0.01, 0.02, 0.99, 1e-20), { minLength: 30, maxLength: 30 });
    const triangles = fc.array(fc.tuple(fc.nat(9), fc.nat(9), fc.nat(9)), { maxLength: 40 });
    const holds = (positions, indices, bevel) => {
      const source = { positions: Float32Array.from(positions), indices: Uint32Array.from(indices.flat()) };
      const mesh = coded(source, { valleys: true, bevel, creaseAngle: bevel > 0.1 ? 100 : 35 });
      for (const vertex of mesh.indices) expect(mesh.lineCodes[vertex] & 0xff).toBeGreaterThan(0);
      expect(mesh.positions.every(Number.isFinite)).toBe(true);
    };
    fc.assert(fc.property(points, triangles, fc.constantFrom(0.02, 0.25), holds), { seed: 2, numRuns: 400 });
  });
});

test('work that is done in slices lets timers run meanwhile', async () => {
  let rang = false;
  setTimeout(() => {
    rang = true;
  });
  function* untilRung() {
    for (const start = performance.now(); !rang && performance.now() - start < 5000; ) yield;
    return rang;
  }
  expect(await inSlices(untilRung())).toBe(true);
});
