import { expect, test } from 'vitest';
import { atCorners, cube, isCube, load, refusal } from '../support.ts';

const body = (vertex = '', face = '') =>
  [...cube.points.map((p) => `${p.join(' ')} ${vertex}`), ...cube.quads.map((q) => `4 ${q.join(' ')} ${face}`)].join(
    '\n',
  );

test.each([
  `OFF\n8 6 12\n${body()}`,
  `# a cube\nOFF 8 6 0 # counts\n\n${body()}\n`,
  `OFF8 6 0\n${body()}`,
  `8 6 0\n${body()}`,
])('OFF %# is a cube', async (text) => expect(await load({ 'a.off': text })).toMatchObject(isCube));

test.each([
  ['COFF', body('255 0 0 255')],
  ['STCOFF', body('1 0 0 1 0.5 0.5')],
  ['CNOFF', body('0 0 0 1.0 0 0 1')],
  ['OFF', body('', '255 0 0')],
  ['OFF', body('', '1.0 0.0 0.0 0.5')],
])('%s (%#) is red', async (keyword, text) => {
  const { mesh, area } = await load({ 'a.txt': `${keyword}\n8 6 0\n${text}` });
  expect([area, ...new Set(atCorners(mesh, 'colors').map(String))]).toEqual([13.5, '1,0,0,1']);
});

test('faces of two corners are lines, and vertices with no faces are points', async () => {
  expect(await load({ 'a.off': 'OFF\n2 1 0\n0 0 0\n1 0 0\n2 0 1\n' })).toMatchObject({ lines: 1, points: 0 });
  expect(await load({ 'a.off': 'OFF\n2 0 0\n0 0 0\n1 0 0\n' })).toMatchObject({ lines: 0, points: 2 });
});

test.each([
  ['OFF\n9000000000 1 0\n0 0 0', 'a.off:2: the file is cut off'],
  [`OFF\n8 7 0\n${body()}`, 'the file is cut off after 6 faces of 7'],
  [`OFF\n8 6 0\n${body().replace('4 0 2', '4 0 8')}`, 'a.off:11: uses vertex 8, but there are 8'],
  ['4OFF\n1 0 0\n0 0 0 1', 'a.off:1: is 4OFF, and only three dimensions are read'],
  ['OFF BINARY\n\0\0\0\0', 'is binary OFF'],
])('broken OFF %# is refused', async (text, message) => expect(await refusal({ 'a.off': text })).toContain(message));
