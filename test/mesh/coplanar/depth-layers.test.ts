import { expect, test } from 'vitest';
import { boundsOf } from '../../../src/math/bounds.ts';
import { transformPoints } from '../../../src/math/matrix.ts';
import { selectVertices } from '../../../src/mesh/clean.ts';
import { findContacts } from '../../../src/mesh/coplanar/contacts.ts';
import { layerFaces, TOP_LAYER } from '../../../src/mesh/coplanar/depth-layers.ts';
import { withCreaseNormals } from '../../../src/mesh/normals.ts';
import { makeShape } from '../../../src/scene/shapes/shapes.ts';
import { transformMatrix } from '../../../src/scene/transform.ts';

const square = {
  positions: Float32Array.of(-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0),
  normals: Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1),
  indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
};
const sheet = (transform = {}, more = {}) => ({ mesh: square, transform, ...more });
const box = makeShape('box');
const HALF = boundsOf(box.positions).max[0];
const block = (transform = {}) => ({ mesh: box, transform, closed: true });

const surfacesOf = (things) =>
  things.map(({ transform = {}, ...thing }, order) => {
    const matrix = transformMatrix(transform);
    return {
      doubleSided: true,
      ...thing,
      order,
      matrix,
      bounds: boundsOf(transformPoints(matrix, thing.mesh.positions)),
    };
  });
const raised = (...things) =>
  layerFaces(findContacts(surfacesOf(things)))
    .map(({ face, back, layer }) => `${face.surface.order} ${back ? 'back' : 'front'} ${layer}`)
    .sort();

test.each([
  ['the smaller, though it comes first', [sheet({ scale: 0.5 }), sheet()], ['0 back 1', '0 front 1']],
  ['the later of equals', [sheet(), sheet({ position: [1, 0, 0] })], ['1 back 1', '1 front 1']],
  [
    'a label on a label',
    [sheet({ scale: 0.1, position: [0, 0, HALF] }), sheet({ scale: 0.2, position: [0, 0, HALF] }), block()],
    ['0 back 2', '0 front 2', '1 back 1', '1 front 1'],
  ],
  ['the front of each side of a wall', [sheet(), sheet({ rotation: [0, 180, 0] })], ['0 front 1', '1 front 1']],
  [
    'a mirrored face, whose front stays where it was',
    [sheet(), sheet({ scale: [-0.5, 0.5, 0.5] })],
    ['1 back 1', '1 front 1'],
  ],
  [
    'a label wound inward on a solid',
    [block(), sheet({ scale: 0.2, rotation: [0, 180, 0], position: [0, 0, HALF] })],
    ['1 back 1', '1 front 1'],
  ],
  [
    'whichever is a hair nearer',
    [sheet({ position: [0, 0, 0.001] }), sheet({ scale: 0.5 })],
    ['0 front 1', '1 back 1'],
  ],
])('the winner is %s', (_, things, expected) => expect(raised(...things)).toEqual(expected));

test.each([
  [
    'tiles that share an edge',
    [sheet({ rotation: [0, 0, 45] }), sheet({ rotation: [0, 0, 45], position: [Math.SQRT2, Math.SQRT2, 0] })],
  ],
  ['a lifted label', [sheet(), sheet({ scale: 0.5, position: [0, 0, 0.01] })]],
  ['crossing sheets', [sheet(), sheet({ rotation: [5, 0, 0] })]],
  ['stacked solids', [block(), block({ position: [0, 2 * HALF, 0] })]],
  [
    'a wall of one-sided faces',
    [sheet({}, { doubleSided: false }), sheet({ rotation: [0, 180, 0] }, { doubleSided: false })],
  ],
])('%s need nothing', (_, things) => expect(raised(...things)).toEqual([]));

test.each([
  ['share no vertices', 6, false],
  ['are small, and rounded to four digits', 60, true],
])('a wall is one face, and so loses to a label, though its triangles %s', (_, side, shared) => {
  const turn = { rotation: [20, 30, 10] };
  const grid = Array.from({ length: (side + 1) ** 2 }, (_, i) =>
    [i % (side + 1), Math.floor(i / (side + 1)), side / 2].map((x) => (2 * x) / side - 1),
  );
  const points = Array.from(transformPoints(transformMatrix(turn), grid.flat()), (x) => Number(x.toFixed(4)));
  const corners = grid.flatMap(([x, y], i) =>
    x < 1 && y < 1 ? [i, i + 1, i + side + 2, i, i + side + 2, i + side + 1] : [],
  );
  const smooth = withCreaseNormals({ positions: Float32Array.from(points), indices: Uint32Array.from(corners) }, 35);
  const mesh = shared
    ? smooth
    : selectVertices(
        smooth,
        smooth.indices,
        smooth.indices.map((_, i) => i),
      );
  expect(raised(sheet({ ...turn, scale: 0.6 }), { mesh })).toEqual(['0 back 1', '0 front 1']);
});

test('in a long row of overlapping faces, no two neighbours share a layer', () => {
  const row = surfacesOf(
    Array.from({ length: 40 }, (_, i) => sheet({ position: [1.5 * i, 0, 0] }, { doubleSided: false })),
  );
  const layers = Array(40).fill(0);
  for (const { face, layer } of layerFaces(findContacts(row))) layers[face.surface.order] = layer;
  expect(layers.filter((layer, i) => layer === layers[i - 1])).toEqual([]);
  expect(Math.max(...layers)).toBe(TOP_LAYER);
});

test('a curved wall is found, whether its sides are two meshes or one', () => {
  const outer = makeShape('sphere', 32);
  const reversed = outer.indices.slice().reverse();
  expect(raised({ mesh: outer, closed: true }, { mesh: { ...outer, indices: reversed } })).toEqual(['0 front 1']);
  const both = { ...outer, indices: Uint32Array.of(...outer.indices, ...reversed) };
  expect(raised({ mesh: both, varies: true })).toEqual(['0 front 1']);
  expect(raised({ mesh: outer, varies: true })).toEqual([]);
});

test('after a move, only the moved surface’s contacts are found', () => {
  const surfaces = surfacesOf([sheet(), sheet({ scale: 0.2 }), sheet({ scale: 0.2, position: [0.6, 0, 0] })]);
  const found = findContacts(surfaces, new Set([surfaces[2]]));
  expect(found.map(({ a, b }) => [a.surface.order, b.surface.order])).toEqual([[0, 2]]);
});
