// Files, drawn on a real device and compared with their geometry.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createRenderer } from '../../src/node/renderer.ts';
import { plainDevice } from '../support/gpu.ts';
import { glb } from './formats/gltf-builder.ts';
import { cube, load, near, png, RED, squareObj, toObj } from './support.ts';

/** The picture shows −4 to 4 on each axis, at 8 pixels a unit. */
const [SIZE, UNIT] = [64, 8];
const [GREEN, BLUE, WHITE] = [
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
];
const CLEAR = [0, 0, 0, 0];

let renderer;
beforeAll(async () => {
  renderer = await createRenderer({ device: await plainDevice() });
});
afterAll(() => renderer.dispose());

async function draw(files, { view = 'final', camera = {}, time = undefined, ...more } = {}) {
  const { scene } = await load(files);
  await renderer.setScene({
    ...scene,
    camera: { position: [0, 0, 9], target: [0, 0, 0], orthoHeight: SIZE / UNIT, ...camera },
    background: 'transparent',
    lines: view === 'lines' && { width: 1 },
    time,
    ...more,
  });
  const { data } = await renderer.renderImage({ width: SIZE, height: SIZE, samples: 1, view });
  const pixel = (column, row) => [...data.subarray((row * SIZE + column) * 4, (row * SIZE + column + 1) * 4)];
  const points = Array.from({ length: SIZE * SIZE }, (_, i) => ({
    x: ((i % SIZE) + 0.5 - SIZE / 2) / UNIT,
    y: (SIZE / 2 - Math.floor(i / SIZE) - 0.5) / UNIT,
    color: pixel(i % SIZE, Math.floor(i / SIZE)),
  }));
  const covered = points.filter(({ color }) => color[3]);
  const [xs, ys] = [covered.map(({ x }) => x), covered.map(({ y }) => y)];
  const half = 0.5 / UNIT;
  return {
    data,
    at: (x, y) => pixel(Math.floor(SIZE / 2 + x * UNIT), Math.floor(SIZE / 2 - y * UNIT)),
    ink: points.filter(({ color }) => color[0] < 128),
    /** Left, bottom, right and top. */
    box: [Math.min(...xs) - half, Math.min(...ys) - half, Math.max(...xs) + half, Math.max(...ys) + half],
  };
}

const unlit = (pbrMetallicRoughness, more = {}) => ({
  pbrMetallicRoughness,
  extensions: { KHR_materials_unlit: {} },
  ...more,
});
const LARGE = { scale: [3, 3, 3] };
/** The ink within a square of this half side. */
const inside = (ink, reach) => ink.filter(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) < reach);
const lambert = (direction) => ({
  lights: [{ type: 'directional', direction }],
  objects: [{ file: 'a.glb', overrides: { '*': { shading: 'lambert', color: '#ffffff' } } }],
});
const srgb = (linear) => 255 * (1.055 * linear ** (1 / 2.4) - 0.055);

describe('alpha', () => {
  const holed = (alphaMode) =>
    glb((b) => {
      const index = b.texture(png(48, 48, (x, y) => [255, 0, 0, Math.hypot(x - 23.5, y - 23.5) < 12 ? 0 : 255]));
      b.square({ node: LARGE, material: unlit({ baseColorTexture: { index } }, { alphaMode }) });
    });

  test('a cut-out shows what is behind, and has a line all round its rim', async () => {
    const { at } = await draw(holed('MASK'));
    expect([at(0, 0), at(2.5, 0)]).toEqual([CLEAR, RED]);
    const rim = inside((await draw(holed('MASK'), { view: 'lines' })).ink, 2.5);
    for (const { x, y } of rim) expect(Math.abs(Math.hypot(x, y) - 1.5)).toBeLessThan(1.5 / UNIT);
    expect(new Set(rim.map(({ x, y }) => Math.floor((Math.atan2(y, x) * 12) / Math.PI))).size).toBe(24);
  });

  test('an opaque material ignores it', async () => expect((await draw(holed('OPAQUE'))).at(0, 0)).toEqual(RED));

  const veiled = (alpha) =>
    glb((b) => {
      b.square({ material: unlit({ baseColorFactor: [0, 1, 0, 1] }) });
      b.square({
        node: { ...LARGE, translation: [0, 0, 1] },
        material: unlit({ baseColorFactor: [1, 0, 0, alpha] }, { alphaMode: 'BLEND' }),
      });
    });

  test('a blended surface shows what is behind it, lines included', async () => {
    const { at } = await draw(veiled(0.5), { lines: { width: 1 } });
    expect(at(0, 0)).toEqual([srgb(0.5), srgb(0.5), 0, 255].map((x) => expect.closeTo(x, -0.7)));
    expect(at(0.95, 0)[1]).toBeLessThan(10);
    expect(at(2, 0)[3]).toBeCloseTo(128, -0.5);
  });

  test('a fully clear one leaves no line and no trace', async () => {
    const alone = glb((b) => b.square({ material: unlit({ baseColorFactor: [0, 1, 0, 1] }) }));
    for (const settings of [{ view: 'lines' }, { lines: { width: 1 } }]) {
      expect((await draw(veiled(0), settings)).data).toEqual((await draw(alone, settings)).data);
    }
  });

  test('nor does the clear part of a blended texture', async () => {
    const half = glb((b) => {
      const index = b.texture(
        png(2, 1, (x) => [255, 0, 0, x * 200]),
        { sampler: b.add('samplers', { magFilter: 9728, wrapS: 33071 }) },
      );
      b.square({ node: LARGE, material: unlit({ baseColorTexture: { index } }, { alphaMode: 'BLEND' }) });
    });
    expect((await draw(half, { view: 'lines' })).ink.filter(({ x }) => x < -0.25)).toEqual([]);
  });
});

