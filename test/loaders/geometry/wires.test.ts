import { expect, test } from 'vitest';
import { glb } from '../formats/gltf-builder.ts';
import { atCorners, load, near, ply, refusal, XYZ } from '../support.ts';

const POINTS = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];
const VERTICES = POINTS.map((point) => `v ${point.join(' ')}\n`).join('');
const vertex = { properties: XYZ, rows: POINTS };

const wiresOf = async (files) => (await load(files)).model.nodes.flatMap((node) => node.wires ?? []);
const inMode = (mode) =>
  glb((b) =>
    b.square({ attributes: { POSITION: b.accessor('VEC3', POINTS) }, primitive: { mode, indices: undefined } }),
  );
const withEdges = (format, properties, rows) => ({ 'a.ply': ply(format, { vertex, edge: { properties, rows } }) });

test.each([
  ['glTF points', inMode(0), 'points', [0, 1, 2, 3]],
  ['glTF lines', inMode(1), 'lines', [0, 1, 2, 3]],
  ['a glTF loop', inMode(2), 'lines', [0, 1, 1, 2, 2, 3, 3, 0]],
  ['a glTF strip', inMode(3), 'lines', [0, 1, 1, 2, 2, 3]],
  ['OBJ vertices alone', { 'a.obj': VERTICES }, 'points', [0, 1, 2, 3]],
  ['OBJ points', { 'a.obj': `${VERTICES}p 2 -1\nP 1` }, 'points', [1, 3, 0]],
  ['OBJ polylines', { 'a.obj': `${VERTICES}vt 0 0\nl 1/1 2/1 3/1\nl 4 1 # last` }, 'lines', [0, 1, 1, 2, 3, 0]],
  ['a PLY cloud', { 'a.ply': ply('binary_big_endian', { vertex }) }, 'points', [0, 1, 2, 3]],
  ['PLY edges', withEdges('ascii', ['int vertex1', 'int vertex2'], [[0, 2]]), 'lines', [0, 2]],
  [
    'PLY polylines',
    withEdges('binary_little_endian', ['list uchar int vertex_indices'], [[[3, 2, 1]]]),
    'lines',
    [3, 2, 2, 1],
  ],
])('%s', async (_, files, topology, corners) => {
  const wires = await wiresOf(files);
  expect(wires.map(({ mesh }) => mesh.topology)).toEqual([topology]);
  expect(atCorners(wires[0].mesh, 'positions')).toEqual(corners.map((i) => POINTS[i]));
});

test('a far cloud keeps its detail and colours, and loses points that are not finite', async () => {
  const { model, warnings } = await load({
    'a.obj': 'v 5000000.01 0 0 255 0 0\nv nan 0 0 0 0 0\nv 5000000.03 0 0 0 0 255\n',
  });
  const [{ translation, wires }] = model.nodes;
  expect(translation).toEqual(near([5000000.02, 0, 0]));
  expect([...wires[0].mesh.positions]).toEqual(near([-0.01, 0, 0, 0.01, 0, 0]));
  expect([...wires[0].mesh.colors]).toEqual([1, 0, 0, 1, 0, 0, 1, 1]);
  expect(warnings).toEqual(['a.obj: left out 1 point with coordinates that are not finite']);
});

test('the centres of Gaussian splats are points of their base colour', async () => {
  const properties = [...XYZ, 'float f_dc_0', 'float f_dc_1', 'float f_dc_2'];
  const full = Math.sqrt(Math.PI);
  const [{ mesh }] = await wiresOf({
    'a.ply': ply('ascii', { vertex: { properties, rows: [[0, 0, 0, full, -full, -9]] } }),
  });
  expect([...mesh.colors]).toEqual(near([1, 0, 0, 1]));
});

test('an OBJ line belongs to its object, and has its material', async () => {
  const { model } = await load({
    'a.obj': `mtllib a.mtl\n${VERTICES}o plate\nf 1 2 3\nl 3 4\no cable\nusemtl copper\nl 1 4\n`,
    'a.mtl': 'newmtl copper\nKd 1 0 0\n',
  });
  expect(model.nodes).toMatchObject([
    { name: 'plate', parts: [{}], wires: [{}] },
    { name: 'cable', wires: [{ material: 'copper' }] },
  ]);
  expect(model.materials.copper.color).toEqual([1, 0, 0]);
});

test('a PLY edge to a vertex that is not there is refused', async () => {
  expect(await refusal(withEdges('ascii', ['int vertex1', 'int vertex2'], [[0, 4]]))).toBe(
    'a.ply: an edge uses vertex 4, but they are numbered from 0 to 3',
  );
});
