import { deformPositions } from '../animation/skinning.ts';
import type { Bounds } from '../math/bounds.ts';
import { boundsOf, emptyBounds, include, isEmpty } from '../math/bounds.ts';
import { transformPoints } from '../math/matrix.ts';
import { cornersEach, isWire } from '../mesh/wires.ts';
import { idOf, memo } from '../util/cache.ts';
import { flatten } from './flatten.ts';
import { ScenePose } from './scene-pose.ts';
import type { Scene } from './schema/scene.ts';

export interface Measures {
  triangles: number;
  /** Line segments and points of the model's own. */
  lines: number;
  points: number;
  area: number;
  bounds: Bounds;
  objects: number;
  materials: number;
}

function areaOf(p: Float64Array, indices: Uint32Array): number {
  let sum = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const a = indices[i] * 3;
    const b = indices[i + 1] * 3;
    const c = indices[i + 2] * 3;
    let square = 0;
    for (let u = 0; u < 3; u++) {
      const v = (u + 1) % 3;
      square += ((p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u])) ** 2;
    }
    sum += Math.sqrt(square) / 2;
  }
  return sum;
}

/** In world space, at the scene's `time`, counting every visible instance. An empty scene's bounds are the origin. */
export function measureScene(scene: Scene): Measures {
  const flat = flatten(scene);
  const { shown: primitives, triangles } = flat;
  const pose = new ScenePose(flat, scene.time);
  const bounds = emptyBounds();
  // Instances that differ only in their place are measured once.
  const known = new Map<Float32Array, Map<string, number>>();
  const nodes = new Map<number, number>();
  const wires = { lines: 0, points: 0 };
  let area = 0;
  for (const primitive of primitives) {
    const { mesh, firstId, count } = primitive;
    include(bounds, pose.bounds(primitive));
    nodes.set(firstId, count);
    if (isWire(mesh)) {
      wires[mesh.topology] += (count * mesh.indices.length) / cornersEach(mesh);
      continue;
    }
    const positions = deformPositions(primitive.mesh, ...pose.deformation(primitive));
    const turns = positions === primitive.mesh.positions ? memo(known, positions, () => new Map()) : new Map();
    for (const matrix of pose.matrices(primitive)) {
      const linear = matrix.fill(0, 12, 15);
      area += memo(turns, `${idOf(primitive.mesh)} ${linear}`, () =>
        areaOf(transformPoints(linear, positions), primitive.mesh.indices),
      );
    }
  }
  return {
    triangles,
    ...wires,
    area,
    bounds: isEmpty(bounds) ? boundsOf([0, 0, 0]) : bounds,
    objects: [...nodes.values()].reduce((sum, count) => sum + count, 0),
    materials: new Set(primitives.map(({ material }) => material)).size,
  };
}