describe('animation', () => {
  test.each([
    ['STEP', [0, 2], 0],
    ['LINEAR', [0, 2], 0.5],
    // A quarter of the way through 2 s, leaving at 4 a second: 2 · (3t² − 2t³) + 2 · 4 · t(1 − t)² = 23/16.
    ['CUBICSPLINE', [0, 0, 4, 0, 2, 0], 1.4375],
  ])('a node moves by %s keys', async (interpolation, xs, x) => {
    const files = glb((b) =>
      b.animate(
        b.square(),
        'translation',
        [0, 2],
        xs.map((value) => [value, 0, 0]),
        interpolation,
      ),
    );
    const { box } = await draw(files, { time: 0.5 });
    for (const [i, side] of [x - 1, -1, x + 1, 1].entries())
      expect(Math.abs(box[i] - side)).toBeLessThanOrEqual(0.5 / UNIT);
  });

  test('a child turns with its parent, and with no time is at rest', async () => {
    const files = glb((b) => {
      const parent = b.add('nodes', { children: [b.square({ node: { translation: [2, 0, 0] } })] });
      b.animate(parent, 'rotation', [0, 1], [0, 0, 0, 1, 0, 0, 0.99999, 0.00001]);
    });
    expect([(await draw(files, { time: 0.5 })).box, (await draw(files)).box]).toEqual([
      [-1, 1, 1, 3],
      [1, -1, 3, 1],
    ]);
  });

  const skinned = (b, weights, more = {}) => {
    const joints = [b.add('nodes', {}), b.add('nodes', { translation: [0, 1, 0] })];
    const inverseBindMatrices = b.accessor(
      'MAT4',
      [0, -1].flatMap((y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, y, 0, 1]),
    );
    const attributes = {
      JOINTS_0: b.accessor('VEC4', Uint8Array.from(Array(4).fill([0, 1, 0, 0]).flat())),
      WEIGHTS_0: b.accessor(
        'VEC4',
        weights.map((weight) => [1 - weight, weight, 0, 0]),
      ),
    };
    // The transform of a skinned mesh's own node has no effect.
    b.square({
      attributes,
      node: { skin: b.add('skins', { joints, inverseBindMatrices }), translation: [9, 9, 0] },
      ...more,
    });
    return joints[1];
  };

  test('a skin follows its joints by their weights', async () => {
    const files = glb((b) => b.animate(skinned(b, [0.25, 0.25, 1, 1]), 'translation', [0, 1], [0, 1, 0, 0, 5, 0]));
    expect((await draw(files, { time: 0.5 })).box).toEqual([-1, -0.5, 1, 3]);
  });

  test('a skin turns its normals', async () => {
    const files = glb((b) => b.animate(skinned(b, [1, 1, 1, 1]), 'rotation', [0], [0, 0.5, 0, Math.sqrt(0.75)]));
    expect((await draw(files, { time: 0, ...lambert([0, 0, -1]) })).at(0, 0)[0]).toBeCloseTo(srgb(0.5), -0.7);
  });

  const targets = (b) =>
    [
      [0, 0, 0, 2, 0, 0, 2, 0, 0, 0, 0, 0],
      [0, 0, 0, 0, 0, 0, 0, 4, 0, 0, 4, 0],
    ].map((offsets) => ({ POSITION: b.accessor('VEC3', offsets) }));

  test('morph targets add up, from the node’s weights or the clip’s', async () => {
    const files = glb((b) =>
      b.animate(
        b.square({ primitive: { targets: targets(b) }, node: { weights: [0.5, 0] } }),
        'weights',
        [0, 1],
        [0, 0, 0.5, 1],
      ),
    );
    expect([(await draw(files)).box, (await draw(files, { time: 0.5 })).box]).toEqual([
      [-1, -1, 2, 1],
      [-1, -1, 1.5, 3],
    ]);
  });

  test('morphing comes before skinning', async () => {
    const files = glb((b, json) => {
      const joint = skinned(b, [1, 1, 1, 1], { primitive: { targets: targets(b) } });
      json.meshes[0].weights = [1, 0];
      json.nodes[joint].scale = [0.5, 1, 1];
    });
    expect((await draw(files)).box).toEqual([-0.5, -1, 1.5, 1]);
  });

  test('flat normals follow a morph', async () => {
    const tilt = [1, -1, -1, 1].map((side) => [0, 0, side * Math.sqrt(3)]);
    const files = glb((b) =>
      b.square({ primitive: { targets: [{ POSITION: b.accessor('VEC3', tilt) }] }, node: { weights: [1] } }),
    );
    expect((await draw(files, lambert([0, 0, -1]))).at(0, 0)[0]).toBeCloseTo(srgb(0.5), -0.7);
  });
});

