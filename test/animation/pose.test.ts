import { expect, test } from 'vitest';
import { sampleChannel } from '../../src/animation/keyframes.ts';
import { poseModel } from '../../src/animation/pose.ts';
import { deformPositions } from '../../src/animation/skinning.ts';
import { near } from '../loaders/support.ts';

const channel = (path, interpolation, times, values, node = 0) => ({
  node,
  path,
  interpolation,
  times: Float32Array.from(times),
  values: Float32Array.from(values.flat()),
});
const aboutZ = (degrees) => [0, 0, Math.sin((degrees * Math.PI) / 360), Math.cos((degrees * Math.PI) / 360)];

test('a channel holds still outside its keys, and a step comes at its key', () => {
  const at = (interpolation, times) =>
    times.flatMap((time) => sampleChannel(channel('weights', interpolation, [0.1, 0.3, 1], [1, 3, 10]), time));
  expect(at('linear', [-5, 0.2, 0.65, 9])).toEqual(near([1, 2, 6.5, 10]));
  expect(at('step', [0, 0.29, 0.3, 1])).toEqual([1, 1, 3, 10]);
});

test('cubic keys with the true slopes give the cubic back', () => {
  const keys = channel(
    'weights',
    'cubic',
    [1, 3],
    [1, 3].map((t) => [3 * t * t, t ** 3, 3 * t * t]),
  );
  for (const t of [1, 1.25, 2, 2.9, 3]) expect(sampleChannel(keys, t)).toEqual(near([t ** 3]));
});

test('a rotation turns at constant speed, the short way round', () => {
  for (const sign of [1, -1]) {
    const keys = channel('rotation', 'linear', [0, 1], [aboutZ(0), aboutZ(160).map((x) => sign * x)]);
    expect(sampleChannel(keys, 0.25)).toEqual(near(aboutZ(40)));
  }
});

test('a mesh is morphed, and then skinned by joints that move with their parents', () => {
  const inverseBind = Float32Array.from([0, -2].flatMap((x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1]));
  const model = {
    nodes: [{}, { parent: 0, translation: [2, 0, 0] }, { morphWeights: [0] }],
    skins: [{ joints: [0, 1], inverseBind }],
  };
  const mesh = {
    positions: Float32Array.of(3, 0, 0),
    joints: Uint16Array.of(0, 1, 0, 0),
    weights: Float32Array.of(0.5, 0.5, 0, 0),
    morphs: [{ positions: Float32Array.of(2, 0, 0) }],
  };
  const posed = (clip) => {
    const { jointMatrices, morphWeights } = poseModel(model, clip, 0);
    return [...deformPositions(mesh, jointMatrices[0], morphWeights[2])];
  };
  const channels = [0, 1].map((node) => channel('rotation', 'step', [0], [aboutZ(90)], node));
  expect(posed(undefined)).toEqual([3, 0, 0]);
  // The point is morphed to (4, 0). The root takes that to (0, 4), and its child to (−2, 2).
  expect(posed({ channels: [...channels, channel('weights', 'step', [0], [0.5], 2)] })).toEqual(near([-1, 3, 0]));
  expect(deformPositions(mesh, undefined, [0])).toBe(mesh.positions);
});
