import type { Mesh } from '../../mesh/mesh.ts';
import type { ShapeName } from '../names.ts';
import { capsule, cone, cylinder, sphere, torus, vase } from './lathe.ts';
import { joinSheets, type Sheet, turn, type Vertex } from './sheets.ts';

/** A square from −1 to 1, `lift` along its normal. `right` and `down` are the directions of u and v. */
function square([rx, ry, rz]: number[], [dx, dy, dz]: number[], lift: number): Sheet {
  const [nx, ny, nz] = [dy * rz - dz * ry, dz * rx - dx * rz, dx * ry - dy * rx];
  return [
    1,
    1,
    (u, v) => {
      const [a, b] = [2 * u - 1, 2 * v - 1];
      return [a * rx + b * dx + lift * nx, a * ry + b * dy + lift * ny, a * rz + b * dz + lift * nz, nx, ny, nz, u, v];
    },
  ];
}

const plane = () => [square([1, 0, 0], [0, 0, 1], 0)];

const box = () =>
  [1, -1].flatMap((sign) => [
    square([sign, 0, 0], [0, -1, 0], 1),
    square([0, 0, sign], [0, -1, 0], 1),
    square([1, 0, 0], [0, 0, sign], 1),
  ]);

/** A tube around a trefoil, which faces +z. */
function knot(detail: number): Sheet[] {
  const [steps, sides] = [Math.max(48, 3 * detail), Math.min(Math.max(6, Math.round(detail / 2.5)), 128)];
  const [ring, swing, tube] = [0.56, 0.26, 0.18];
  const vertex = (step: number, side: number): Vertex => {
    const [[sin2, cos2], [sin3, cos3], [sin, cos]] = [turn(2 * step, steps), turn(3 * step, steps), turn(side, sides)];
    const radius = ring + swing * cos3;
    // The curve lies on a torus, whose normal `a` is square to it. `b` is square to both.
    const a = [cos3 * sin2, cos3 * cos2, sin3];
    const [around, over] = [2 * radius, 3 * swing].map((speed) => speed / Math.hypot(2 * radius, 3 * swing));
    const b = [-around * sin3 * sin2 - over * cos2, -around * sin3 * cos2 + over * sin2, around * cos3];
    const [nx, ny, nz] = a.map((value, k) => value * cos + b[k] * sin);
    const [x, y, z] = [radius * sin2 + tube * nx, radius * cos2 + tube * ny, swing * sin3 + tube * nz];
    return [x, y, z, nx, ny, nz, step / steps, side / sides];
  };
  return [[steps, sides, vertex]];
}

/** A spur gear about y, with a bore, and one tooth for every four segments. */
function gear(detail: number): Sheet[] {
  const teeth = Math.max(6, Math.round(detail / 4));
  const [root, bore, half, corners] = [1 - Math.min(0.24, 2.6 / teeth), 0.3, 0.2, 4 * teeth];
  const at = (corner: number, radius = corner % 4 < 2 ? 1 : root) =>
    turn(Math.floor(corner / 4) + [0, 0.28, 0.46, 0.82][corner % 4], teeth).map((value) => radius * value);
  const face = (up: number): Sheet => [
    corners,
    1,
    (corner, row) => {
      const [x, z] = at(corner, row === (up > 0 ? 0 : 1) ? bore : undefined);
      return [x, up * half, z, 0, up, 0, (1 + x) / 2, (1 + up * z) / 2];
    },
  ];
  const hole = (corner: number, row: number): Vertex => {
    const [x, z] = at(corner, bore);
    return [x, row ? half : -half, z, -x / bore, 0, -z / bore, corner / corners, row];
  };
  const flanks = Array.from({ length: corners }, (_, corner): Sheet => {
    const ends = [at(corner), at(corner + 1)];
    const [dx, dz] = [ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]];
    const [nx, nz] = [-dz / Math.hypot(dx, dz), dx / Math.hypot(dx, dz)];
    return [
      1,
      1,
      (end, row) => [ends[end][0], row ? -half : half, ends[end][1], nx, 0, nz, (corner + end) / corners, row],
    ];
  });
  return [face(1), face(-1), [corners, 1, hole], ...flanks];
}

const shapes: Record<ShapeName, (detail: number) => Sheet[]> = {
  sphere,
  box,
  torus,
  cylinder,
  cone,
  capsule,
  plane,
  knot,
  gear,
  vase,
};

/** Weak, so that the meshes of a finished scene can be freed. */
const made = new Map<string, WeakRef<Mesh>>();

/**
 * A built-in shape, centred at the origin with y up, within −1 to 1. `detail` is the segments around it.
 * Equal arguments give the same mesh, so that its uses are drawn as instances.
 */
export function makeShape(name: ShapeName, detail = 48): Mesh {
  const key = name === 'box' || name === 'plane' ? name : `${name} ${detail}`;
  const mesh = made.get(key)?.deref() ?? joinSheets(shapes[name](detail));
  made.set(key, new WeakRef(mesh));
  return mesh;
}
