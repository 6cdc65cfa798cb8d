import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Scanner } from '../../../src/loaders/parsing/scanner.ts';
import { atCorners, bytesOf, cube, cubeObj, isCube, load, near, refusal, toObj, windings } from '../support.ts';

const obj = (text) => load({ 'a.obj': text });
const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('however it was saved', () => {
  test.each(
    Object.entries({
      'a byte-order mark': `\uFEFF${cubeObj}`,
      'a byte-order mark where two files were joined': cubeObj.replace('\nv', '\n\uFEFFv'),
      'CR LF': cubeObj.replaceAll('\n', '\r\n'),
      CR: cubeObj.replaceAll('\n', '\r'),
      'no last line end': cubeObj.trimEnd(),
      'UTF-16': utf16(`\uFEFF${cubeObj}`),
      'UTF-16, big-endian': utf16(`\uFEFF${cubeObj}`).swap16(),
      'UTF-16 with no mark': utf16(cubeObj),
      'UTF-32': new Uint8Array(Uint32Array.from(`\uFEFF${cubeObj}`, (c) => c.codePointAt(0)).buffer),
      'decimal commas': cubeObj.replaceAll('.', ','),
      exponents: cubeObj.replaceAll('1.5', '+15.E-01'),
      'continued lines': cubeObj.replace(/^(\w \S+) /gm, '$1\\ \r\n  '),
      'tabs, indents and comments': cubeObj.replaceAll(' ', '\t ').replaceAll('\n', ' # C:\\models\\\n\n  '),
      'no-break spaces': cubeObj.replaceAll(' ', '\u00a0'),
      capitals: cubeObj.toUpperCase(),
      'zeros after the end': `${cubeObj}\x1a\0\0\0`,
      'faces before their vertices': toObj([], cube.quads) + toObj(cube.points, []),
      'weights on vertices': cubeObj.replace(/^v.*/gm, '$& 1.0'),
      'empty indices': cubeObj.replace(/^f.*/gm, (line) => line.replace(/\d/g, '$&//')),
    }),
  )('%s', async (_, text) => expect(await obj(text)).toMatchObject(isCube));

  test('names in Latin-1 and in UTF-8', async () => {
    for (const encoding of ['latin1', 'utf8']) {
      expect((await obj(Buffer.from(`o Tür\n${cubeObj}`, encoding))).model.nodes[0].name).toBe('Tür');
    }
  });

  test('numbers are read as JavaScript reads them', () => {
    const spellings = fc
      .double({ noNaN: true, min: -1e200, max: 1e200 })
      .chain((x) => fc.constantFrom(`${x}`, x.toExponential(9), x.toFixed(6)));
    const reads = (text) => {
      const error = Math.abs(new Scanner(bytesOf(text), 'a').number() - Number(text));
      expect(error).toBeLessThanOrEqual(1e-15 * Math.abs(Number(text)));
    };
    fc.assert(fc.property(spellings, reads), { seed: 1, numRuns: 1000 });
  });
});

