import { describe, expect, test } from 'vitest';
import { poseModel } from '../../../src/animation/pose.ts';
import { atCorners, isCube, load, near, refusal, windings } from '../support.ts';
import { GltfBuilder, glb, packedCube } from './gltf-builder.ts';

const open = (build) => load(glb(build));
const isSquare = { triangles: 2, area: expect.closeTo(4, 5), warnings: [] };
const SQUARE = [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0];
const QUARTER_TURN = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
const plain = new GltfBuilder();
plain.square();

describe('containers', () => {
  test.each(
    Object.entries({
      GLB: { 'a.glb': plain.glb() },
      'GLB at an odd offset, with bytes after it': {
        'a.glb': Buffer.concat([Buffer.alloc(1), plain.glb(), Buffer.alloc(5)]).subarray(1),
      },
      'a data URI, after a byte-order mark': { 'a.gltf': `\uFEFF${plain.text()}` },
      'UTF-16': { 'a.gltf': Buffer.from(`\uFEFF${plain.text()}`, 'utf16le') },
      'a percent-encoded name': { 'x/a.gltf': plain.text('../my%20d%C3%A4ta.bin'), 'my däta.bin': plain.data },
      'a name that should have been encoded': { 'a.gltf': plain.text('100% #1.bin'), '100% #1.bin': plain.data },
    }),
  )('%s', async (_, files) => expect(await load(files)).toMatchObject(isSquare));

  test.each(['draco', 'meshopt'])('%s', async (method) => {
    expect(await load({ 'a.glb': await packedCube(method) })).toMatchObject({
      ...isCube,
      area: expect.closeTo(13.5, 2),
    });
  });

  test('meshopt under its Khronos name', async () => {
    const file = (await packedCube('meshopt')).toString('latin1').replaceAll('EXT_meshopt', 'KHR_meshopt');
    expect(await load({ 'a.glb': Buffer.from(file, 'latin1') })).toMatchObject(isCube);
  });

  test.each(['draco', 'meshopt'])('damaged %s data is refused', async (method) => {
    const file = await packedCube(method);
    const start = 28 + file.readUInt32LE(12);
    expect(await refusal({ 'a.glb': file.fill(255, start) })).toMatch(
      new RegExp(`^a\\.glb: .*its ${method} data is damaged`, 'i'),
    );
  });
});

describe('accessors', () => {
  test('interleaved and quantised', async () => {
    const { mesh } = await open((b) => {
      const rows = [
        [-32768, -32767, 0, 0, 0, 0],
        [32767, -32767, 0, 0, 255, 0],
        [32767, 32767, 0, 0, -1, 0],
        [-32767, 32767, 0, 0, 0, 0],
      ];
      const bufferView = b.view(Int16Array.from(rows.flat()), { byteStride: 12 });
      const common = { bufferView, count: 4, normalized: true };
      const POSITION = b.add('accessors', { ...common, type: 'VEC3', componentType: 5122 });
      const TEXCOORD_0 = b.add('accessors', { ...common, type: 'VEC2', componentType: 5121, byteOffset: 8 });
      b.square({ attributes: { POSITION, TEXCOORD_0 } });
    });
    expect(atCorners(mesh, 'positions').slice(0, 3).flat()).toEqual(SQUARE.slice(0, 9));
    expect(atCorners(mesh, 'uvs').slice(0, 3)).toEqual([
      [0, 0],
      [1, 0],
      [1, 1],
    ]);
  });

  test('sparse, over data at an offset and over nothing', async () => {
    const { mesh } = await open((b) => {
      const sparse = (index, value) => ({
        count: 1,
        indices: { bufferView: b.view(Uint8Array.of(index)), componentType: 5121 },
        values: { bufferView: b.view(Float32Array.from(value)) },
      });
      const POSITION = b.accessor('VEC3', [9, 9, 9, ...SQUARE], {
        byteOffset: 12,
        count: 4,
        sparse: sparse(2, [5, 6, 0]),
      });
      const COLOR_0 = b.add('accessors', {
        type: 'VEC3',
        componentType: 5126,
        count: 4,
        sparse: sparse(1, [1, 0.5, 0]),
      });
      b.square({ attributes: { POSITION, COLOR_0 } });
    });
    expect(atCorners(mesh, 'positions').slice(0, 3)).toEqual([
      [-1, -1, 0],
      [1, -1, 0],
      [5, 6, 0],
    ]);
    expect(atCorners(mesh, 'colors').slice(0, 2)).toEqual([
      [0, 0, 0, 1],
      [1, 0.5, 0, 1],
    ]);
  });
});

