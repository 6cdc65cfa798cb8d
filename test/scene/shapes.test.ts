import { describe, expect, test } from 'vitest';
import { vec3d as vec3 } from 'wgpu-matrix';
import { shapeNames } from '../../src/scene/names.ts';
import { makeShape } from '../../src/scene/shapes/shapes.ts';

const item = (array, index) => [...array.subarray(3 * index, 3 * index + 3)];
const triangles = ({ indices }) => Array.from({ length: indices.length / 3 }, (_, i) => item(indices, i));
const areaVector = (mesh, corners) => {
  const [a, b, c] = corners.map((index) => item(mesh.positions, index));
  return vec3.scale(vec3.cross(vec3.sub(b, a), vec3.sub(c, a)), 0.5);
};
const volume = (mesh) =>
  triangles(mesh).reduce((sum, t) => sum + vec3.dot(areaVector(mesh, t), item(mesh.positions, t[0])) / 3, 0);

describe.each(shapeNames)('%s', (name) => {
  test.each(name === 'plane' ? [] : [3, 4, 7, 9, 48])('is closed, bit for bit, and outward at detail %i', (detail) => {
    const mesh = makeShape(name, detail);
    const bits = new Uint32Array(mesh.positions.buffer);
    const edges = triangles(mesh).flatMap((t) =>
      t.map((_, i) => [t[i], t[(i + 1) % 3]].map((k) => `${item(bits, k)}`)),
    );
    const directed = new Set(edges.map(([from, to]) => `${from} ${to}`));
    expect(directed.size).toBe(edges.length);
    expect(edges.filter(([from, to]) => !directed.has(`${to} ${from}`))).toEqual([]);
    expect(volume(mesh)).toBeGreaterThan(0.1);
    expect(triangles(mesh).filter((t) => vec3.length(areaVector(mesh, t)) < 1e-7)).toEqual([]);
  });

  test('has unit normals that follow its faces, and fills the unit box', () => {
    const mesh = makeShape(name, 96);
    let [leastCosine, lengthError] = [1, 0];
    for (const corners of triangles(mesh)) {
      const face = vec3.normalize(vec3.scale(areaVector(mesh, corners), 1e9));
      for (const normal of corners.map((index) => item(mesh.normals, index))) {
        leastCosine = Math.min(leastCosine, vec3.dot(face, normal));
        lengthError = Math.max(lengthError, Math.abs(vec3.length(normal) - 1));
      }
    }
    expect(leastCosine).toBeGreaterThan(0.98);
    expect(lengthError).toBeLessThan(1e-6);
    expect(mesh.positions.reduce((most, x) => Math.max(most, Math.abs(x)), 0)).toBeCloseTo(1, 1);
    expect(mesh.uvs.every((x) => x >= 0 && x <= 1)).toBe(true);
  });
});

test.each([
  ['sphere', (4 / 3) * Math.PI],
  ['box', 8],
  ['cylinder', 2 * Math.PI],
  ['cone', (2 / 3) * Math.PI],
  ['capsule', Math.PI / 4 + Math.PI / 6],
  ['torus', 2 * Math.PI ** 2 * 0.72 * 0.28 ** 2],
])('the %s has the volume of its formula', (name, expected) => {
  expect(volume(makeShape(name, 128)) / expected).toBeCloseTo(1, 2);
});

test('a cylinder or cone of few segments has flat faces', () => {
  for (const mesh of [makeShape('cylinder', 6), makeShape('cone', 4)]) {
    for (const corners of triangles(mesh)) {
      const face = vec3.normalize(areaVector(mesh, corners));
      for (const index of corners) expect(vec3.dot(face, item(mesh.normals, index))).toBeCloseTo(1, 6);
    }
  }
});

test('the plane faces up, with the top of its texture toward −z', () => {
  const mesh = makeShape('plane');
  expect(triangles(mesh).map((t) => areaVector(mesh, t)[1])).toEqual([2, 2]);
  expect([...item(mesh.positions, 0), ...mesh.uvs.subarray(0, 2)]).toEqual([-1, 0, -1, 0, 0]);
});

test('one shape at one detail is one mesh', () => {
  expect(makeShape('torus')).toBe(makeShape('torus', 48));
  expect(makeShape('torus', 12)).not.toBe(makeShape('torus', 13));
});