describe('sides', () => {
  const shown = async (node, doubleSided = false) =>
    (
      await draw(
        glb((b) => b.square({ node, material: { doubleSided } })),
        lambert([0, 0, -1]),
      )
    ).at(0, 0);

  test('a single-sided face shows from the front alone, and a double-sided one is lit from behind', async () => {
    const turned = { rotation: [0, 1, 0, 0] };
    expect([await shown({}), await shown(turned), await shown(turned, true)]).toEqual([WHITE, CLEAR, WHITE]);
  });

  test('a mirrored node keeps its front', async () => {
    const mirrored = [{ scale: [-1, 1, 1] }, { matrix: [1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] }];
    for (const node of mirrored) expect([await shown(node), await shown(node, true)]).toEqual([WHITE, WHITE]);
    expect(await shown({ scale: [1, 1, -1] })).toEqual(CLEAR);
  });

  test('so does a mirrored instance, beside a plain one, and each has its own outline', async () => {
    const files = glb((b) => {
      const attributes = {
        TRANSLATION: b.accessor('VEC3', [-1, 0, 0, 1, 0, 0]),
        SCALE: b.accessor('VEC3', [-1, 1, 1, 1, 1, 1]),
      };
      b.square({ material: {}, node: { extensions: { EXT_mesh_gpu_instancing: { attributes } } } });
    });
    const { at } = await draw(files, lambert([0, 0, -1]));
    expect([at(-1, 0), at(1, 0)]).toEqual([WHITE, WHITE]);
    expect(inside((await draw(files, { view: 'lines' })).ink, 0.5)).toHaveLength(UNIT);
  });

  test('a cube wound any way looks like one wound well', async () => {
    const camera = { position: [5, 4, 6], target: [0.75, 0.75, 0.75], orthoHeight: 3 };
    const picture = async (flipped) => {
      const triangles = cube.quads
        .flatMap(([a, b, c, d]) => [
          [a, b, c],
          [a, c, d],
        ])
        .map((face, i) => (flipped(i) ? face.reverse() : face));
      return [...(await draw({ 'a.obj': toObj(cube.points, triangles) }, { camera, lines: { width: 1 } })).data];
    };
    const well = await picture(() => false);
    for (const flipped of [() => true, (i) => i % 3 === 0]) {
      expect((await picture(flipped)).filter((byte, i) => Math.abs(byte - well[i]) > 2).length).toBeLessThan(8);
    }
  });

  test('a flat face has no line at a T-junction, a seam or a change of winding', async () => {
    const points = [
      [-3, -3],
      [0, -3],
      [0, 3],
      [-3, 3],
      [3, -3],
      [3, 0.5],
      [0, 0.5],
      [3, 3],
      [0, 3],
    ].map(([x, y]) => [x, y, x / 2]);
    const file = `${toObj(points, [
      [0, 1, 2],
      [0, 3, 2],
      [1, 4, 5, 6],
    ])}vt 0 0\nvt 1 1\nf 7/1 6/1 8/1\nf 7/2 9/2 8/2\n`;
    const { ink } = await draw({ 'a.obj': file }, { view: 'lines' });
    expect([inside(ink, 2.8).length, ink.length > 150]).toEqual([0, true]);
  });
});

