// A part's surface often goes on past a mesh's border: in another material's mesh, or across a crack or a T-junction.
import { add, cross, dot, subtract, unit, type Vec3 } from '../../math/vector.ts';
import { cosine } from '../../mesh/half-edge-mesh.ts';
import type { Task } from '../task.ts';
import { type Bvh, findNear } from './bvh.ts';
import { BORDER, FLIPPED, MATERIAL, normalsDot, type WorldMesh } from './world-mesh.ts';

/** The widest crack, as a share of its mesh's size. */
const CRACK = 5e-5;

/** Gives each such border the triangle beyond it as its second face, and so makes it an inner edge. */
export async function closeCracks(mesh: WorldMesh, bvh: Bvh, creaseAngle: number, task: Task): Promise<void> {
  const { positions, corners, normals, surfaces, surfaceOf, edges } = mesh;
  const smooth = cosine(Math.min(creaseAngle, 60));
  const vector = (data: ArrayLike<number>, i: number): Vec3 => [data[i * 3], data[i * 3 + 1], data[i * 3 + 2]];

  function holds(triangle: number, point: Vec3, reach: number): boolean {
    const normal = vector(normals, triangle);
    const [a, b, c] = [0, 1, 2].map((i) => subtract(vector(positions, corners[triangle * 3 + i]), point));
    if (Math.abs(dot(a, normal)) > reach) return false;
    return dot(cross(a, b), normal) >= 0 && dot(cross(b, c), normal) >= 0 && dot(cross(c, a), normal) >= 0;
  }

  await task.each('seams', edges.flags.length, (edge) => {
    if (!(edges.flags[edge] & BORDER)) return;
    const face = edges.faces[edge * 2];
    const { part, size, material } = surfaces[surfaceOf[face]];
    const [first, second] = [edges.ends[edge * 2], edges.ends[edge * 2 + 1]];
    const third = corners[face * 3] + corners[face * 3 + 1] + corners[face * 3 + 2] - first - second;
    const start = vector(positions, first);
    const along = subtract(vector(positions, second), start);
    const across = unit(cross(along, vector(normals, face)));
    const reach = CRACK * size;
    const outside = add(start, across, dot(across, subtract(vector(positions, third), start)) > 0 ? -reach : reach);
    const beyond = (share: number) => {
      const point = add(outside, along, share);
      return findNear(
        bvh,
        point,
        2 * reach,
        (other) =>
          other !== face &&
          surfaces[surfaceOf[other]].part === part &&
          Math.abs(normalsDot(normals, face, other)) > smooth &&
          holds(other, point, 2 * reach),
      );
    };
    // Not the very middle, where a T-junction's vertex often is.
    const other = beyond(0.47);
    if (other < 0 || beyond(0.13) < 0 || beyond(0.87) < 0) return;
    edges.faces[edge * 2 + 1] = other;
    edges.flags[edge] =
      (normalsDot(normals, face, other) < 0 ? FLIPPED : 0) |
      (surfaces[surfaceOf[other]].material === material ? 0 : MATERIAL);
  });
}
