import { describe, expect, test } from 'vitest';
import { load, near, png, RED, redPng, squareObj } from '../support.ts';

const painted = (statements, files = {}) =>
  load({ 'a.obj': squareObj(), 'a.mtl': `newmtl paint\n${statements}`, ...files });

test('colours are display values, except in Blender’s files, and no shading is chosen', async () => {
  const material = (await painted('Kd 1 0,5 0\nKs 0.5\nKe 0 0 1\nNs 2048\nillum 2')).materialOf();
  expect(material).toEqual({
    color: near([1, 0.21404, 0], 4),
    specular: near([0.04, 0.04, 0.04]),
    emissive: [0, 0, 1],
    shininess: 2048,
    roughness: 0,
  });
  const blender = await painted('', { 'a.mtl': '# Blender 4.2 MTL File\nnewmtl paint\nKd 1 0.5 0' });
  expect(blender.materialOf().color).toEqual([1, 0.5, 0]);
});

test.each([
  ['d 0.25', 0.25],
  ['d -halo 0.25', 0.25],
  ['d 0', 0],
  ['Tr 0', 1],
  ['Tr 1', 1],
  ['Tr 0.25', 0.75],
  ['Tr 0.25\nd 0.5', 0.5],
  ['Tr 0.25\nnewmtl solid\nTr 1', 0.25],
  ['Tr 0.25\nnewmtl solid\nTr 0', 0.75],
  ['Tr 0.25\nnewmtl both\nd 0.9\nTr 0.9', 0.25],
  ['Tr 1\nnewmtl solid\nTr 0', 1],
])('%j has opacity %d', async (statements, opacity) => {
  expect((await painted(statements)).materialOf().opacity ?? 1).toBe(opacity);
});

describe('maps', () => {
  test('options come before a name with spaces and numbers', async () => {
    const { materialOf, warnings } = await painted(
      'map_Kd -blendu on -s 2 4 1 -o 0.5 0.25 -mm 0 1 -clamp on 1 red.png',
      { '1 red.png': redPng },
    );
    // v′ = 4v + 0.25 upward is 1 − (4(1 − v) + 0.25) downward.
    expect(materialOf().colorMap).toEqual({ file: '1 red.png', wrap: 'clamp', scale: [2, 4], offset: [0.5, -3.25] });
    expect(warnings).toEqual([]);
  });

  test('a map replaces a grey Kd, and is tinted by any other', async () => {
    const colorWith = async (kd) => (await painted(`Kd ${kd}\nmap_Kd r.png`, { 'r.png': redPng })).materialOf().color;
    expect([await colorWith('0 0 0'), await colorWith('0 1 1')]).toEqual([
      [1, 1, 1],
      [0, 1, 1],
    ]);
  });

  test('map_d becomes the colour map’s alpha', async () => {
    const files = {
      'r.png': redPng,
      'd.png': png(2, 1, (x) => [255 * x, 255 * x, 255 * x, 255]),
      'soft.png': png(1, 1, () => [9, 9, 9, 128]),
    };
    const cut = await painted('map_Kd r.png\nmap_d d.png', files);
    expect(cut.materialOf().alphaMode).toBe('mask');
    expect([...cut.imageOf('colorMap').data]).toEqual([255, 0, 0, 0, ...RED]);
    expect((await painted('map_Kd soft.png\nmap_d soft.png', files)).materialOf().alphaMode).toBe('blend');
  });

  test('roughness and metalness maps become one', async () => {
    const grey = (level) => png(1, 1, () => [level, level, level, 255]);
    const { imageOf } = await painted('map_Pr r.png\nmap_Pm m.png', { 'r.png': grey(10), 'm.png': grey(20) });
    expect([...imageOf('roughnessMetallicMap').data.subarray(1, 3)]).toEqual([10, 20]);
  });

  test('a bump map is used if it holds normals', async () => {
    const files = { 'n.png': png(1, 1, () => [128, 128, 255, 255]), 'h.png': png(1, 1, () => [99, 99, 99, 255]) };
    expect((await painted('map_Bump -bm 0.5 n.png', files)).materialOf()).toEqual({
      normalMap: { file: 'n.png' },
      normalScale: 0.5,
    });
    expect((await painted('bump h.png', files)).warnings).toEqual([
      'a.mtl:2: "h.png" is a height map, and only normal maps are drawn',
    ]);
  });
});

