// The scene's parts in their present pose, on the CPU.
import { deformPositions } from '../../animation/skinning.ts';
import { type Bounds, emptyBounds, include } from '../../math/bounds.ts';
import { boundsOfTriangles, type Triangles } from '../../mesh/cross-section.ts';
import type { Primitive } from '../../scene/flatten.ts';
import type { ScenePose } from '../../scene/scene-pose.ts';
import { memo } from '../../util/cache.ts';
import type { PosedScene } from '../gpu-scene/gpu-scene.ts';

/** The surfaces of one node. Each of its instances has an identity. */
export interface Part {
  primitives: Primitive[];
  /** For each primitive, as it is now bent. */
  shapes: Triangles[];
  /** Of the shapes. */
  bounds: Bounds;
}

const partOf = (primitives: Primitive[], shapes: Triangles[]): Part => ({
  primitives,
  shapes,
  bounds: shapes.map(boundsOfTriangles).reduce(include, emptyBounds()),
});

function partsAtRest(all: Primitive[]): Part[] {
  const byId = new Map<number, Primitive[]>();
  for (const primitive of all) memo(byId, primitive.firstId, () => []).push(primitive);
  const meshOf = ({ mesh }: Primitive) => mesh;
  return [...byId.values()].map((primitives) => partOf(primitives, primitives.map(meshOf)));
}

export const shapeOf = (primitive: Primitive, pose: ScenePose): Triangles => ({
  positions: deformPositions(primitive.mesh, ...pose.deformation(primitive)),
  indices: primitive.mesh.indices,
});

const bends = ({ mesh }: Primitive) => mesh.joints || mesh.morphs;

const atRest = new WeakMap<Primitive[], Part[]>();
const bent = new WeakMap<ScenePose, Map<Part, Part>>();

/** From one instance's space to scene space. */
export function sceneMatrix({ pose, table }: PosedScene, primitive: Primitive, instance: number, out?: Float64Array) {
  const matrix = pose.matrix(primitive, instance, out);
  for (let axis = 0; axis < 3; axis++) matrix[12 + axis] -= table.centre[axis];
  return matrix;
}

/** Calls `visit` for each instance that is shown. `matrix` is into scene space, and lasts only for the call. */
export function forEachPart(scene: PosedScene, visit: (part: Part, matrix: Float64Array, id: number) => void): void {
  const { resolved, pose } = scene;
  const all = resolved.flat.primitives;
  const posed = memo(bent, pose, () => new Map<Part, Part>());
  const bend = ({ primitives }: Part) =>
    partOf(
      primitives,
      primitives.map((primitive) => shapeOf(primitive, pose)),
    );
  const matrix = new Float64Array(16);
  for (const rest of memo(atRest, all, () => partsAtRest(all))) {
    const part = rest.primitives.some(bends) ? memo(posed, rest, () => bend(rest)) : rest;
    const first = rest.primitives[0];
    for (let instance = 0; instance < first.count; instance++) {
      visit(part, sceneMatrix(scene, first, instance, matrix), first.firstId + instance);
    }
  }
}