describe('primitives', () => {
  test.each([
    ['a strip', 5, [0, 1, 3, 2]],
    ['a strip that is stitched to itself', 5, [0, 1, 3, 3, 1, 1, 2, 3]],
    ['a fan', 6, [0, 1, 2, 3]],
    ['a fan with no indices', 6, undefined],
  ])('%s', async (_, mode, order) => {
    const loaded = await open((b) =>
      b.square({ primitive: { mode, indices: order && b.accessor('SCALAR', Uint8Array.from(order)) } }),
    );
    expect(loaded.area).toBe(4);
    if (order?.length !== 8) expect(windings(loaded.mesh)).toEqual(Array(2).fill(near([0, 0, 1])));
  });

  test('with no normals, faces are flat however slight the fold', async () => {
    const { mesh } = await open((b) => b.square({ attributes: { POSITION: b.accessor('VEC3', SQUARE.with(5, 0.1)) } }));
    expect(atCorners(mesh, 'normals')).toEqual(windings(mesh).flatMap((n) => Array(3).fill(near(n))));
  });

  test('normals are brought to unit length, and a zero one is replaced', async () => {
    const { mesh } = await open((b) =>
      b.square({ attributes: { NORMAL: b.accessor('VEC3', [0, 3, 4, 0, 0, 0, 0, 3, 4, 0, 3, 4]) } }),
    );
    expect(atCorners(mesh, 'normals').slice(0, 2)).toEqual([near([0, 0.6, 0.8]), near([0, 0, 1])]);
  });

  test('a primitive keeps only the vertices that it uses', async () => {
    const { bounds } = await open((b) =>
      b.square({ attributes: { POSITION: b.accessor('VEC3', [...SQUARE, 50, 50, 50]), TEXCOORD_0: undefined } }),
    );
    expect(bounds.max).toEqual([1, 1, 0]);
  });
});

