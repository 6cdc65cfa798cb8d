import { expect, test } from 'vitest';
import { cleanMesh } from '../../src/mesh/clean.ts';

const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0];

test.each([[undefined], [[0, 1, 2]], [Uint16Array.of(0, 1, 2)], [Uint8Array.of(0, 1, 2)]])(
  'indices may be %o',
  (indices) => {
    const mesh = cleanMesh({ positions, indices }, 'mesh');
    expect([mesh.positions, mesh.indices]).toEqual([Float32Array.from(positions), Uint32Array.of(0, 1, 2)]);
  },
);

test('RGB colours get an alpha of 1, and bytes are sRGB', () => {
  const colorsOf = (colors) => [...cleanMesh({ positions, colors }, 'mesh').colors.subarray(4, 8)];
  expect(colorsOf([0, 0, 0, 1, 0.5, 0.25, 0, 0, 0])).toEqual([1, 0.5, 0.25, 1]);
  expect(colorsOf(Uint8Array.of(0, 0, 0, 0, 255, 128, 0, 51, 0, 0, 0, 0))).toEqual(
    [1, 0.2159, 0, 0.2].map((v) => expect.closeTo(v, 3)),
  );
});

test.each([
  [{ positions: [[0, 0, 0]] }, '"positions" must be one flat array'],
  [{}, '"positions" must be one flat array'],
  [{ positions: positions.slice(3) }, 'come in threes, but there are 2'],
  [{ positions, indices: [0, 1, -1] }, 'index -1 is not a whole number'],
  [{ positions, colors: [1, 1] }, 'need 9 or 12'],
])('a faulty mesh is refused with its cause: %#', (mesh, message) => {
  expect(() => cleanMesh(mesh, 'mesh')).toThrow(message);
});
