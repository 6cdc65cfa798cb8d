import { expect, test } from 'vitest';
import { boundsOf } from '../../src/math/bounds.ts';
import { flatten } from '../../src/scene/flatten.ts';
import { framingPoints } from '../../src/scene/framing-points.ts';
import { makeShape } from '../../src/scene/shapes/shapes.ts';
import { cube, cubeTriangles, load, near, squareObj, toObj } from '../loaders/support.ts';

const block = (at, scale = 1) =>
  cubeTriangles.flat().flatMap((i) => cube.points[i].map((x, axis) => at[axis] + x * scale));
const CUBE = block([0, 0, 0]);
const meshOf = (...lists) => ({ positions: lists.flat() });
const framed = (scene) => Object.values(boundsOf(framingPoints(flatten(scene), false))).flat();
const inModel = (...nodes) => ({ objects: [{ file: 'm' }], assets: { models: { m: { nodes } } } });
const beside = (object, assets?) => ({ objects: [{ mesh: meshOf(CUBE) }, object], assets });
const collider = (material) => ({ shape: 'box', scale: 60, material });
const images = { clear: { width: 1, height: 1, data: Uint8Array.of(9, 9, 9, 0) } };
const cloud = (positions) => ({
  wires: [
    {
      mesh: {
        topology: 'points',
        positions: Float32Array.from(positions),
        indices: Uint32Array.from({ length: positions.length / 3 }, (_, i) => i),
      },
    },
  ],
});
const lattice = Array.from({ length: 16 ** 3 }, (_, i) => [i % 16, (i >> 4) % 16, i >> 8].map((x) => x / 10)).flat();

test.each([
  ['a facet at one point', { objects: [{ mesh: meshOf(CUBE, Array(9).fill(3)) }] }],
  ['a facet along a line', { objects: [{ mesh: meshOf(CUBE, [0, 0, 0, 10, 20, 30, 30, 60, 90]) }] }],
  ['an object scaled to nothing', beside({ shape: 'box', scale: 0, position: [3, 0, 0] })],
  ['an object scaled to a line', beside({ shape: 'box', scale: [40, 0, 0] })],
  ['an object scaled to almost nothing', beside({ shape: 'box', scale: 1e-6, position: [3, 0, 0] })],
  ['an opacity of 0', beside(collider({ opacity: 0 }))],
  ['a mask that cuts all away', beside(collider({ alphaMode: 'mask', opacity: 0.4 }))],
  ['a wholly clear texture', beside(collider({ alphaMode: 'blend', colorMap: 'clear' }), { images })],
  [
    'a part of a mesh with vertex alpha 0',
    {
      objects: [
        {
          mesh: {
            ...meshOf(CUBE, block([-9, -9, -9], 20)),
            colors: Array.from({ length: 72 }, (_, i) => [1, 1, 1, Number(i < 36)]).flat(),
          },
          material: { alphaMode: 'blend' },
        },
      ],
    },
  ],
  ['a speck of its own', beside({ shape: 'sphere', scale: 0.05, position: [0, 300, 0] })],
  [
    'specks within the mesh',
    { objects: [{ mesh: meshOf(CUBE, block([1e5, 0, 0], 0.05), block([-40, 40, 9], 0.01)) }] },
  ],
  ['strays in a point cloud', inModel(cloud([...lattice, 500, 0, 0, 0, -90, 70]))],
])('%s is left out of the framing', (_, scene) => expect(framed(scene)).toEqual(near([0, 0, 0, 1.5, 1.5, 1.5])));

test('a facet of no area is found among thousands', () => {
  const { positions, indices } = makeShape('sphere', 96);
  const last = positions.length / 3;
  const mesh = { positions: [...positions, 0, 0, 4], indices: [...indices, last, last, last] };
  expect(framed({ objects: [{ mesh }] })[5]).toBeCloseTo(boundsOf(positions).max[2], 1);
});

test.each([
  ['a far thing as large as the first', { objects: [{ mesh: meshOf(CUBE, block([500, 0, 0])) }] }, 501.5],
  ['a small thing nearby', { objects: [{ mesh: meshOf(CUBE, block([4, 0, 0], 0.01)) }] }, 4.015],
  ['a faint thing', beside({ mesh: meshOf(block([9, 0, 0])), material: { opacity: 0.02 } }), 10.5],
  [
    'a small thing that is part of the mesh’s neighbour',
    { objects: [{ mesh: meshOf(CUBE, block([50, 0, 0], 0.01)) }, { mesh: meshOf(block([0, 0, 0], 30)) }] },
    50.015,
  ],
  ['every point of a sparse cloud', inModel(cloud([0, 0, 0, 0.001, 0, 0, 90, 0, 0, 40, 40, 0])), 90],
])('%s is framed', (_, scene, right) => expect(framed(scene)[3]).toBeCloseTo(right, 3));

test('a file with a speck loads with a warning that says where it is', async () => {
  const obj = `${toObj(cube.points, cube.quads)}o crumb\nv 700 0 0\nv 700.01 0 0\nv 700 0.01 0\nf -3 -2 -1\n`;
  expect((await load({ 'a.obj': obj })).warnings).toEqual([
    'a.obj: a speck far from all else is left out of the framing: it is in "crumb", at (700, 0, 0)',
  ]);
});

test('a file in which nothing can be seen loads with a warning that says why', async () => {
  const files = { 'a.obj': squareObj(), 'a.mtl': 'newmtl paint\nd 0' };
  expect((await load(files)).warnings).toEqual([expect.stringMatching(/^a.obj: nothing can be seen: .*transparent/)]);
});
