// The work for a model at one pose, which every view of it shares.
import { type Bounds, boundsOf, diagonalOf } from '../../math/bounds.ts';
import { add } from '../../math/vector.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { FlatScene } from '../../scene/flatten.ts';
import type { FullLines } from '../../scene/resolve.ts';
import { ScenePose } from '../../scene/scene-pose.ts';
import type { Section } from '../../scene/schema/section.ts';
import type { Task } from '../task.ts';
import type { DrawingPart } from '../types.ts';
import { closeCracks } from './borders.ts';
import { type Bvh, buildBvh } from './bvh.ts';
import type { DrawnPrimitive } from './drawn-primitives.ts';
import type { MeshTopology } from './mesh-topology.ts';
import { placeMeshes } from './place-meshes.ts';
import { seamSearch } from './seams.ts';
import type { CutPlane } from './section.ts';
import { findSmoothNormals, type SmoothNormals } from './smooth-normals.ts';
import { heightsAbove, type WorldMesh } from './world-mesh.ts';

export interface DraftModel {
  pose: ScenePose;
  mesh: WorldMesh;
  bvh: Bvh;
  smooth: SmoothNormals;
  parts: DrawingPart[];
  /** Before any cut. With nothing to draw, the origin. */
  bounds: Bounds;
  /** The triangles from this one on are caps. */
  firstCap: number;
  plane?: CutPlane;
  /** With a section, for each vertex: above 0 if it is removed. */
  heights?: Float64Array;
}

export interface DraftSource {
  flat: FlatScene;
  primitives: DrawnPrimitive[];
  lines: FullLines;
  section?: Section;
  topologies: Map<Mesh, MeshTopology>;
}

export async function buildModel(source: DraftSource, time: number | undefined, task: Task): Promise<DraftModel> {
  const { flat, primitives, lines, section, topologies } = source;
  const pose = new ScenePose(flat, time);
  const { mesh: whole, parts } = await placeMeshes(primitives, pose, lines, topologies, task.part(0, 0.45));
  const bounds = boundsOf(whole.positions.length ? whole.positions : [0, 0, 0]);
  const smooth = findSmoothNormals(whole);
  const firstCap = whole.surfaceOf.length;
  const [capped, plane] = section
    ? await (await import('./section.ts')).addSection(whole, section, task.part(0.45, 0.5))
    : [whole];
  const bvh = await task.part(0.5, 0.65).run('seams', buildBvh(capped));
  await closeCracks(capped, bvh, lines.creaseAngle, task.part(0.65, 0.7));
  const seams = seamSearch(capped, bvh, firstCap, lines.creaseAngle);
  await task.part(0.7, 1).each('seams', seams.batches, seams.run);
  const mesh = seams.finish();

  // The margin keeps the caps' own vertices.
  const heights =
    plane && heightsAbove(mesh.positions, plane.normal, add(plane.point, plane.normal, 1e-8 * diagonalOf(bounds)));
  return { pose, mesh, bvh, smooth, parts, bounds, firstCap, plane, heights };
}
