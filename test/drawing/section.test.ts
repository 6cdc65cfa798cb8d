import { expect, test } from 'vitest';
import {
  box,
  corner,
  cube,
  drawn,
  hidden,
  lengthOf,
  merged,
  ofKind,
  ortho,
  pairs,
  SCALE,
  tube,
  visible,
} from './figures.ts';

const half = { normal: [0, 0, 1], point: [0, 0, 0] };
const cutOf = (objects, section = half, more = {}) => drawn(objects, ortho(section.normal), { section, ...more });

/** In the scene's units. Holes run the other way round. */
function areaOf({ outlines }) {
  const twice = outlines
    .map(pairs)
    .flatMap((points) => points.map(([x, y], i) => x * points.at(i - 1)[1] - y * points.at(i - 1)[0]));
  return Math.round((100 * Math.abs(twice.reduce((sum, value) => sum + value))) / 2 / SCALE ** 2) / 100;
}
const areasOf = async (...args) => (await cutOf(...args)).cuts.map(areaOf);

test('a tube is cut to a ring, which is outlined and hatched', async () => {
  const drawing = await cutOf([tube], { normal: [0, 1, 0], point: [0, 0.3, 0] });
  const area = 0.75 * Math.PI;
  expect(areaOf(drawing.cuts[0])).toBeCloseTo(area, 1);
  expect(visible(drawing)).toMatchObject([
    { kind: 'section', closed: true },
    { kind: 'section', closed: true },
  ]);
  // Lines 5 pixels apart.
  expect((lengthOf(ofKind(drawing, 'hatch')) * 5) / (area * SCALE ** 2)).toBeCloseTo(1, 1);
});

test.each([
  ['through vertices and edges', [tube], half, [2]],
  ['through opposite edges of a cube', [cube], { normal: [1, 0, 1], point: [0, 0, 0] }, [5.66]],
  ['through three of its corners', [cube], { normal: [1, 1, 1], point: [1, 1, -1] }, [3.46]],
  ['in its front face', [cube], { ...half, point: [0, 0, 1] }, [4]],
  ['in its back face', [cube], { ...half, point: [0, 0, -1] }, []],
  ['clear of it', [cube], { ...half, point: [0, 0, 3] }, []],
  ['through overlapping shells of one mesh', [merged(cube, box([0, 0, -0.5], [1.5, 1.5, 0.5]))], half, [5.25]],
  ['through a cavity', [merged(cube, box([0.5, -0.5, -0.5], [-0.5, 0.5, 0.5]))], half, [3]],
  ['through a rod in a block', [cube, box([-1.5, -0.25, -0.25], [1.5, 0.25, 0.25])], half, [1.5, 3]],
  ['through two copies in one place', [cube, cube], half, [4]],
])('a plane %s', async (_, objects, section, areas) => {
  expect(await areasOf(objects, section)).toEqual(areas);
});

test('a small hole is bridged, and faces wound at random are no matter', async () => {
  const holed = { ...tube, indices: tube.indices.filter((_, i) => i < 96 * 6 || i >= 98 * 6) };
  const mixed = {
    ...tube,
    indices: tube.indices.map((vertex, i) => (Math.floor(i / 3) % 5 > 1 ? vertex : tube.indices[i + 2 - 2 * (i % 3)])),
  };
  for (const mesh of [holed, mixed])
    expect(await areasOf([mesh], { normal: [0, 1, 0], point: [0, 0, 0] })).toEqual([2.35]);
});

test('an open box gets the line of its cut, and no cap', async () => {
  const drawing = await cutOf([box([-1, -1, -1], [1, 1, 1], [0, 1, 2, 4, 5])]);
  expect(drawing.cuts).toEqual([]);
  expect(lengthOf(ofKind(drawing, 'section'))).toBeCloseTo(600, 1);
});

test('each part has its own angle of hatching, and a shared outline is drawn once', async () => {
  const drawing = await cutOf([-1.5, -0.5, 0.5].map((x) => box([x, -1, -1], [x + 1, 1, 1])));
  const angles = ofKind(drawing, 'hatch').map(({ part, points: [x0, y0, x1, y1] }) => {
    return `${part} ${Math.round(((Math.atan2(y0 - y1, x1 - x0) * 180) / Math.PI + 180) % 180)}`;
  });
  expect([...new Set(angles)].toSorted()).toEqual(['0 45', '1 135', '2 26']);
  expect(lengthOf(visible(drawing))).toBeCloseTo(1400, 0);
  expect(ofKind(await cutOf([cube], { ...half, hatch: false }), 'hatch')).toEqual([]);
});

test('what is left is drawn as a solid of that shape would be, from either side', async () => {
  for (const [from, cuts] of [
    [corner, 1],
    [corner.map((x) => -x), 0],
  ]) {
    const lines = { hidden: true };
    const cut = await drawn([cube], ortho(from), { section: half, lines });
    const solid = await drawn([box([-1, -1, -1], [1, 1, 0])], ortho(from), { lines });
    expect(cut.cuts.length).toBe(cuts);
    for (const pick of [visible, hidden]) expect(lengthOf(pick(cut))).toBeCloseTo(lengthOf(pick(solid)), 0);
  }
});
