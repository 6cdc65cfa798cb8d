import { describe, expect, test } from 'vitest';
import { unit } from '../support/stage.ts';
import {
  apart,
  box,
  corner,
  cube,
  distanceTo,
  drawn,
  extentOf,
  flattened,
  hidden,
  lengthOf,
  merged,
  meshOf,
  ofKind,
  ortho,
  pairs,
  SCALE,
  SIDE,
  samplesOf,
  tube,
  visible,
} from './figures.ts';

const dashed = { lines: { hidden: true } };
const front = ortho([0, 0, 1]);
/** The length in the picture of an edge of the cube along each axis, seen from `corner`. */
const edges = unit(corner).map((k) => 2 * SCALE * Math.sqrt(1 - k * k));
const threeEdges = edges[0] + edges[1] + edges[2];
const middle = [SIDE / 2, SIDE / 2];

describe('clean strokes', () => {
  test('a cube is a closed outline, three creases and three hidden edges', async () => {
    const drawing = await drawn([cube], ortho(corner), dashed);
    expect(ofKind(drawing, 'silhouette')).toMatchObject([{ closed: true, path: { length: 7 } }]);
    expect(lengthOf(visible(drawing))).toBeCloseTo(3 * threeEdges, 1);
    expect(lengthOf(hidden(drawing))).toBeCloseTo(threeEdges, 1);
  });

  test('edges that lie behind one another are drawn once', async () => {
    const blocks = [cube, box([-1, -1, -3], [1, 1, -2]), box([-1, -0.5, -5], [1, 0.5, -4])];
    const drawing = await drawn(blocks, front, dashed);
    expect([visible(drawing), hidden(drawing)].map((strokes) => Math.round(lengthOf(strokes)))).toEqual([800, 400]);
  });

  test.each([64, 256])('a ball of %i segments is one closed stroke of a few curves', async (detail) => {
    const { strokes } = await drawn([{ shape: 'sphere', detail }], ortho(corner), dashed);
    expect(strokes).toMatchObject([{ closed: true, kind: 'silhouette' }]);
    expect(strokes[0].path.length).toBeLessThan(12);
    for (const point of flattened(strokes[0])) expect(Math.abs(apart(point, middle) - SCALE)).toBeLessThan(0.5);
  });

  test('a torus from the side hides the two circles of its tube, with no zigzag', async () => {
    const drawing = await drawn([{ shape: 'torus', detail: 96 }], front, dashed);
    const [, top, , bottom] = extentOf(flattened(visible(drawing)[0]));
    expect([visible(drawing).length, hidden(drawing).length]).toEqual([1, 2]);
    // Each half circle ends a few pixels early, where it runs into the outline.
    expect(lengthOf(hidden(drawing)) / (Math.PI * (bottom - top))).toSatisfy((share) => share > 0.75 && share <= 1);
  });

  test('a tube shows two circles from its end, and a dashed bore from its side', async () => {
    const end = await drawn([tube], ortho([0, 1, 0]), dashed);
    expect(end.strokes.map(({ closed }) => closed)).toEqual([true, true]);
    expect(lengthOf(end.strokes) / (3 * Math.PI * SCALE)).toBeCloseTo(1, 2);
    const side = await drawn([tube], front, dashed);
    const bore = hidden(side).map((stroke) => extentOf(flattened(stroke)).map(Math.round));
    expect(bore.toSorted()).toEqual([
      [150, 100, 150, 300],
      [250, 100, 250, 300],
    ]);
  });

  test('a pen travels far less than it would in the order of the objects', async () => {
    const places = Array.from({ length: 100 }, (_, i) => (i * 37) % 100).map((i) => [
      (i % 10) * 0.3 - 1.4,
      Math.floor(i / 10) * 0.3 - 1.4,
      0,
    ]);
    const { strokes } = await drawn(
      places.map((position) => ({ mesh: cube, position, scale: 0.1 })),
      front,
    );
    const travel = strokes
      .slice(1)
      .reduce((sum, { path }, i) => sum + apart(path[0], strokes[i].path.at(-1).slice(-2)), 0);
    expect(strokes.length).toBe(100);
    expect(travel).toBeLessThan(1.5 * 99 * 0.3 * SCALE);
  });

  test('the fitted path and the polyline of every stroke agree, end to end', async () => {
    const { strokes } = await drawn(
      [{ shape: 'knot' }, { shape: 'gear', position: [0.5, 0, 0] }],
      ortho(corner),
      dashed,
    );
    for (const stroke of strokes) {
      const points = pairs(stroke.points);
      expect([stroke.path[0], stroke.path.at(-1).slice(-2)]).toEqual([points[0], points.at(-1)]);
      expect(Math.max(...points.map(distanceTo([stroke])))).toBeLessThan(0.3);
      expect(lengthOf([stroke])).toBeGreaterThan(0.9);
    }
  });
});

