import { expect, test } from 'vitest';
import { placeCamera } from '../../src/scene/camera.ts';
import { measureScene } from '../../src/scene/measure.ts';
import { mergeScenes } from '../../src/scene/merge.ts';
import { partNames, partTree } from '../../src/scene/parts.ts';
import { resolveSettings } from '../../src/scene/resolve.ts';

const triangle = (side) => ({
  positions: Float32Array.of(0, 0, 0, side, 0, 0, 0, side, 0),
  indices: Uint32Array.of(0, 1, 2),
});
const parts = [{ mesh: triangle(1) }];

test('every node has a name of its own, and a name that the file gave is kept', () => {
  const nodes = ['bolt', undefined, 'bolt', 'bolt (2)', '', 'node 1'].map((name) => ({ name }));
  expect(partNames({ nodes })).toEqual(['bolt', 'node 1 (2)', 'bolt (3)', 'bolt (2)', 'node 4', 'node 1']);
});

test('a part counts the triangles of all that is under it', () => {
  const nodes = [{ name: 'a', parts }, { name: 'b', parent: 0, parts, instances: new Float32Array(32) }, { name: 'c' }];
  expect(partTree({ nodes })).toEqual([
    { name: 'a', triangles: 3, children: [{ name: 'b', triangles: 2, children: [] }] },
    { name: 'c', triangles: 0, children: [] },
  ]);
});

test('joined scenes keep their own files and materials, though the names clash', () => {
  const sceneOf = (side, color) => ({
    objects: [{ file: 'model.obj', material: 'paint' }],
    materials: { paint: { color } },
    assets: { models: { 'model.obj': { nodes: [{ parts: [{ mesh: triangle(side) }] }] } } },
  });
  const joined = mergeScenes(sceneOf(2, '#ff0000'), sceneOf(4, '#00ff00'));
  expect(measureScene(joined).area).toBe(2 + 8);
  expect([0, 1].map((object) => resolveSettings(joined).material(object).color)).toEqual(['#ff0000', '#00ff00']);
});

test('a turntable keeps one distance and one height at every azimuth', () => {
  const points = [-3, 0, -1, 3, 2, 1, 1, 1, 0];
  const [first, ...others] = [0, 11, 100, 247].map(
    (azimuth) => placeCamera({ azimuth, fit: 'turntable' }, 1.5, () => points).position,
  );
  for (const [x, y, z] of others)
    expect([Math.hypot(x, z), y]).toEqual([expect.closeTo(first[2], 9), expect.closeTo(first[1], 9)]);
  expect(Math.atan2(others[1][0], others[1][2])).toBeCloseTo((100 * Math.PI) / 180, 9);
});
