import { expect, test } from 'vitest';
import { atCorners, binaryCubeStl, cubeStl, isCube, load, refusal, windings } from '../support.ts';

const withCount = (count) => {
  const bytes = binaryCubeStl('solid part');
  bytes.writeUInt32LE(count, 80);
  return bytes;
};

test.each(
  Object.entries({
    text: cubeStl(),
    'text in capitals, with CR LF and decimal commas': cubeStl('')
      .toUpperCase()
      .replaceAll('\n', '\r\n')
      .replaceAll('.', ','),
    'text in UTF-16': Buffer.from(`\uFEFF${cubeStl()}`, 'utf16le'),
    'text whose normals are not numbers': cubeStl().replaceAll('normal 0 0 0', 'normal -1.#IND nan NaN'),
    binary: binaryCubeStl(),
    'binary that begins with "solid"': binaryCubeStl('solid part\nfacet'),
    'binary with a count of 0': withCount(0),
    'binary with a line end after it': Buffer.concat([binaryCubeStl('solid part'), Buffer.from('\r\n')]),
  }),
)('%s', async (_, file) => {
  const loaded = await load({ 'a.stl': file });
  expect(loaded).toMatchObject(isCube);
  expect(loaded.mesh.positions).toHaveLength(24 * 3);
  expect(loaded.mesh.colors).toBeUndefined();
  expect(atCorners(loaded.mesh, 'normals').flat().map(Math.abs)).toEqual(
    windings(loaded.mesh)
      .flatMap((n) => [n, n, n])
      .flat()
      .map(Math.abs),
  );
});

test('each solid is a node', async () => {
  const { model } = await load({ 'a.stl': cubeStl('one') + cubeStl('the other') });
  expect(model.nodes.map(({ name }) => name)).toEqual(['one', 'the other']);
});

test('facets have colours, in either convention', async () => {
  const firstTwo = async (file) => atCorners((await load({ 'a.stl': file })).mesh, 'colors').slice(2, 4);
  expect(await firstTwo(binaryCubeStl('', (facet) => (facet ? 0 : 0x8000 | 31)))).toEqual([
    [0, 0, 1, 1],
    [1, 1, 1, 1],
  ]);
  expect(await firstTwo(binaryCubeStl('COLOR=\0\xff\0\xff', (facet) => (facet ? 0x8000 : 31)))).toEqual([
    [1, 0, 0, 1],
    [0, 1, 0, 1],
  ]);
});

test('a triangle that is not finite, or more data than the count says, is a warning', async () => {
  const broken = binaryCubeStl();
  broken.writeFloatLE(Number.NaN, 96);
  expect(await load({ 'a.stl': broken })).toMatchObject({
    triangles: 11,
    warnings: [expect.stringMatching(/1 triangle/)],
  });
  expect(await load({ 'a.stl': withCount(10) })).toMatchObject({
    triangles: 10,
    warnings: [expect.stringMatching(/100 bytes follow/)],
  });
});

test.each([
  [binaryCubeStl('solid').subarray(0, 400), /^a\.stl: byte 80: its header says 12 triangles, but it has room for 6/],
  [withCount(4e9), /says 4000000000 triangles/],
  [cubeStl().slice(0, 59), /^a\.stl:5: the file ends in the middle of a facet/],
  [cubeStl().replace(/ *vertex.*\n/, ''), /^a\.stl:7: a facet has 2 vertices/],
  [cubeStl().replace('vertex 0', 'vertex O'), /^a\.stl:4: expected a number, but found "O"/],
  ['solid a\nendsolid a\n', /^a\.stl: has no faces/],
])('broken file %# is refused', async (file, message) => expect(await refusal({ 'a.stl': file })).toMatch(message));
