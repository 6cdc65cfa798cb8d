import { describe, expect, test } from 'vitest';
import { atCorners, cubePly, isCube, load, near, ply, RED, redPng, refusal, windings, XYZ } from '../support.ts';

const SQUARE = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];
const CORNERS = 'list uchar int vertex_indices';
const text = cubePly('ascii').toString();

describe.each(['ascii', 'binary_little_endian', 'binary_big_endian'])('%s', (format) => {
  const open = (elements, comment = undefined) =>
    load({ 'a.ply': ply(format, elements, comment), 'my red.png': redPng });

  test('a cube of quads', async () => expect(await load({ 'a.ply': cubePly(format) })).toMatchObject(isCube));

  test('colours, normals and texture coordinates, among properties and elements of no use', async () => {
    const properties = [
      'double x',
      'short flags',
      'double y',
      'double z',
      'list uchar float more',
      'uchar red',
      'uchar green',
      'uchar blue',
      'float nx',
      'float ny',
      'float nz',
      'float s',
      'float t',
    ];
    const rows = SQUARE.map(([x, y, z]) => [x + 1e7, -5, y, z, [1, 2], 255, 0, 128, 0, 3, 4, x, y]);
    const camera = { properties: ['float view'], rows: [[1]] };
    const { mesh, bounds } = await open({
      camera,
      face: { properties: [CORNERS], rows: [[[0, 1, 2, 3]]] },
      vertex: { properties, rows },
    });
    expect(bounds).toEqual({ min: [1e7, 0, 0], max: [1e7 + 1, 1, 0] });
    expect(atCorners(mesh, 'colors')[0]).toEqual(near([1, 0, 0.21586, 1], 4));
    expect(atCorners(mesh, 'normals')[0]).toEqual(near([0, 0.6, 0.8]));
    expect(atCorners(mesh, 'uvs').slice(0, 3)).toEqual([
      [0, 1],
      [1, 1],
      [1, 0],
    ]);
  });

  test('faces with their own colours and texture coordinates', async () => {
    const properties = [CORNERS, 'list uchar float texcoord', 'float red', 'float green', 'float blue'];
    const rows = [
      [[0, 1, 2], [0, 1, 0, 1, 0, 1], 1, 0, 0],
      [[0, 2, 3], [1, 0, 1, 0, 1, 0], 0, 0, 1],
    ];
    const { mesh, imageOf } = await open(
      { vertex: { properties: XYZ, rows: SQUARE }, face: { properties, rows } },
      'TextureFile my red.png',
    );
    expect(atCorners(mesh, 'colors').slice(2, 4)).toEqual([
      [1, 0, 0, 1],
      [0, 0, 1, 1],
    ]);
    expect(atCorners(mesh, 'uvs').slice(2, 4)).toEqual([
      [0, 0],
      [1, 1],
    ]);
    expect([...imageOf('colorMap').data]).toEqual(RED);
  });

  test('strips', async () => {
    const { mesh } = await open({
      vertex: { properties: XYZ, rows: SQUARE },
      tristrips: { properties: ['list int int vertex_indices'], rows: [[[0, 1, 3, 2, -1, 0, 1, 2]]] },
    });
    expect(windings(mesh)).toEqual(Array(3).fill(near([0, 0, 1])));
  });

  test('a cut-off file is refused', async () => {
    expect(await refusal({ 'a.ply': cubePly(format).subarray(0, -6) })).toMatch(
      /^a\.ply:.* the file is cut off, in face 6 of 6/,
    );
  });
});

test('text with a byte-order mark, any line end and decimal commas', async () => {
  for (const end of ['\r\n', '\r']) {
    expect(await load({ 'a.ply': `\uFEFF${text.replaceAll('\n', end).replaceAll('1.5', '1,5')}` })).toMatchObject(
      isCube,
    );
  }
});

test('a header with no-break spaces', async () => {
  expect(await load({ 'a.ply': text.replaceAll(' ', '\u00a0') })).toMatchObject(isCube);
});

test('binary data that begins with a line feed, after a header with either line end', async () => {
  const elements = {
    vertex: {
      properties: ['uchar x', 'uchar y', 'uchar z'],
      rows: [
        [10, 0, 0],
        [0, 10, 0],
        [0, 0, 0],
      ],
    },
    face: { properties: [CORNERS], rows: [[[0, 1, 2]]] },
  };
  const file = ply('binary_little_endian', elements).toString('latin1');
  for (const variant of [file, file.replace(/^.*?end_header\n/s, (header) => header.replaceAll('\n', '\r\n'))]) {
    expect((await load({ 'a.ply': Buffer.from(variant, 'latin1') })).area).toBe(50);
  }
});

test.each([
  [text.replace('4 0 2 3 1', '4 0 2 3 1 255 0 0'), 'a.ply:19: a line of "face" has more numbers than the header lists'],
  [text.replaceAll(/^(\S+ \S+ [\d.]+)$(?<=^\d.*)/gm, '$1 0.5'), 'a.ply:11: a line of "vertex" has more numbers'],
  ...['comment 1 2 3', '# 1 2 3', '// 1 2 3', '{ 1 2 3 }'].flatMap((comment) => [
    [text.replace('4 0 2 3 1', `${comment}\n4 0 2 3 1`), 'a.ply:19: comments after the header are passed over'],
    [`${text}${comment}\n`, 'a.ply:25: comments after the header'],
  ]),
  [text.replace('0 0 0\n', '0 0 0 { the first vertex }\n'), 'a.ply:11: comments after the header'],
])('untidy body %# is read, with one warning', async (file, warning) => {
  expect(await load({ 'a.ply': file })).toMatchObject({ ...isCube, warnings: [expect.stringContaining(warning)] });
});

test.each([
  [
    text.replace('vertex 8', 'vertex 2000000000'),
    /its header says 2000000000 of "vertex", which \d+ bytes cannot hold/,
  ],
  [text.replace('4 0 2 3 1', '4 0 2 3 8'), /^a\.ply: face 1: uses vertex 8, but they are numbered from 0 to 7/],
  [
    text.replace('0 0 0\n', '0 0\n'),
    /^a\.ply:12: the line does not have the numbers that the header lists, in vertex 1/,
  ],
  [text.replace('float y', 'real y'), /^a\.ply:6: expected a type .* "real"/],
  [text.replace('float y', 'float w'), /no element "vertex" with x, y and z/],
  [text.replace('ascii', 'ebcdic'), /the format is "ebcdic"/],
  [text.replace('end_header\n', ''), /^a\.ply:10: numbers come before "end_header"/],
  [ply('ascii', { vertex: { properties: XYZ, rows: [] } }), /has no faces, lines or points/],
])('broken file %# is refused', async (file, message) => expect(await refusal({ 'a.ply': file })).toMatch(message));