describe('kinds', () => {
  const plate = box([-1, -1, -0.1], [1, 1, 0.1]);
  const rod = box([-0.3, -0.3, -1], [0.3, 0.3, 1]);
  const seam = 0.3 * (edges[0] + edges[1]);

  test('the seam of two objects belongs to the smaller, and within one mesh it is a crease', async () => {
    const drawing = await drawn([plate, { mesh: rod, name: 'rod' }], ortho(corner));
    const [stroke, ...others] = ofKind(drawing, 'object');
    expect([drawing.parts[stroke.part], others]).toEqual([{ object: 1, name: 'rod' }, []]);
    expect(lengthOf([stroke])).toBeCloseTo(seam, 1);
    const one = await drawn([merged(plate, rod)], ortho(corner));
    expect(lengthOf(ofKind(one, 'crease')) - lengthOf(ofKind(drawing, 'crease'))).toBeCloseTo(seam, 1);
  });

  test('flush blocks have a line between them only if they are two objects', async () => {
    const halves = [box([-1, -1, -1], [0, 1, 1]), box([0, -1, -1], [1, 1, 1])];
    expect(lengthOf(ofKind(await drawn(halves, front), 'object'))).toBeCloseTo(200, 1);
    expect(lengthOf((await drawn([merged(halves[0], box([-0.5, -1, -1], [1, 1, 1]))], front)).strokes)).toBeCloseTo(
      800,
      0,
    );
    expect(lengthOf((await drawn(halves, front, { lines: { objects: false } })).strokes)).toBeCloseTo(800, 1);
  });

  const sheet = (left, bottom, right, top) => box([left, bottom, -1], [right, top, 0], [1]);
  test('a T-junction is no border, and a change of material across it is a line', async () => {
    const [left, right] = [sheet(-1, -1, 0, 1), merged(sheet(0, -1, 1, 0.2), sheet(0, 0.2, 1, 1))];
    const lengths = async (second) => {
      const model = {
        nodes: [
          {
            parts: [
              { mesh: left, material: 'red' },
              { mesh: right, material: second },
            ],
          },
        ],
        materials: { red: { color: '#ff0000' }, blue: { color: '#0000ff' } },
      };
      const drawing = await drawn([{ file: 'a' }], front, { ...dashed, assets: { models: { a: model } } });
      return [ofKind(drawing, 'border'), ofKind(drawing, 'material'), drawing.strokes].map((strokes) =>
        Math.round(lengthOf(strokes)),
      );
    };
    expect([await lengths('red'), await lengths('blue')]).toEqual([
      [800, 0, 800],
      [800, 200, 1000],
    ]);
  });

  test('glass hides nothing, and neither does the back of a single-sided face', async () => {
    const behind = box([-0.5, -0.5, -3], [0.5, 0.5, -2]);
    const turnedAway = { mesh: box([-1, -1, 0], [1, 1, 1], [0]), material: { doubleSided: false } };
    expect(lengthOf((await drawn([{ mesh: cube, material: { opacity: 0.5 } }, behind], front)).strokes)).toBeCloseTo(
      1200,
      1,
    );
    expect(lengthOf((await drawn([turnedAway, behind], front)).strokes)).toBeCloseTo(400, 1);
  });

  test('a mesh that is inside out, or mirrored, is drawn the same', async () => {
    for (const object of [
      { mesh: { ...cube, indices: cube.indices.toReversed() } },
      { mesh: cube, scale: [-1, 1, 1] },
    ]) {
      expect(lengthOf((await drawn([object], ortho(corner))).strokes)).toBeCloseTo(3 * threeEdges, 1);
    }
  });

  test("a model's wires are hidden like any line", async () => {
    const wire = {
      ...meshOf(
        [
          [-1.5, 0, -2],
          [1.5, 0, -2],
        ],
        [0, 1],
      ),
      topology: 'lines',
    };
    const assets = { models: { a: { nodes: [{ wires: [{ mesh: wire }] }] } } };
    const wires = ofKind(await drawn([cube, { file: 'a' }], front, { ...dashed, assets }), 'wire');
    expect(wires.map((stroke) => `${stroke.hidden} ${Math.round(lengthOf([stroke]))}`)).toEqual([
      'true 200',
      'false 50',
      'false 50',
    ]);
  });
});

describe('pens', () => {
  test('widths, colours and dashes follow `lines`', async () => {
    const lines = {
      width: 2,
      color: '#112233',
      silhouettes: { width: '1%' },
      creases: { color: 'surface' },
      darken: 0.5,
      hidden: { width: 0.5, dash: [5, '1%'] },
    };
    const drawing = await drawn([{ mesh: cube, material: { color: '#804020' } }], ortho(corner), { lines });
    expect(ofKind(drawing, 'silhouette')).toMatchObject([{ width: 4, color: '#112233' }]);
    expect(visible(drawing)[0]).toMatchObject({ kind: 'crease', width: 2, color: '#402010' });
    expect(hidden(drawing)[0]).toMatchObject({ width: 0.5, color: '#112233', dash: [5, 4] });
  });

  test('a width in scene units shrinks with distance', async () => {
    const camera = { position: [0, 0, 0], target: [0, 0, -1], fov: 90 };
    const squares = [-2, -4].map((z, i) => box([i - 1, 0, z - 1], [i - 0.5, 0.5, z], [1]));
    const { strokes } = await drawn(squares, camera, { lines: { width: { world: 0.1 } } });
    expect(strokes.map(({ width }) => Math.round(width * 100) / 100).toSorted((a, b) => a - b)).toEqual([5, 10]);
  });

  test('a material with no lines still hides', async () => {
    const drawing = await drawn(
      [{ mesh: cube, material: { lines: false } }, box([0, -0.5, -3], [1.5, 0.5, -2])],
      front,
    );
    expect(lengthOf(drawing.strokes)).toBeCloseTo(200, 1);
  });

  test('wobble wanders within its reach, and keeps an outline closed', async () => {
    const toTrue = distanceTo((await drawn([cube], front)).strokes);
    const { strokes } = await drawn([cube], front, { lines: { wobble: 1 } });
    const farthest = Math.max(...samplesOf(strokes, 2).map(toTrue));
    expect(strokes).toMatchObject([{ closed: true }]);
    expect(farthest / (0.006 * SIDE)).toSatisfy((share) => share > 0.5 && share < 1.5);
  });
});
