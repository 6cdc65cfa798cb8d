import type { Bounds } from '../math/bounds.ts';
import { boundsOf, diagonalOf, emptyBounds, include, middleOf } from '../math/bounds.ts';
import { add, cross, dot, subtract } from '../math/vector.ts';
import { memo } from '../util/cache.ts';
import { DisjointSets, next } from './adjacency.ts';
import { halfEdgesOf } from './half-edge-mesh.ts';
import type { Mesh } from './mesh.ts';

/** A hole wider than this share of its shell leaves it a sheet or a bowl, with no inside to speak of. */
const WIDEST_HOLE = 0.6;
/** A hole's box grows by this share of its diagonal, for a surface that dips through the plane of its rim. */
const HOLE_MARGIN = 0.15;

interface Shell {
  /** Volumes are summed from a point on the shell, which keeps them exact far from the origin. */
  origin: number;
  volume: number;
  bounds: Bounds;
  /** Whether an edge has more than two uses, or two in one direction. */
  tangled: boolean;
  holes: Map<number, number[]>;
}

/**
 * Boxes such that, from outside the mesh, a back face can be seen only through one of them. A hole in an outward shell
 * gives its own box, and any other kind of shell gives the box of all of it. A watertight, outward mesh has none.
 */
export function findOpenings(mesh: Mesh): Bounds[] {
  const { positions } = mesh;
  const { corners, twins, weights, nonManifold } = halfEdgesOf(mesh);
  const count = Math.floor(corners.length / 3);
  const faces = new DisjointSets(count);
  const rims = new DisjointSets(positions.length / 3);
  for (let edge = 0; edge < corners.length; edge++) {
    if (twins[edge] > edge) faces.join((edge / 3) | 0, (twins[edge] / 3) | 0);
    else if (twins[edge] < 0 && weights[edge]) rims.join(corners[edge], corners[next(edge)]);
  }
  const shared = new Set(nonManifold);

  const shells = new Map<number, Shell>();
  const p = new Float64Array(9);
  for (let face = 0; face < count; face++) {
    if (!weights[face * 3]) continue;
    const root = faces.find(face);
    if (root === face) {
      shells.set(root, {
        origin: corners[face * 3],
        volume: 0,
        bounds: emptyBounds(),
        tangled: false,
        holes: new Map(),
      });
    }
    const shell = shells.get(root) as Shell;
    const { min, max } = shell.bounds;
    for (let edge = face * 3, at = 0; at < 9; edge++) {
      for (let axis = 0; axis < 3; axis++) {
        const value = positions[corners[edge] * 3 + axis];
        p[at++] = value - positions[shell.origin * 3 + axis];
        if (value < min[axis]) min[axis] = value;
        if (value > max[axis]) max[axis] = value;
      }
      const twin = twins[edge];
      if (twin < 0) memo(shell.holes, rims.find(corners[edge]), () => []).push(edge);
      if ((twin >= 0 && corners[twin] === corners[edge]) || (shared.size && shared.has(edge))) shell.tangled = true;
    }
    shell.volume +=
      p[0] * (p[4] * p[8] - p[5] * p[7]) + p[1] * (p[5] * p[6] - p[3] * p[8]) + p[2] * (p[3] * p[7] - p[4] * p[6]);
  }

  const boxOf = (vertex: number) => boundsOf(positions.subarray(vertex * 3, vertex * 3 + 3));
  return [...shells.values()].flatMap(({ origin, volume, bounds, tangled, holes }) => {
    const offsetOf = (edge: number) => subtract(boxOf(corners[edge]).min, boxOf(origin).min);
    let capped = volume;
    const boxes = [...holes.values()].map((rim) => {
      const box = rim.reduce((all, edge) => include(all, boxOf(corners[edge])), emptyBounds());
      const hub = subtract(middleOf(box), boxOf(origin).min);
      for (const edge of rim) capped += dot(hub, cross(offsetOf(next(edge)), offsetOf(edge)));
      return box;
    });
    if (tangled || !(capped > 0) || boxes.some((box) => diagonalOf(box) > WIDEST_HOLE * diagonalOf(bounds)))
      return [bounds];
    return boxes.map((box) => {
      const margin = HOLE_MARGIN * diagonalOf(box);
      return { min: add(box.min, [1, 1, 1], -margin), max: add(box.max, [1, 1, 1], margin) };
    });
  });
}
