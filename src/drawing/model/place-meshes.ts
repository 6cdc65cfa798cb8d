import { deformPositions } from '../../animation/skinning.ts';
import { boundsOf, diagonalOf } from '../../math/bounds.ts';
import { column, determinant, transformPoints } from '../../math/matrix.ts';
import { length } from '../../math/vector.ts';
import type { FeatureOptions } from '../../mesh/feature-lines.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { isWire } from '../../mesh/wires.ts';
import type { Primitive } from '../../scene/flatten.ts';
import { partNames } from '../../scene/parts.ts';
import type { ScenePose } from '../../scene/scene-pose.ts';
import { memo } from '../../util/cache.ts';
import type { Task } from '../task.ts';
import type { DrawingPart } from '../types.ts';
import type { DrawnPrimitive } from './drawn-primitives.ts';
import { type MeshTopology, surfaceTopology, vertexCount, wireTopology } from './mesh-topology.ts';
import { allocateWorldMesh, placeTriangles, type WorldMesh } from './world-mesh.ts';

function describePart({ placement: { index, object, model }, node }: Primitive): DrawingPart {
  const own = object.name ?? object.file?.split(/[/\\]/).pop() ?? `${object.shape ?? 'object'} ${index}`;
  if (object.file === undefined) return { object: index, name: own };
  const name = partNames(model)[node];
  return { object: index, node: name, name: model.nodes[node].name ? `${own}: ${name}` : own };
}

function posedVertices({ sources, between }: MeshTopology, p: Float32Array): Float64Array {
  const out = new Float64Array(sources.length * 3 + between.length);
  for (let axis = 0; axis < 3; axis++) {
    for (let i = 0; i < sources.length; i++) out[i * 3 + axis] = p[sources[i] * 3 + axis];
    for (let i = 0; i < between.length; i += 3) {
      const [from, to] = [p[between[i] * 3 + axis], p[between[i + 1] * 3 + axis]];
      out[sources.length * 3 + i + axis] = from + (to - from) * between[i + 2];
    }
  }
  return out;
}

/** Every visible instance, posed. `topologies` is a cache, which serves again at another pose. */
export async function placeMeshes(
  primitives: DrawnPrimitive[],
  pose: ScenePose,
  options: FeatureOptions,
  topologies: Map<Mesh, MeshTopology>,
  task: Task,
): Promise<{ mesh: WorldMesh; parts: DrawingPart[] }> {
  function* analyse() {
    const own: MeshTopology[] = [];
    for (const { mesh } of primitives) {
      if (!topologies.has(mesh)) {
        topologies.set(mesh, isWire(mesh) ? wireTopology(mesh) : yield* surfaceTopology(mesh, options));
        yield own.length / primitives.length;
      }
      own.push(topologies.get(mesh) as MeshTopology);
    }
    return own;
  }
  const own = await task.part(0, 0.8).run('edges', analyse());
  const total = (of: (topology: MeshTopology) => number) =>
    primitives.reduce((sum, { count }, i) => sum + count * of(own[i]), 0);
  const world = allocateWorldMesh(
    total(vertexCount),
    total(({ corners }) => corners.length / 3),
    total(({ edges }) => edges.flags.length),
  );

  const parts: DrawingPart[] = [];
  const partOf = new Map<number, number>();
  let [vertex, triangle, edge] = [0, 0, 0];
  function add({ corners, edges }: MeshTopology, points: Float64Array, mirrored: boolean): void {
    const [triangles, edgeCount] = [corners.length / 3, edges.flags.length];
    placeTriangles(world, [vertex, triangle], points, corners, mirrored);
    for (let i = 0; i < edgeCount * 2; i++) {
      world.edges.ends[edge * 2 + i] = vertex + edges.ends[i];
      world.edges.faces[edge * 2 + i] = edges.faces[i] < 0 ? -1 : triangle + edges.faces[i];
    }
    world.edges.flags.set(edges.flags, edge);
    world.edges.surfaceOf.fill(world.surfaces.length, edge, edge + edgeCount);
    vertex += points.length / 3;
    triangle += triangles;
    edge += edgeCount;
  }

  await task.part(0.8, 1).each('edges', primitives.length, (i) => {
    const primitive = primitives[i];
    const local = posedVertices(own[i], deformPositions(primitive.mesh, ...pose.deformation(primitive)));
    const material = primitive.material.values;
    const { min, max } = boundsOf(local);
    for (let instance = 0; instance < primitive.count; instance++) {
      const matrix = pose.matrix(primitive, instance);
      const points = transformPoints(matrix, local);
      const bounds = boundsOf(points);
      const size = diagonalOf(bounds);
      // What is scaled to nothing, or past all bounds, is left out.
      if (!(size > 0 && points.every(Number.isFinite))) continue;
      add(own[i], points, determinant(matrix) < 0);
      const id = primitive.firstId + instance;
      const part = memo(partOf, id, () => parts.push(describePart(primitive)) - 1);
      const [, width] = max
        .map((high, axis) => (high - min[axis]) * length(column(matrix, axis)))
        .sort((a, b) => a - b);
      const { opaque } = primitive;
      world.surfaces.push({ part, id, material, bounds, size, width, opaque, closed: opaque && own[i].closed });
    }
  });
  const { positions, corners, normals, surfaceOf, surfaces, edges } = world;
  const mesh = {
    positions: positions.subarray(0, vertex * 3),
    corners: corners.subarray(0, triangle * 3),
    normals: normals.subarray(0, triangle * 3),
    surfaceOf: surfaceOf.subarray(0, triangle),
    surfaces,
    edges: {
      ends: edges.ends.subarray(0, edge * 2),
      faces: edges.faces.subarray(0, edge * 2),
      flags: edges.flags.subarray(0, edge),
      surfaceOf: edges.surfaceOf.subarray(0, edge),
    },
  };
  return { mesh, parts };
}