describe('faces', () => {
  test('relative indices count back from where they stand', async () => {
    const text = `${TRIANGLE}vt 0.25 0\nf -3/-1 -2/-1 -1/-1\nv 0 0 1\nv 2 0 1\nv 0 2 1\nvt 0.5 1\nf -3/-1 -2/-1 -1/-1`;
    const { area, mesh } = await obj(text);
    expect(area).toBe(2.5);
    expect(atCorners(mesh, 'uvs')).toEqual([...Array(3).fill([0.25, 1]), ...Array(3).fill([0.5, 0])]);
  });

  test('a star of any shape, in any plane, keeps its area and its winding', () => {
    const radii = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 14 });
    const keeps = async (lengths, axis, sign) => {
      const step = (2 * Math.PI) / lengths.length;
      const turned = (p) => p.map((_, i) => p[(i + axis) % 3]);
      const points = lengths.map((r, i) => turned([r * Math.cos(i * step), sign * r * Math.sin(i * step), 0]));
      const { triangles, area, mesh } = await obj(toObj(points, [[...points.keys()]]));
      expect(triangles).toBe(points.length - 2);
      expect(area).toBeCloseTo(
        lengths.reduce((sum, r, i) => sum + (r * lengths.at(i - 1) * Math.sin(step)) / 2, 0),
        3,
      );
      for (const normal of atCorners(mesh, 'normals')) expect(normal).toEqual(near(turned([0, 0, sign])));
    };
    return fc.assert(fc.asyncProperty(radii, fc.nat(2), fc.constantFrom(1, -1), keeps), { seed: 2, numRuns: 200 });
  });

  test('a face with a hole, joined to it by a slit', async () => {
    const points = [
      [0, 0],
      [3, 0],
      [3, 3],
      [0, 3],
      [1, 1],
      [1, 2],
      [2, 2],
      [2, 1],
    ].map((p) => [...p, 0]);
    expect((await obj(toObj(points, [[0, 1, 2, 3, 0, 4, 5, 6, 7, 4]]))).area).toBe(8);
  });

  test('a triangle that is wound against its normals is turned, with its texture coordinates', async () => {
    const { mesh } = await obj(`${TRIANGLE}vt 0 1\nvt 1 1\nvt 0 0\nvn 0 0 -2\nf 1/1/1 2/2/1 3/3/1`);
    expect(windings(mesh)).toEqual([near([0, 0, -1])]);
    expect(atCorners(mesh, 'normals')).toEqual(Array(3).fill([0, 0, -1]));
    expect(atCorners(mesh, 'uvs')).toEqual(atCorners(mesh, 'positions').map(([x, y]) => [x, y]));
  });

  test('normals are made only where they are missing or zero', async () => {
    const { mesh } = await obj(
      `${TRIANGLE}v 0 0 1\nv 1 0 1\nv 0 1 1\nvn 0 0.6 0.8\nvn 0 0 0\nf 1//1 2//1 3//1\nf 4//2 5 6//1`,
    );
    expect(atCorners(mesh, 'normals')).toEqual([
      ...Array(3).fill(near([0, 0.6, 0.8])),
      ...Array(3).fill(near([0, 0, 1])),
    ]);
  });

  test('smoothing groups win over the crease angle', async () => {
    const roof = async (degrees, first, second) => {
      const [c, s] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
      const points = toObj(
        [
          [0, 0, 0],
          [0, 1, 0],
          [-1, 0, 0],
          [-1, 1, 0],
          [c, 0, -s],
          [c, 1, -s],
        ],
        [],
      );
      const { mesh } = await obj(`${points}s ${first}\nf 1 2 4 3\ns ${second}\nf 1 5 6 2`);
      return mesh.positions.length / 3 === 6 ? 'smooth' : 'hard';
    };
    expect([await roof(60, 1, 1), await roof(10, 1, 2), await roof(60, 'off', 0), await roof(10, 'off', 0)]).toEqual([
      'smooth',
      'hard',
      'hard',
      'smooth',
    ]);
  });
});

describe('objects and groups', () => {
  const two = (keyword) => `${keyword} left\n${TRIANGLE}f -3 -2 -1\n${keyword} right side\n${TRIANGLE}f -3 -2 -1\n`;
  test.each(['o', 'g'])('each %s with its own vertices is a node', async (keyword) => {
    const { model, objects } = await obj(two(keyword));
    expect(model.nodes.map(({ name }) => name)).toEqual(['left', 'right side']);
    expect(objects).toBe(2);
  });

  test('groups that share vertices are one surface', async () => {
    expect(await obj(cubeObj.replace(/^f (\d)/gm, 'g side$1\n$&'))).toMatchObject({ ...isCube, objects: 1 });
  });

  test('each material is one part, and normals are smooth across them', async () => {
    const points = 'v 0 0 0\nv 0 1 0\nv -1 0 -0.1\nv 1 0 -0.1\n';
    const { parts } = await obj(`${points}usemtl a\nf 1 2 3\nusemtl unused\nusemtl b\nf 1 4 2\n`);
    expect(parts.map(({ material }) => material)).toEqual(['a', 'b']);
    for (const { mesh } of parts) expect(atCorners(mesh, 'normals')[0]).toEqual(near([0, 0, 1]));
  });
});

