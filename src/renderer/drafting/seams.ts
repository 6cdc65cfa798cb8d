// The lines where a posed scene's surfaces pass through each other, by the code that vector drawings use.
import { buildBvh } from '../../drawing/model/bvh.ts';
import { seamSearch } from '../../drawing/model/seams.ts';
import { allocateWorldMesh, placeTriangles, UNDASHED, type WorldMesh } from '../../drawing/model/world-mesh.ts';
import { boundsOf, diagonalOf } from '../../math/bounds.ts';
import { determinant, transformPoints } from '../../math/matrix.ts';
import { chainSegments, type Segment } from '../../mesh/features/line-graph.ts';
import { halfEdgesOf } from '../../mesh/half-edge-mesh.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { UsedMaterial } from '../../scene/flatten.ts';
import { idOf, LruCache, memo } from '../../util/cache.ts';
import { atOnce } from '../../util/steps.ts';
import type { PosedScene } from '../gpu-scene/gpu-scene.ts';
import type { Line } from './mesh-lines.ts';
import { forEachPart } from './parts.ts';

/** Seams are found anew after any move, on the frame's thread, which more triangles would stall. */
const MOST_TRIANGLES = 50_000;
/** More would slow a drag. */
const MOST_WHILE_MOVING = 2000;

/** In scene space. */
export interface Seam extends Line {
  material: UsedMaterial;
  betweenParts: boolean;
}

interface Placed {
  mesh: Mesh;
  material: UsedMaterial;
  part: number;
  /** As it is now bent, in its own space. */
  positions: Float32Array;
  matrix: Float64Array;
}

const keyOf = ({ mesh, material, part, positions, matrix }: Placed) =>
  `${[mesh, material, positions].map(idOf)} ${part} ${matrix}`;

const sumOf = (placed: Placed[], count: (each: Placed) => number) => placed.reduce((sum, each) => sum + count(each), 0);

function worldMeshOf(placed: Placed[]): WorldMesh {
  const vertices = sumOf(placed, ({ positions }) => positions.length / 3);
  const triangles = sumOf(placed, ({ mesh }) => mesh.indices.length / 3);
  const world = allocateWorldMesh(vertices, triangles, 0);
  let [vertex, triangle] = [0, 0];
  for (const { mesh, material, part, positions, matrix } of placed) {
    const points = transformPoints(matrix, positions);
    // Welded, so that neighbours are not taken to cross.
    const { corners } = halfEdgesOf(mesh);
    placeTriangles(world, [vertex, triangle], points, corners, determinant(matrix) < 0);
    triangle += corners.length / 3;
    vertex += points.length / 3;
    const bounds = boundsOf(points);
    const size = diagonalOf(bounds);
    world.surfaces.push({
      part,
      id: part,
      material: material.values,
      bounds,
      size,
      width: size,
      opaque: true,
      closed: false,
    });
  }
  return world;
}

function findSeams(placed: Placed[], creaseAngle: number): Seam[] {
  const world = worldMeshOf(placed);
  const search = seamSearch(world, atOnce(buildBvh(world)), world.surfaceOf.length, creaseAngle);
  for (let batch = 0; batch < search.batches; batch++) search.run(batch);
  const { positions, edges } = search.finish();
  const segments: Segment[] = [];
  edges.flags.forEach((flags, edge) => {
    const [a, b] = edges.ends.subarray(edge * 2, edge * 2 + 2);
    const [left, right] = edges.faces.subarray(edge * 2, edge * 2 + 2);
    if (!(flags & UNDASHED)) segments.push({ kind: 'crease', a, b, left, right, strength: 1 });
  });
  return chainSegments(segments).map(({ points, segments: [{ left, right }] }) => {
    const [owner, other] = [left, right].map((triangle) => placed[world.surfaceOf[triangle]]);
    return {
      points: points.flatMap((point) => [...positions.subarray(point * 3, point * 3 + 3), 0]),
      closed: points[0] === points.at(-1),
      material: owner.material,
      betweenParts: owner.part !== other.part,
    };
  });
}

const known = new WeakMap<PosedScene, Seam[]>();
const putOff = new WeakSet<PosedScene>();
/** Dragging a section poses the scene anew, and moves nothing. */
const byPlacement = new WeakMap<Mesh, LruCache<Seam[]>>();

/** Undefined for the first `live` frame after a move, in all but a small scene. */
export function seamsOf(scene: PosedScene, live: boolean): Seam[] | undefined {
  const { flat, lines } = scene.resolved;
  if (known.has(scene)) return known.get(scene);
  const placed: Placed[] = [];
  if (flat.triangles <= MOST_TRIANGLES) {
    forEachPart(scene, ({ primitives, shapes }, matrix, part) => {
      for (const [i, { mesh, material }] of primitives.entries())
        placed.push({ mesh, material, part, positions: shapes[i].positions, matrix: matrix.slice() });
    });
  }
  if (!placed.length) return memo(known, scene, () => []);
  const key = `${lines.creaseAngle} ${placed.map(keyOf)}`;
  const cache = memo(byPlacement, placed[0].mesh, () => new LruCache<Seam[]>(1));
  if (live && flat.triangles > MOST_WHILE_MOVING && !cache.has(key) && !putOff.has(scene)) {
    putOff.add(scene);
    return undefined;
  }
  return memo(known, scene, () => cache.get(key, () => findSeams(placed, lines.creaseAngle)));
}