describe('libraries', () => {
  const two = `${squareObj('LIBRARIES')}usemtl other\nf 1 2 3\n`;
  const libraries = { 'a b.mtl': 'newmtl paint\nKd 1 0 0', 'c.mtl': 'newmtl other\nKd 0 1 0\nnewmtl paint\nKd 0 0 1' };
  test.each(['a b.mtl c.mtl', 'a b.mtl\nmtllib c.mtl', '"a b.mtl" "c.mtl"', 'A B.MTL ./c.mtl # two'])(
    'mtllib %j',
    async (names) => {
      const { materialOf, warnings } = await load({ 'a.obj': two.replace('LIBRARIES', names), ...libraries });
      expect([materialOf(0).color, materialOf(1).color, warnings]).toEqual([[1, 0, 0], [0, 1, 0], []]);
    },
  );

  test('a name matches across encodings, and may be any text', async () => {
    for (const name of ['grün #2', '__proto__']) {
      const { materialOf } = await load({
        'a.obj': Buffer.from(squareObj('a.mtl', name), 'latin1'),
        'a.mtl': Buffer.from(`\uFEFFnewmtl ${name}\rKd 0 1 0`, 'utf16le'),
      });
      expect(materialOf().color).toEqual([0, 1, 0]);
    }
  });

  test('a library that was renamed with its model is found', async () => {
    const { materialOf, warnings } = await load({
      'new.obj': squareObj('old.mtl'),
      'new.mtl': 'newmtl paint\nKd 1 0 0',
    });
    expect(materialOf().color).toEqual([1, 0, 0]);
    expect(warnings.join()).toMatch(/old\.mtl.*new\.mtl/);
  });
});

test.each([
  [{ 'a.obj': squareObj('gone.mtl'), 'a.mtl': '' }, 'a.obj: cannot read material library "gone.mtl": no such file'],
  [{ 'a.mtl': 'newmtl else' }, 'a.obj: material "paint" is in no material library'],
  [{ 'a.mtl': 'newmtl paint\nmap_Kd gone.png' }, 'a.mtl:2: cannot read texture "gone.png": no such file'],
  [{ 'a.mtl': 'newmtl paint\nmap_Kd bad.png', 'bad.png': redPng.subarray(0, 40) }, 'bad.png: cannot decode the image'],
  [{ 'a.mtl': 'newmtl paint\nKd red' }, 'a.mtl:2: expected a number, but found "red"'],
  [{ 'a.mtl': 'newmtl paint\ndisp far.png' }, 'a.mtl:2: disp "far.png" is not drawn'],
])('warning %# names what is missing, and the model loads', async (files, warning) => {
  expect(await painted('', files)).toMatchObject({ triangles: 2, warnings: [expect.stringContaining(warning)] });
});

test.each([
  ['Kd 0 0 0\nmap_Kd gone.png', [0.6, 0.6, 0.6]],
  ['Kd 0 0 0\nKe 1 1 1\nmap_Ke gone.png', [0.6, 0.6, 0.6]],
  ['Kd 1 0 0\nmap_Kd gone.png', [1, 0, 0]],
  ['Kd 0 0 0\nnorm gone.png', [0, 0, 0]],
])('with its map lost, %j has the colour %j', async (text, color) => {
  const { materialOf, warnings } = await load({ 'a.obj': squareObj(), 'a.mtl': `newmtl paint\n${text}` });
  expect(materialOf()).toEqual({ color });
  expect(warnings).toEqual([expect.stringContaining('cannot read texture "gone.png"')]);
});
