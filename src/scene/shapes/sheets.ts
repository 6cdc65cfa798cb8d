import type { Mesh } from '../../mesh/mesh.ts';

/** Position, unit normal and texture coordinates. */
export type Vertex = [x: number, y: number, z: number, nx: number, ny: number, nz: number, u: number, v: number];

/** A grid of quads. Seen from outside, columns run to the right and rows run down. */
export type Sheet = [columns: number, rows: number, vertex: (column: number, row: number) => Vertex];

/** The sine and cosine of `step / steps` of a turn. The last step repeats the first exactly, so that seams close. */
export function turn(step: number, steps: number): [sin: number, cos: number] {
  const angle = (2 * Math.PI * (step % steps)) / steps;
  return [Math.sin(angle), Math.cos(angle)];
}

/** Joins sheets into one mesh, leaving out the triangles that collapse at a pole. */
export function joinSheets(sheets: Sheet[]): Mesh {
  const count = sheets.reduce((sum, [columns, rows]) => sum + (columns + 1) * (rows + 1), 0);
  const positions = new Float32Array(3 * count);
  const normals = new Float32Array(3 * count);
  const uvs = new Float32Array(2 * count);
  const indices = new Uint32Array(6 * count);
  let next = 0;
  let used = 0;

  const apart = (a: number, b: number) => [0, 1, 2].some((k) => positions[3 * a + k] !== positions[3 * b + k]);
  const triangle = (a: number, b: number, c: number) => {
    if (!(apart(a, b) && apart(b, c) && apart(c, a))) return;
    indices.set([a, b, c], used);
    used += 3;
  };

  for (const [columns, rows, vertex] of sheets) {
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++, next++) {
        const [x, y, z, nx, ny, nz, u, v] = vertex(column, row);
        // Adding 0 turns −0 into 0, so that equal positions have equal bits.
        positions.set([x + 0, y + 0, z + 0], 3 * next);
        normals.set([nx, ny, nz], 3 * next);
        uvs.set([u, v], 2 * next);
        if (!row || !column) continue;
        const above = next - columns - 1;
        triangle(above - 1, next - 1, next);
        triangle(above - 1, next, above);
      }
    }
  }
  return { positions, normals, uvs, indices: indices.slice(0, used) };
}
