// Tells the tight bands of a surface from the flanks between them. Curvatures are in units of 1 / the largest radius.
import { LEVEL } from '../creases.ts';
import type { HalfEdgeMesh } from '../half-edge-mesh.ts';
import { principalCurvatures } from './curvature.ts';
import type { Fans } from './fans.ts';
import type { LineGraph } from './line-graph.ts';

/** A line needs this much, which allows for the error of a coarse mesh. */
export const TIGHT = 0.8;
/** Below this, a triangle is a flank. */
const BROAD = 0.35;
/** A broad face reaches this many radii. */
const SMALLEST_FACE = 1.5;
/** Where no edges follow a band's rim, its curvature spills onto the face. So a flank counts as curving at most this many times its face's mean. */
const FACE_MARGIN = 3;

const [CONVEX, CONCAVE, DESIGNED, ON_FACE] = [1, 2, 4, 8];

/** Each triangle's curvature, and which way it bends if it is a piece of a tight cylinder. */
export function measure({ surface }: LineGraph, fans: Fans, radius: number) {
  const curvatures = new Float32Array(fans.of.length / 3);
  const bends = new Uint8Array(curvatures.length);
  const convex = new Uint8Array(curvatures.length);
  const found = new Float64Array(5);
  for (let triangle = 0; triangle < curvatures.length; triangle++) {
    principalCurvatures(surface, fans.of, fans.normals, triangle * 3, found);
    const size = Math.abs(found[0]);
    curvatures[triangle] = size * radius;
    convex[triangle] = Number(found[0] > 0);
    if (size * radius > TIGHT && Math.abs(found[1]) < 0.3 * size) bends[triangle] = found[0] > 0 ? CONVEX : CONCAVE;
  }
  return { curvatures, bends, convex };
}

/** For each triangle of a broad face, that face's mean curvature. Such a face curves little, and is more than a spot between bumps. */
export function broadFaces(
  { surface: { positions: p, corners, twins, weights, folds } }: LineGraph,
  curvatures: Float32Array,
  radius: number,
  designed: boolean,
) {
  const broad = new Float32Array(curvatures.length).fill(Infinity);
  const seen = new Uint8Array(curvatures.length);
  const face = new Uint32Array(curvatures.length);
  for (let seed = 0; seed < curvatures.length; seed++) {
    if (seen[seed] || curvatures[seed] >= BROAD) continue;
    const origin = corners[seed * 3] * 3;
    let [size, farthest, area, sum] = [1, 0, 0, 0];
    face[0] = seed;
    seen[seed] = 1;
    for (let i = 0; i < size; i++) {
      for (let edge = face[i] * 3; edge < face[i] * 3 + 3; edge++) {
        const at = corners[edge] * 3;
        const away = (p[at] - p[origin]) ** 2 + (p[at + 1] - p[origin + 1]) ** 2 + (p[at + 2] - p[origin + 2]) ** 2;
        if (away > farthest) farthest = away;
        area += weights[edge];
        sum += weights[edge] * Math.min(curvatures[face[i]], BROAD);
        const other = (twins[edge] / 3) | 0;
        // A plane runs on to its rim, though the normals there lean into the band.
        const belongs = curvatures[other] < BROAD || (designed && folds[edge] > LEVEL);
        if (twins[edge] < 0 || seen[other] || !belongs) continue;
        seen[other] = 1;
        face[size++] = other;
      }
    }
    if (farthest > (SMALLEST_FACE * radius) ** 2) for (let i = 0; i < size; i++) broad[face[i]] = sum / area;
  }
  return broad;
}

/** For each fan that is on a flank, the flank's curvature; and −1 for the others. */
export function findFlanks(
  { surface }: LineGraph,
  { of, count }: Fans,
  curvatures: Float32Array,
  bends: Uint8Array,
  broad: Float32Array,
  designed: boolean,
) {
  const { weights, folds } = surface;
  const totals = new Float32Array(count);
  for (let corner = 0; corner < weights.length; corner++) totals[of[corner]] += weights[corner];
  const flanks = new Float32Array(count).fill(Infinity);
  const most = new Float32Array(count);
  const traits = new Uint8Array(count);
  for (let triangle = 0; triangle < curvatures.length; triangle++) {
    const face = triangle * 3;
    const curvature = curvatures[triangle];
    const level = designed && Math.max(folds[face], folds[face + 1], folds[face + 2]) > LEVEL;
    for (let corner = face; corner < face + 3; corner++) {
      const fan = of[corner];
      if (curvature > most[fan]) most[fan] = curvature;
      // A sliver's curvature is mostly error.
      if (weights[corner] <= 0.05 * totals[fan]) continue;
      flanks[fan] = Math.min(flanks[fan], curvature, FACE_MARGIN * broad[triangle]);
      traits[fan] |= (level ? bends[triangle] | DESIGNED : 0) | (broad[triangle] < BROAD ? ON_FACE : 0);
    }
  }
  for (let fan = 0; fan < count; fan++) {
    // Between a convex band and a concave one, as on a rounded step, the flank has no width.
    if (traits[fan] & CONVEX && traits[fan] & CONCAVE) flanks[fan] = Math.min(flanks[fan], BROAD / 3);
    // A narrow wall or a thin boss is a flank if the curvature jumps at its rim.
    else if (!(traits[fan] & ON_FACE || (traits[fan] & DESIGNED && most[fan] > Math.max(TIGHT, 3 * flanks[fan]))))
      flanks[fan] = -1;
  }
  return flanks;
}

/** Whether much of a mesh is planes, cylinders and cones, whose triangles come in level pairs. A scan's do not. */
export function isDesigned({ folds, weights }: HalfEdgeMesh): boolean {
  let [level, all] = [0, 0];
  for (let face = 0; face < folds.length; face += 3) {
    const area = weights[face] + weights[face + 1] + weights[face + 2];
    all += area;
    if (Math.max(folds[face], folds[face + 1], folds[face + 2]) > 1 - 2e-7) level += area;
  }
  return level > 0.25 * all;
}
