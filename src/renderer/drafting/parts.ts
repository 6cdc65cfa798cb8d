// The scene's parts in their present pose, on the CPU.
import { deformPositions } from '../../animation/skinning.ts';
import { type Bounds, emptyBounds, include } from '../../math/bounds.ts';
import { boundsOfTriangles, type Triangles } from '../../mesh/cross-section.ts';
import type { Primitive } from '../../scene/flatten.ts';
import type { PosedScene } from '../gpu-scene/gpu-scene.ts';

/** The surfaces of one node. Each of its instances has an identity. */
export interface Part {
  primitives: Primitive[];
  /** For each primitive, as it is now bent. */
  shapes: Triangles[];
  /** Of the shapes. */
  bounds: Bounds;
}

/** Calls `visit` for each instance that is shown. `matrix` is into scene space, and lasts only for the call. */
export function forEachPart(
  { resolved: { flat }, pose, table: { centre } }: PosedScene,
  visit: (part: Part, matrix: Float64Array, id: number) => void,
): void {
  const all = flat.primitives;
  const matrix = new Float64Array(16);
  for (let start = 0, end = 0; start < all.length; start = end) {
    const first = all[start];
    while (all[end]?.firstId === first.firstId) end++;
    const primitives = all.slice(start, end);
    const shapes = primitives.map((primitive) => {
      const { mesh } = primitive;
      if (!mesh.joints && !mesh.morphs) return mesh;
      return { positions: deformPositions(mesh, ...pose.deformation(primitive)), indices: mesh.indices };
    });
    const part = { primitives, shapes, bounds: shapes.map(boundsOfTriangles).reduce(include, emptyBounds()) };
    for (let instance = 0; instance < first.count; instance++) {
      pose.matrix(first, instance, matrix);
      for (let axis = 0; axis < 3; axis++) matrix[12 + axis] -= centre[axis];
      visit(part, matrix, first.firstId + instance);
    }
  }
}
