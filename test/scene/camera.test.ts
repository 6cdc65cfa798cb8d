import fc from 'fast-check';
import { expect, test } from 'vitest';
import { vec3d as vec3 } from 'wgpu-matrix';
import { placeCamera } from '../../src/scene/camera.ts';

/** Where the points fall, from −1 to 1 across the picture. */
function projected({ position, target, up, fov, orthoHeight }, aspect, points) {
  const forward = vec3.normalize(vec3.sub(target, position));
  const right = vec3.normalize(vec3.cross(forward, up));
  return points.map((point) => {
    const offset = vec3.sub(point, position);
    const depth = vec3.dot(offset, forward);
    const half = orthoHeight ? orthoHeight / 2 : depth * Math.tan((fov * Math.PI) / 360);
    return {
      x: vec3.dot(offset, right) / half / aspect,
      y: vec3.dot(offset, vec3.cross(right, forward)) / half,
      depth,
    };
  });
}

const reach = (seen) => Math.max(...seen.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)]));
const between = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((n) => n / 10);
const cube = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [i & 1, (i >> 1) & 1, i >> 2]);
const clouds = fc
  .array(fc.tuple(between(-3, 5), between(-2, 2), between(-4, 1)), { maxLength: 12 })
  .map((more) => [...cube, ...more]);
const cameras = fc.record({
  azimuth: between(-180, 180),
  elevation: between(-90, 90),
  fov: between(10, 40),
  projection: fc.constantFrom('perspective', 'orthographic'),
});

test('with no position, everything is in view, with a margin and no more', () => {
  const property = fc.property(clouds, cameras, between(0.5, 2), (points, camera, aspect) => {
    const seen = projected(
      placeCamera(camera, aspect, () => points.flat()),
      aspect,
      points,
    );
    expect(reach(seen)).toBeCloseTo(0.88, 5);
    expect(Math.min(...seen.map(({ depth }) => depth))).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 3 });
});

test('a turntable keeps its distance, and everything in view, all the way round', () => {
  const property = fc.property(clouds, cameras, (points, camera) => {
    const placed = [0, 50, 133].map((turn) =>
      placeCamera({ ...camera, azimuth: camera.azimuth + turn, fit: 'turntable' }, 1.5, () => points.flat()),
    );
    const distances = placed.map(({ position, target }) => vec3.distance(position, target));
    expect(Math.max(...distances) / Math.min(...distances)).toBeLessThan(1.01);
    for (const one of placed) expect(reach(projected(one, 1.5, points))).toBeLessThan(0.95);
  });
  fc.assert(property, { seed: 4, numRuns: 30 });
});

test('what is given is kept, and a missing target is the middle of the scene', () => {
  const outline = () => cube.flat();
  const given = { position: [1, 2, 3], target: [0, 1, 0], up: [0, 0, 1], orthoHeight: 7 };
  expect(placeCamera(given, 1, outline)).toEqual(given);
  expect(placeCamera({ position: [1, 2, 3] }, 1, outline)).toEqual({
    position: [1, 2, 3],
    target: [0.5, 0.5, 0.5],
    up: [0, 1, 0],
    fov: 30,
  });
});
