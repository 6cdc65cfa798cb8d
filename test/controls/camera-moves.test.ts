import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  between,
  centreOn,
  eyeAngles,
  orbit,
  pan,
  project,
  switchProjection,
  tidy,
  zoom,
} from '../../src/controls/camera-moves.ts';
import { directionOf } from '../../src/math/spherical.ts';

const within = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((x) => x / 100);
const offsets = fc.tuple(within(-1, 1), within(-0.5, 0.5));
const cameras = fc
  .tuple(within(-180, 180), within(-80, 80), fc.constantFrom(1e-4, 1, 1e5), fc.boolean())
  .map(([azimuth, elevation, size, flat]) => {
    const target = [3 * size, -size, 20 * size];
    const position = directionOf(azimuth, elevation).map((x, i) => target[i] + 5 * size * x);
    return { position, target, up: [0, 1, 0], ...(flat ? { orthoHeight: 2 * size } : { fov: 40 }) };
  });
const check = (...args) => fc.assert(fc.property(...args), { seed: 3, numRuns: 100 });
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
const distance = ({ position, target }) => Math.hypot(...position.map((x, i) => x - target[i]));
const ANY_HEIGHT = [0, Infinity];

test('a point projects by its angle from the axis', () => {
  const camera = { position: [0, 0, 2], target: [0, 0, 0], up: [0, 1, 0], fov: 90 };
  expect(project(camera, [1, 2, 0])).toEqual(near([0.25, 0.5]));
  expect(project(camera, [0, 0, 3])).toBeUndefined();
});

test('panning keeps the target’s point under the pointer', () => {
  check(cameras, offsets, (camera, offset) => {
    expect(project(pan(camera, offset), camera.target)).toEqual(near(offset));
  });
});

test('zooming magnifies about the pointer', () => {
  check(cameras, offsets, within(0.2, 5), (camera, at, factor) => {
    expect(project(zoom(camera, factor, at, ANY_HEIGHT), camera.target)).toEqual(near(at.map((x) => x * (1 - factor))));
  });
});

test('zooming stops at its limits', () => {
  const camera = { position: [0, 0, 2], target: [0, 0, 0], up: [0, 1, 0], orthoHeight: 4 };
  expect([1e9, 1e-9].map((factor) => zoom(camera, factor, [0, 0], [1, 8]).orthoHeight)).toEqual([1, 8]);
});

test('orbiting keeps the distance, and stops short of the pole', () => {
  check(cameras, within(-3, 3), within(-3, 3), (camera, yaw, pitch) => {
    const turned = orbit(camera, [0, 1, 0], yaw, pitch);
    const expected = eyeAngles(camera).elevation + (pitch * 180) / Math.PI;
    expect(distance(turned) / distance(camera)).toBeCloseTo(1, 6);
    expect(eyeAngles(turned).elevation).toBeCloseTo(Math.max(-89.9, Math.min(expected, 89.9)), 4);
  });
});

test('orbiting down from straight above comes to the front', () => {
  const top = { position: [0, 5, 0], target: [0, 0, 0], up: [0, 0, -1], fov: 30 };
  expect(orbit(top, [0, 1, 0], 0, -Math.PI / 2).position).toEqual(near([0, 0, 5]));
});

test('switching the projection, and tidying, leave the target’s plane as it looks', () => {
  check(cameras, offsets, (camera, offset) => {
    const moved = pan(camera, offset);
    expect(project(tidy(switchProjection(moved, 25)), camera.target)).toEqual(near(offset, 4));
  });
});

test('centring puts a point in the middle, without turning', () => {
  check(cameras, offsets, (camera, offset) => {
    const { target } = pan(camera, offset);
    expect(project(centreOn(camera, target), target)).toEqual(near([0, 0]));
    expect(eyeAngles(centreOn(camera, target)).elevation).toBeCloseTo(eyeAngles(camera).elevation, 5);
  });
});

test('a glide takes the short way round', () => {
  const [from, to] = [170, -170].map((azimuth) => ({
    position: directionOf(azimuth, 0),
    target: [0, 0, 0],
    up: [0, 1, 0],
    fov: 30,
  }));
  expect(between(from, to, 0.5).position).toEqual(near([0, 0, -1]));
});