describe('colours', () => {
  const quarters = png(2, 2, (x, y) => [RED, GREEN, BLUE, WHITE][y * 2 + x]);
  /** Top left, top right, bottom left and bottom right. */
  const corners = ({ at }) => [at(-1.5, 1.5), at(1.5, 1.5), at(-1.5, -1.5), at(1.5, -1.5)];
  const mapped = async (info, attributes = (_) => ({})) => {
    const files = glb((b) => {
      const index = b.texture(quarters, { sampler: b.add('samplers', { magFilter: 9728 }) });
      b.square({ node: LARGE, attributes: attributes(b), material: unlit({ baseColorTexture: { index, ...info } }) });
    });
    return corners(await draw(files));
  };
  const transformed = (transform) => mapped({ extensions: { KHR_texture_transform: transform } });

  test('a texture is upright', async () => expect(await mapped({})).toEqual([RED, GREEN, BLUE, WHITE]));

  test('it is scaled, then turned, then moved', async () => {
    expect(await transformed({ offset: [0.5, 0], scale: [0.5, 1] })).toEqual([GREEN, GREEN, WHITE, WHITE]);
    // A quarter turn takes (u, v) to (v, −u).
    expect(await transformed({ rotation: Math.PI / 2 })).toEqual([BLUE, RED, WHITE, GREEN]);
    expect(await transformed({ rotation: Math.PI / 2, scale: [0.5, 1], offset: [0, 0.5] })).toEqual([
      RED,
      RED,
      GREEN,
      GREEN,
    ]);
  });

  test('it may use the second set of coordinates', async () => {
    const second = (b) => ({ TEXCOORD_1: b.accessor('VEC2', [1, 0, 0, 0, 0, 1, 1, 1]) });
    expect([await mapped({ texCoord: 1 }, second), await mapped({}, second)]).toEqual([
      [WHITE, BLUE, GREEN, RED],
      [RED, GREEN, BLUE, WHITE],
    ]);
  });

  test('an OBJ’s texture is upright, and moves as its options say', async () => {
    const large = png(16, 16, (x, y) => [RED, GREEN, BLUE, WHITE][(y >> 3) * 2 + (x >> 3)]);
    const withOptions = async (options) => {
      const files = { 'a.obj': squareObj(), 'a.mtl': `newmtl paint\nmap_Kd ${options} q.png`, 'q.png': large };
      return corners(
        await draw(files, { objects: [{ file: 'a.obj', scale: 3, overrides: { '*': { shading: 'unlit' } } }] }),
      );
    };
    expect([await withOptions(''), await withOptions('-s 1 0.5')]).toEqual([
      [RED, GREEN, BLUE, WHITE],
      [BLUE, WHITE, BLUE, WHITE],
    ]);
  });

  test('vertex colours are linear, and multiply the material’s', async () => {
    const files = glb((b) => {
      const COLOR_0 = b.accessor('VEC4', Uint8Array.from([0, 255, 255, 0].flatMap((red) => [red, 255, 51, 255])), {
        normalized: true,
      });
      b.square({ node: LARGE, attributes: { COLOR_0 }, material: unlit({ baseColorFactor: [1, 0.5, 1, 1] }) });
    });
    const x = 0.5 / UNIT;
    expect((await draw(files)).at(x, 0)).toEqual(near([srgb(0.5 + x / 6), srgb(0.5), srgb(0.2), 255], -0.6));
  });
});

test('a model far from the origin is drawn as it is near it', async () => {
  const picture = async (origin) => {
    const file = toObj(
      cube.points.map((p) => p.map((x) => x / 100 + origin)),
      cube.quads,
    );
    const camera = {
      position: [0.05, 0.04, 0.06].map((x) => x + origin),
      target: Array(3).fill(origin + 0.0075),
      orthoHeight: 0.03,
    };
    return (await draw({ 'a.obj': file }, { camera, view: 'lines' })).ink;
  };
  const [close, far] = [await picture(0), await picture(5e6)];
  expect(close.length).toBeGreaterThan(100);
  expect(far.filter((p) => !close.some((q) => p.x === q.x && p.y === q.y)).length).toBeLessThan(5);
  expect(far.length).toBeCloseTo(close.length, -1);
});