describe('nodes', () => {
  test('transforms nest, whatever the order of the nodes, and a shared mesh is read once', async () => {
    const { bounds, parts, objects } = await open((b) => {
      const child = b.square({ node: { translation: [3, 0, 0], scale: [2, 1, 1] } });
      b.add('nodes', { children: [child], mesh: 0, rotation: QUARTER_TURN, translation: [0, 0, 7] });
    });
    expect(bounds).toEqual({ min: near([-1, -1, 7]), max: near([1, 5, 7]) });
    expect(parts[0].mesh).toBe(parts[1].mesh);
    expect(objects).toBe(2);
  });

  test.each([
    ['turned', [0, 2, 0, 0, 0, 0, 3, 0, 4, 0, 0, 0, 6_000_000.125, 6, 7, 1]],
    ['mirrored', [0, 2, 0, 0, 3, 0, 0, 0, 0, 0, 4, 0, 5, 6, 7, 1]],
    ['flattened', [0, 2, 0, 0, -3, 0, 0, 0, 0, 0, 0, 0, 5, 6, 7, 1]],
    ['collapsed', [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 5, 6, 7, 1]],
  ])('a %s matrix is kept', async (_, matrix) => {
    const { model } = await open((b) => b.square({ node: { matrix } }));
    expect([...poseModel(model, undefined, 0).world[0]]).toEqual(near(matrix, 8));
  });

  test('only the default scene is shown, without what is hidden', async () => {
    const { objects, bounds } = await open((b, json) => {
      const [first, second, hidden] = [0, 10, 20].map((x) => b.square({ node: { translation: [x, 0, 0] } }));
      const veil = b.add('nodes', { children: [hidden], extensions: { KHR_node_visibility: { visible: false } } });
      Object.assign(json, { scene: 1, scenes: [{ nodes: [first] }, { nodes: [second, veil] }] });
    });
    expect([objects, bounds.min[0]]).toEqual([1, 9]);
  });

  test('EXT_mesh_gpu_instancing applies before the node’s transform', async () => {
    const { triangles, objects, bounds } = await open((b) => {
      const attributes = {
        TRANSLATION: b.accessor('VEC3', [0, 0, 0, 5, 0, 0]),
        SCALE: b.accessor('VEC3', [1, 1, 1, 2, 1, 1]),
      };
      b.square({ node: { rotation: QUARTER_TURN, extensions: { EXT_mesh_gpu_instancing: { attributes } } } });
    });
    expect([triangles, objects, bounds.max]).toEqual([4, 2, near([1, 7, 0])]);
  });

  test('a mesh far from its origin is moved to it, and stays where it was', async () => {
    const { mesh, bounds } = await open((b) =>
      b.square({
        attributes: {
          POSITION: b.accessor(
            'VEC3',
            SQUARE.map((x) => x + 1e6),
          ),
        },
        node: { scale: [2, 2, 2] },
      }),
    );
    expect(Math.max(...mesh.positions)).toBe(1);
    expect(bounds.min).toEqual([2e6 - 2, 2e6 - 2, 2e6]);
  });

  test('cameras and lights are kept, in the scene file’s units, and not used unasked', async () => {
    const withLight = (light) =>
      open((b, json) => {
        b.square();
        json.cameras = [
          { type: 'perspective', perspective: { yfov: Math.PI / 3, znear: 1 } },
          { name: 'plan', type: 'orthographic', orthographic: { ymag: 3 } },
        ];
        json.extensions = { KHR_lights_punctual: { lights: [light] } };
        b.add('nodes', { camera: 1 });
        b.add('nodes', {
          name: 'eye',
          camera: 0,
          translation: [0, 0, 10],
          extensions: { KHR_lights_punctual: { light: 0 } },
        });
      });
    const { model, scene } = await withLight({
      type: 'spot',
      intensity: 100 * Math.PI,
      range: 50,
      spot: { outerConeAngle: Math.PI / 6 },
    });
    expect(model.cameras).toEqual([
      { name: 'eye', node: 2, fov: expect.closeTo(60) },
      { name: 'plan', node: 1, orthoHeight: 6 },
    ]);
    const [spot] = model.lights;
    expect(spot).toMatchObject({ type: 'spot', range: 50, innerAngle: 0, outerAngle: expect.closeTo(30) });
    expect(spot.intensity / (spot.attenuation[2] * 10 ** 2)).toBeCloseTo(1);
    expect(scene.objects).toEqual([{ file: 'a.glb' }]);
    const sun = async (intensity) => (await withLight({ type: 'directional', intensity })).model.lights[0].intensity;
    expect([await sun(Math.PI / 2), await sun(50_000)]).toEqual(near([0.5, 1]));
  });
});

test('weights of several sets are joined, and sum to 1', async () => {
  const { mesh } = await open((b) => {
    const four = (values) => b.accessor('VEC4', Uint8Array.from(Array(4).fill(values).flat()));
    const weights = (values) => b.accessor('VEC4', Array(4).fill(values));
    b.add('skins', { joints: [b.add('nodes', {}), b.add('nodes', {})] });
    b.square({
      node: { skin: 0 },
      attributes: {
        JOINTS_0: four([0, 99, 0, 0]),
        WEIGHTS_0: weights([1, 0, 0, 0]),
        JOINTS_1: four([1, 0, 0, 0]),
        WEIGHTS_1: weights([3, 0, 0, 0]),
      },
    });
  });
  expect(atCorners(mesh, 'joints')[0]).toEqual([0, 0, 0, 0, 1, 0, 0, 0]);
  expect(atCorners(mesh, 'weights')[0]).toEqual([0.25, 0, 0, 0, 0.75, 0, 0, 0]);
});

/** A square, and then a change to its JSON. */
const changed = (change) =>
  glb((b, json) => {
    b.square();
    change(json, b);
  });
const set = (path, value) =>
  changed((json) => {
    const keys = path.split('.');
    keys.slice(0, -1).reduce((inner, key) => inner[key], json)[keys.at(-1)] = value;
  });

