// The points of a scene that a pointer snaps to: the corners and the vertices of its feature lines.
import { deformPositions } from '../animation/skinning.ts';
import { type Bounds, boundsOf, transformBounds } from '../math/bounds.ts';
import { type Matrix, transform } from '../math/matrix.ts';
import { add, dot, radians, subtract, unit, type Vec3 } from '../math/vector.ts';
import { type FeatureChain, type FeatureOptions, featureLines } from '../mesh/feature-lines.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { memo } from '../util/cache.ts';
import type { FlatScene } from './flatten.ts';
import { ScenePose } from './scene-pose.ts';
import type { Section } from './schema/section.ts';

export interface SnapPoint {
  /** World space. */
  position: Vec3;
  /** False for a vertex where the line runs on, as around a hole. */
  corner: boolean;
}

/** A line that turns by more than this has a corner. */
const CORNER_COSINE = Math.cos(radians(35));

const knownChains = new WeakMap<Mesh, { options: FeatureOptions; chains: FeatureChain[] }>();
const knownBounds = new WeakMap<Float32Array, Bounds>();

function chainsOf(mesh: Mesh, options: FeatureOptions): FeatureChain[] {
  if (JSON.stringify(knownChains.get(mesh)?.options) !== JSON.stringify(options)) knownChains.delete(mesh);
  return memo(knownChains, mesh, () => ({ options, chains: featureLines(mesh, options) })).chains;
}

function placeChain({ from, to, along }: FeatureChain, positions: Float32Array, matrix: Matrix): Vec3[] {
  const vertex = (i: number): Vec3 => [positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]];
  return from.map((a, i) => transform(matrix, add(vertex(a), subtract(vertex(to[i]), vertex(a)), along[i])));
}

function* pointsAlong(points: Vec3[], closed: boolean, section: Section | undefined): Generator<SnapPoint> {
  const heights = points.map((point) => (section ? dot(subtract(point, section.point), section.normal) : 0));
  for (const [i, position] of points.entries()) {
    const [before, after] = [points[i - 1] ?? (closed && points.at(-2)), points[i + 1]];
    if (after && heights[i] * heights[i + 1] < 0) {
      const share = heights[i] / (heights[i] - heights[i + 1]);
      yield { position: add(position, subtract(after, position), share), corner: true };
    }
    if (heights[i] > 0 || (closed && !after)) continue;
    const straightness = before && after ? dot(unit(subtract(position, before)), unit(subtract(after, position))) : -1;
    yield { position, corner: straightness < CORNER_COSINE };
  }
}

/** Those that the section leaves, of the instances whose world bounds `mayHold` one that is wanted. */
export function* snapPoints(
  flat: FlatScene,
  { time, lines, section }: { time?: number; lines: FeatureOptions; section?: Section },
  mayHold: (bounds: Bounds) => boolean,
): Generator<SnapPoint> {
  const pose = new ScenePose(flat, time);
  const { creaseAngle, bevel, tangentEdges } = lines;
  for (const primitive of flat.primitives) {
    const positions = deformPositions(primitive.mesh, ...pose.deformation(primitive));
    const bounds = memo(knownBounds, positions, () => boundsOf(positions));
    for (const matrix of pose.matrices(primitive)) {
      if (!mayHold(transformBounds(matrix, bounds))) continue;
      for (const chain of chainsOf(primitive.mesh, { creaseAngle, bevel, tangentEdges })) {
        yield* pointsAlong(placeChain(chain, positions, matrix), chain.closed, section);
      }
    }
  }
}
