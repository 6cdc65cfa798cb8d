import { expect, test } from 'vitest';
import { planeThrough } from '../../src/math/plane.ts';
import { length } from '../../src/math/vector.ts';
import { crossSection } from '../../src/mesh/cross-section.ts';
import { makeShape } from '../../src/scene/shapes/shapes.ts';

/** Of the triangles, which must tile the polygons. */
function areaOf({ polygons, corners, right }) {
  const points = polygons.flat(2);
  let twice = 0;
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = corners.slice(at, at + 3).map((corner) => points[corner]);
    twice += Math.abs((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
  }
  return (twice / 2) * length(right) ** 2;
}

test('any plane cuts a sphere in a disc of the right area, even if it is shared among meshes', () => {
  const { positions, indices } = makeShape('sphere', 128);
  const split = 3 * Math.floor(indices.length / 6);
  const halves = [indices.slice(0, split), indices.slice(split)].map((own) => ({ positions, indices: own }));
  for (let i = 0; i < 20; i++) {
    const plane = planeThrough([0, 0, 0], [Math.sin(i), Math.cos(3 * i), Math.sin(7 * i)]);
    plane[3] = (i - 10) / 12;
    expect(areaOf(crossSection(halves, plane))).toBeCloseTo(Math.PI * (1 - plane[3] ** 2), 1.7);
  }
  expect(crossSection(halves, [0, 1, 0, 1.01])).toBeUndefined();
});

test('a torus gives a ring one way, and two discs the other', () => {
  const torus = makeShape('torus', 64);
  const rings = (plane) => crossSection([torus], plane).polygons.map((polygon) => polygon.length);
  expect(rings([0, 1, 0, 0])).toEqual([2]);
  expect(rings([1, 0, 0, 0])).toEqual([1, 1]);
});
