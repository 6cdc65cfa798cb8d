// Solids whose lines are known, and ways to measure a drawing.
import { createDrafter } from 'inkpass/drawing';
import { scaled, unit } from '../support/stage.ts';

export const SIDE = 400;
/** Pixels in a unit, under `ortho`. */
export const SCALE = 100;
export const ortho = (from) => ({ position: scaled(unit(from), 10), target: [0, 0, 0], orthoHeight: SIDE / SCALE });
export const corner = [0.6, 0.5, 1];

export const meshOf = (points, triangles) => ({
  positions: Float32Array.from(points.flat()),
  indices: Uint32Array.from(triangles.flat()),
});

const FACES = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

/** `faces` picks from −z, +z, −y, +y, −x and +x. */
export function box(min, max, faces = [0, 1, 2, 3, 4, 5]) {
  const points = Array.from({ length: 8 }, (_, i) => [0, 1, 2].map((axis) => ((i >> axis) & 1 ? max : min)[axis]));
  return meshOf(
    points,
    faces.map((face) => FACES[face]).flatMap(([a, b, c, d]) => [a, b, c, a, c, d]),
  );
}
export const cube = box([-1, -1, -1], [1, 1, 1]);

export const merged = (...meshes) =>
  meshes.reduce((a, b) =>
    meshOf([...a.positions, ...b.positions], [...a.indices, ...b.indices.map((i) => i + a.positions.length / 3)]),
  );

/** Turns a closed profile of [radius, y] about y. */
export function lathe(profile, sides) {
  const angles = Array.from({ length: sides }, (_, j) => (2 * Math.PI * j) / sides);
  const at = (i, j) => (i % profile.length) * sides + (j % sides);
  return meshOf(
    profile.flatMap(([radius, y]) => angles.map((angle) => [radius * Math.sin(angle), y, radius * Math.cos(angle)])),
    profile.flatMap((_, i) =>
      angles.map((_, j) => [at(i, j), at(i, j + 1), at(i + 1, j + 1), at(i, j), at(i + 1, j + 1), at(i + 1, j)]),
    ),
  );
}

/** Of radii 0.5 and 1, from y = −1 to 1. */
export const tube = lathe(
  [
    [0.5, -1],
    [1, -1],
    [1, 1],
    [0.5, 1],
  ],
  96,
);

export async function drawn(objects, camera, more = {}) {
  const scene = { objects: objects.map((object) => (object.positions ? { mesh: object } : object)), ...more };
  return (await createDrafter(scene)).draw({ width: SIDE, height: SIDE, camera });
}

export const pairs = (numbers) => Array.from({ length: numbers.length / 2 }, (_, i) => numbers.slice(i * 2, i * 2 + 2));

/** A stroke's fitted path, as points. */
export function flattened({ path }) {
  const at = (controls, t) =>
    controls.length > 1
      ? at(
          controls.slice(1).map((point, i) => point.map((value, axis) => controls[i][axis] * (1 - t) + value * t)),
          t,
        )
      : controls[0];
  return path.flatMap((step, i) =>
    step.length === 2
      ? [step]
      : Array.from({ length: 24 }, (_, k) => at([path[i - 1].slice(-2), ...pairs(step)], (k + 1) / 24)),
  );
}

export const segmentsOf = (strokes) =>
  strokes.map(flattened).flatMap((points) => points.slice(1).map((point, i) => [points[i], point]));
export const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const lengthOf = (strokes) => segmentsOf(strokes).reduce((sum, [a, b]) => sum + apart(a, b), 0);
export const visible = ({ strokes }) => strokes.filter(({ hidden, kind }) => !hidden && kind !== 'hatch');
export const hidden = ({ strokes }) => strokes.filter((stroke) => stroke.hidden);
export const ofKind = ({ strokes }, kind) => strokes.filter((stroke) => stroke.kind === kind);

/** Returns a function that gives the distance from a point to the strokes. */
export function distanceTo(strokes) {
  const segments = segmentsOf(strokes);
  return ([x, y]) =>
    segments.reduce((least, [a, b]) => {
      const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
      const t = Math.min(Math.max(((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy) || 0, 0), 1);
      return Math.min(least, Math.hypot(a[0] + dx * t - x, a[1] + dy * t - y));
    }, Infinity);
}

/** Points along the strokes, about `step` pixels apart. */
export const samplesOf = (strokes, step) =>
  segmentsOf(strokes).flatMap(([a, b]) => {
    const count = Math.ceil(apart(a, b) / step);
    return Array.from({ length: count }, (_, i) =>
      a.map((value, axis) => value + ((b[axis] - value) * (i + 0.5)) / count),
    );
  });

/** The least and the greatest x and y. */
export const extentOf = (points) =>
  [Math.min, Math.max].flatMap((pick) => [0, 1].map((axis) => pick(...points.map((point) => point[axis]))));
