// Meshes with a chosen number of triangles.
import { vec3d } from 'wgpu-matrix';
import type { Vec3 } from '../math/vector.ts';
import type { Mesh } from '../mesh/mesh.ts';

const TURN = 2 * Math.PI;

/** A grid of quads on a surface that closes in both directions. `point` takes angles in radians. */
export function closedSurface(columns: number, rows: number, point: (u: number, v: number) => ArrayLike<number>): Mesh {
  const positions = new Float32Array(columns * rows * 3);
  const normals = new Float32Array(positions.length);
  const indices = new Uint32Array(columns * rows * 6);
  const index = (column: number, row: number) => ((column + columns) % columns) * rows + ((row + rows) % rows);
  const at = (column: number, row: number) => positions.subarray(index(column, row) * 3, index(column, row) * 3 + 3);
  const forEachVertex = (visit: (column: number, row: number) => void) => {
    for (let column = 0; column < columns; column++) for (let row = 0; row < rows; row++) visit(column, row);
  };
  forEachVertex((c, r) => at(c, r).set(point((c / columns) * TURN, (r / rows) * TURN)));
  forEachVertex((c, r) => {
    const normal = vec3d.cross(vec3d.sub(at(c + 1, r), at(c - 1, r)), vec3d.sub(at(c, r + 1), at(c, r - 1)));
    const here = index(c, r);
    normals.set(vec3d.normalize(vec3d.scale(normal, 1 / vec3d.length(normal))), here * 3);
    indices.set([here, index(c + 1, r), index(c + 1, r + 1), here, index(c + 1, r + 1), index(c, r + 1)], here * 6);
  });
  return { positions, normals, indices };
}

/** Columns and rows of about the given proportion, whose quads come nearest to `triangles`. */
export function gridFor(triangles: number, proportion: number): [number, number] {
  const ideal = Math.max(3, Math.round(Math.sqrt(triangles / 2 / proportion)));
  const grids = [0, 1, -1, 2, -2].map((step): [number, number] => {
    const rows = Math.max(3, ideal + step);
    return [Math.max(3, Math.round(triangles / 2 / rows)), rows];
  });
  const miss = ([columns, rows]: [number, number]) => Math.abs(columns * rows * 2 - triangles);
  return grids.sort((a, b) => miss(a) - miss(b))[0];
}

/** A trefoil knot that faces +z, with its centre line within 0.78 of the origin and a tube of radius `thickness`. */
export function knot(triangles: number, thickness = 0.2): Mesh {
  const centre = (u: number): Vec3 => {
    const radius = 0.52 + 0.26 * Math.cos(3 * u);
    return [radius * Math.sin(2 * u), radius * Math.cos(2 * u), 0.26 * Math.sin(3 * u)];
  };
  return closedSurface(...gridFor(triangles, 6), (u, v) => {
    const along = vec3d.normalize(vec3d.sub(centre(u + 0.01), centre(u - 0.01)));
    const side = vec3d.normalize(vec3d.cross(along, [0, 0, 1]));
    const around = vec3d.addScaled(vec3d.scale(side, Math.cos(v)), vec3d.cross(side, along), Math.sin(v));
    return vec3d.addScaled(centre(u), around, thickness);
  });
}

/** A torus of outer radius 1 that faces +z. */
export function ring(triangles: number): Mesh {
  return closedSurface(...gridFor(triangles, 2), (u, v) => {
    const radius = 0.66 + 0.34 * Math.cos(v);
    return [radius * Math.cos(u), radius * Math.sin(u), 0.34 * Math.sin(v)];
  });
}

/** Two triangles from −1 to 1, that face +z. */
export function square(): Mesh {
  return {
    positions: new Float32Array([-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0]),
    normals: new Float32Array([0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1]),
    indices: new Uint32Array([0, 1, 2, 0, 2, 3]),
  };
}