test('vertex colours are display values, to 1 or to 255', async () => {
  for (const full of [1, 255]) {
    const { mesh } = await obj(`v 0 0 0 ${full} 0 ${full / 2}\nv 1 0 0\nv 0 1 0 0 ${full} 0 ${full}\nf 1 2 3`);
    expect(atCorners(mesh, 'colors')).toEqual([near([1, 0, 0.21404, 1], 4), [1, 1, 1, 1], [0, 1, 0, 1]]);
  }
});

test('coordinates far from the origin keep their detail', async () => {
  const origin = [4_500_000.001, 30, -6_200_000.002];
  const { area, bounds } = await obj(
    toObj(
      cube.points.map((p) => p.map((x, axis) => x / 100 + origin[axis])),
      cube.quads,
    ),
  );
  expect(area).toBeCloseTo(13.5e-4, 9);
  expect(bounds.min).toEqual(near(origin, 7));
});

test.each([
  ['surf 0 1 0 1 1 2 3', /free-form surfaces/],
  ['wibble 1', /a\.obj:5: unknown statement "wibble"/],
  ['f 1 2\n', /a\.obj:5: faces with fewer than three corners/],
  ['v nan -1.#IND 1e999\nf 1 2 4', /left out 1 triangle with coordinates that are not finite/],
])('%j is a warning, and the rest loads', async (text, warning) => {
  expect(await obj(`${TRIANGLE}f 1 2 3\n${text}`)).toMatchObject({
    triangles: 1,
    area: 0.5,
    warnings: [expect.stringMatching(warning)],
  });
});

test('indices of normals that were stripped from the file are a warning', async () => {
  expect(await obj(`${TRIANGLE}f 1//1 2//1 3//1`)).toMatchObject({
    triangles: 1,
    warnings: ['a.obj:4: a face uses normal 1, but the file has none'],
  });
});

test.each([
  ['f 1 2 9\nf 1 2 3', 'a.obj:4: a face uses vertex 9, but the file has 3'],
  ['f 0 1 2', 'a.obj:4: a face uses vertex 0, but they are counted from 1'],
  ['f -4 1 2', 'a.obj:4: a face uses vertex -4, but only 3 come before it'],
  ['f 1 2 4294967299', 'a.obj:4: a face uses vertex 4294967299, but the file has 3'],
  ['vt 0 0\r\nf 1/1 2/2 3/1', 'a.obj:5: a face uses texture coordinate 2, but the file has 1'],
  ['f 1 2 3.5', 'a.obj:4: expected indices such as 1, 1/2, 1//3 or 1/2/3, but found "3.5"'],
  ['v 1 \\\n2 x', 'a.obj:5: expected a number, but found "x"'],
  ['v 1,234.5 0 0', 'a.obj:4: expected a number, but found "1,234.5"'],
  ['v 1 2\n', 'a.obj:4: expected a number, but the line ends'],
  ['v1 2 3', 'a.obj:4: expected a space after the statement in "v1"'],
  ['f 1 2 3\nf 1 2', 'a.obj:5: the file ends in the middle of a face'],
  ['l 1 4', 'a.obj:4: a line uses vertex 4, but the file has 3'],
  ['p 0', 'a.obj:4: a point uses vertex 0, but they are counted from 1'],
])('%j is refused', async (text, message) => expect(await refusal({ 'a.obj': TRIANGLE + text })).toBe(message));
