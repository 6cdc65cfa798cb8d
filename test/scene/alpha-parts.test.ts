import { expect, test } from 'vitest';
import { alphaPartsOf } from '../../src/scene/alpha-parts.ts';
import { flatten } from '../../src/scene/flatten.ts';

const SIDE = 128;
/** Squares side by side, each mapped to its own stretch of u. */
const squares = (...stretches) => ({
  positions: stretches.flatMap((_, i) => [2 * i, 0, 0, 2 * i + 1, 0, 0, 2 * i + 1, 1, 0, 2 * i, 1, 0]),
  uvs: stretches.flatMap(([from, to]) => [from, 0, to, 0, to, 1, from, 1]),
  indices: stretches.flatMap((_, i) => [0, 1, 2, 0, 2, 3].map((corner) => corner + 4 * i)),
});

function kindsOf(alphaAt, mesh = squares([0, 1]), more = {}) {
  const data = new Uint8ClampedArray(SIDE * SIDE * 4);
  for (let i = 0; i < SIDE * SIDE; i++)
    data[4 * i + 3] = 255 * alphaAt(((i % SIDE) + 0.5) / SIDE, (Math.floor(i / SIDE) + 0.5) / SIDE);
  const [primitive] = flatten({
    objects: [{ mesh, material: { alphaMode: 'blend', colorMap: 'map', ...more } }],
    assets: { images: { map: { width: SIDE, height: SIDE, data: new Uint8Array(data.buffer) } } },
  }).shown;
  return alphaPartsOf(primitive.mesh, primitive.material).map(({ kind, mesh }) => `${kind} ${mesh.indices.length / 3}`);
}
const radius = (u, v) => Math.hypot(u - 0.5, v - 0.5);

test.each([
  ['no alpha', () => 1, 'solid'],
  ['a disc', (u, v) => Number(radius(u, v) < 0.4), 'cutout'],
  ['a disc with a soft rim', (u, v) => (0.4 - radius(u, v)) * 40, 'cutout'],
  ['a pane in a frame', (u, v) => (Math.max(Math.abs(u - 0.5), Math.abs(v - 0.5)) < 0.4 ? 0.3 : 1), 'mixed'],
  ['a pane', () => 0.3, 'clear'],
  ['a clear disc', (u, v) => (radius(u, v) < 0.4 ? 0.5 : 0), 'clear'],
  ['a shadow', (u, v) => 0.6 - 1.3 * radius(u, v), 'fading'],
  ['a faint shadow', (u, v) => 0.15 * Math.exp(-20 * radius(u, v) ** 2), 'fading'],
  ['a glow with a solid heart', (u, v) => 2.5 - 5 * radius(u, v), 'fading'],
])('%s', (_, alphaAt, kind) => expect(kindsOf(alphaAt)).toEqual([`${kind} 2`]));

test('each island of an atlas has its own kind, through the map’s transform', () => {
  const atlas = (u) => (u < 0.25 ? 1 : u < 0.5 ? 0.4 : 0);
  const mesh = squares([0, 0.25], [0.25, 0.5], [0.5, 1], [1.05, 1.2]);
  expect(kindsOf(atlas, mesh)).toEqual(['solid 4', 'clear 2']);
  expect(kindsOf(atlas, mesh, { colorMap: { file: 'map', scale: [0.2, 1], offset: [0.25, 0] } })).toEqual(['clear 8']);
  expect(kindsOf(atlas, mesh, { opacity: 0.9 })).toEqual(['clear 4', 'clear 2']);
});

test('vertex alpha that changes across a face fades', () => {
  const colors = [1, 0, 0, 1].flatMap((alpha) => [1, 1, 1, alpha]);
  expect(kindsOf(() => 1, { ...squares([0, 1]), colors })).toEqual(['fading 2']);
});