test.each([
  [set('extensionsUsed', ['KHR_materials_sheen']), 'a.glb: extension "KHR_materials_sheen" is not drawn'],
  [set('extensionsRequired', ['KHR_materials_clearcoat']), 'a.glb: extension "KHR_materials_clearcoat" is not drawn'],
  [set('extensionsRequired', ['EXT_lights_image_based']), 'a.glb: extension "EXT_lights_image_based" is not drawn'],
  [changed((_, b) => b.square({ attributes: { POSITION: undefined } })), 'has no POSITION'],
  [
    changed((_, b) => b.square({ attributes: { POSITION: b.accessor('VEC3', SQUARE.with(0, Number.NaN)) } })),
    'left out 2 triangles',
  ],
  [set('nodes.0.matrix', [1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]), 'a.glb: nodes[0]: its matrix has a shear'],
])('warning %#', async (files, warning) => {
  expect(await load(files)).toMatchObject({ triangles: 2, warnings: [expect.stringContaining(warning)] });
});

test.each([
  [{ 'a.glb': plain.glb().subarray(0, 99) }, /the file is cut off: its header says \d+ bytes, but it has 99/],
  [{ 'a.gltf': '{\n  "asset": {,' }, /^a\.gltf:2:13: not valid JSON/],
  [{ 'a.gltf': plain.text('gone.bin') }, /^a\.gltf: buffers\[0\]: cannot read buffer "gone\.bin": no such file/],
  [
    { 'a.gltf': plain.text('b.bin'), 'b.bin': plain.data.subarray(0, 50) },
    /buffers\[0\]: should have 92 bytes, but "b\.bin" has 50/,
  ],
  [{ 'a.gltf': plain.text('data:;base64,!!') }, /buffers\[0\]: its data is not valid base64/],
  [set('asset.version', '1.0'), /is glTF "1\.0", and only glTF 2 is read/],
  [set('asset.minVersion', '2.1'), /needs glTF "2\.1"/],
  [set('extensionsRequired', ['ACME_texture_jpeg2000']), /^a\.glb: extensionsRequired: needs "ACME_texture_jpeg2000"/],
  [set('extensionsRequired', ['KHR_materials_displacement']), /needs "KHR_materials_displacement"/],
  [set('extensionsRequired', ['KHR_materials_sheen', 'ACME_mesh_packing']), /needs "ACME_mesh_packing", which/],
  [set('nodes.0.mesh', 3), /^a\.glb: nodes\[0\]\.mesh: names meshes\[3\], but the file has 1/],
  [set('nodes.0.scale', [1, 1]), /nodes\[0\]\.scale: expected a list whose length is 3, but found 2/],
  [set('accessors.0.count', undefined), /accessors\[0\]\.count: is required/],
  [set('accessors.0.count', 5), /accessors\[0\]: its 5 elements end at byte 60, but bufferViews\[0\] has 48/],
  [set('accessors.0.type', 'VEC2'), /attributes\.POSITION: accessors\[0\] holds VEC2/],
  [set('accessors.0.count', 3), /primitives\[0\]\.indices: uses vertex 3, but there are 3/],
  [set('accessors.1.count', 3), /TEXCOORD_0: has 3 elements, but POSITION has 4/],
  [set('bufferViews.2.byteOffset', 88), /bufferViews\[2\]: ends at byte 100, but buffers\[0\] has 92/],
  [
    set('accessors.0.sparse', {
      count: 1,
      indices: { bufferView: 2, byteOffset: 1, componentType: 5123 },
      values: { bufferView: 0 },
    }),
    /replaces element 256, but there are 4/,
  ],
  [changed((_, b) => b.animate(0, 'scale', [1, 0], [1, 1, 1, 2, 2, 2])), /samplers\[0\]\.input: key 1 is earlier/],
  [
    changed((_, b) => b.animate(0, 'scale', [0, 1], [1, 1, 1, 2, 2, 2], 'CUBICSPLINE')),
    /has 6 numbers, but 2 keys need 18/,
  ],
  [
    changed((_, b) =>
      b.square({
        node: { skin: b.add('skins', { joints: [0] }) },
        attributes: {
          JOINTS_0: b.accessor('VEC4', new Uint8Array(16).fill(4)),
          WEIGHTS_0: b.accessor('VEC4', Array(16).fill(1)),
        },
      }),
    ),
    /nodes\[1\]: its mesh uses joint 4, but skins\[0\] has 1/,
  ],
])('broken file %# is refused', async (files, message) => expect(await refusal(files)).toMatch(message));
