import { expect, it } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { knot, ring } from '../../src/bench/meshes.ts';

function faces({ positions, normals, indices }) {
  return Array.from({ length: indices.length / 3 }, (_, face) => {
    const corners = [...indices.subarray(face * 3, face * 3 + 3)];
    const [a, b, c] = corners.map((vertex) => positions.subarray(vertex * 3, vertex * 3 + 3));
    const area = vec3d.cross(vec3d.sub(b, a), vec3d.sub(c, a));
    return { volume: vec3d.dot(a, area) / 6, facing: vec3d.dot(area, normals.subarray(corners[0] * 3)) };
  });
}

it.each([3000, 6000, 30_000, 124_000])('makes a knot of %d triangles, within half a percent', (triangles) => {
  expect(Math.abs(knot(triangles).indices.length / 3 / triangles - 1)).toBeLessThan(0.005);
});

it.each([knot, ring])('winds %o outward, with normals to match', (make) => {
  const all = faces(make(4000));
  expect(all.reduce((total, { volume }) => total + volume, 0)).toBeGreaterThan(0.5);
  expect(all.filter(({ facing }) => !(facing > 0))).toEqual([]);
});

it('gives a ring the volume of a torus', () => {
  const volume = faces(ring(20_000)).reduce((total, face) => total + face.volume, 0);
  expect(volume).toBeCloseTo(2 * Math.PI ** 2 * 0.66 * 0.34 ** 2, 2);
});
