// A section's caps and their hatching. The surfaces are clipped as they are drawn: see wgsl/drafting/clip.wgsl.
import { addCaps, addHatching, CAP_WORDS } from '../../../passes/drafting/caps.ts';
import { normalOf, type Plane } from '../../math/plane.ts';
import { cross, dot, radians, subtract, unit, type Vec3 } from '../../math/vector.ts';
import { hatchAngle, hatchPen } from '../../scene/drafting.ts';
import type { UsedMaterial } from '../../scene/flatten.ts';
import { memo } from '../../util/cache.ts';
import type { PosedScene } from '../gpu-scene/gpu-scene.ts';
import { cutsOf, facesEye, pointOf } from './cuts.ts';
import type { DraftingFeature, DraftingGeometry } from './features.ts';
import { plainPen } from './ink.ts';

/** A sharp corner moves out at most twice as far as its edges. */
const LEAST_MITRE = 0.5;

/** The way that each point of a ring moves when its edges move out by 1. `normal` sees the ring counter-clockwise. */
function mitres(ring: Vec3[], normal: Vec3): Vec3[] {
  const outward = ring.map((point, i) => unit(cross(subtract(ring[(i + 1) % ring.length], point), normal)));
  return outward.map((after, i) => {
    const before = outward.at(i - 1) as Vec3;
    const scale = 1 / Math.max(1 + dot(before, after), LEAST_MITRE);
    return [(before[0] + after[0]) * scale, (before[1] + after[1]) * scale, (before[2] + after[2]) * scale];
  });
}

/** As `CapVertex` in wgsl/drafting/cap-vertex.wgsl takes them. */
function capGeometry(scene: PosedScene, plane: Plane): DraftingGeometry {
  const cuts = cutsOf(scene);
  const count = cuts.reduce((sum, { polygons }) => polygons.flat().reduce((n, ring) => n + ring.length, sum), 0);
  const vertices = new Float32Array(count * CAP_WORDS);
  const words = new Uint32Array(vertices.buffer);
  const indices = new Uint32Array(cuts.reduce((sum, { corners }) => sum + corners.length, 0));
  const colors = new Map<UsedMaterial, number>();
  let [at, corner] = [0, 0];
  for (const cut of cuts) {
    const { id, material, right, up } = cut;
    for (const index of cut.corners) indices[corner++] = at / CAP_WORDS + index;
    const hand = Math.sign(dot(cross(right, up), normalOf(plane)));
    const normal: Vec3 = [hand * plane[0], hand * plane[1], hand * plane[2]];
    const color = memo(colors, material, () => plainPen(scene.resolved.lines, material.values).color);
    const ids = [scene.shading.indices.get(material) as number, id, color];
    for (const ring of cut.polygons.flat()) {
      const points = ring.map((point) => pointOf(cut, point));
      for (const [i, mitre] of mitres(points, normal).entries()) {
        for (let axis = 0; axis < 3; axis++) {
          vertices[at + axis] = points[i][axis];
          vertices[at + 4 + axis] = mitre[axis];
          words[at + 7 + axis] = ids[axis];
        }
        vertices[at + 3] = radians(hatchAngle(id));
        at += CAP_WORDS;
      }
    }
  }
  return { vertices, indices, count: indices.length };
}

const known = new WeakMap<PosedScene, DraftingGeometry>();

export const caps: DraftingFeature = {
  name: 'caps',
  ink: false,
  extendOpaque: addCaps,
  geometry(scene, view) {
    const { section } = scene;
    return section && facesEye(section, view) ? memo(known, scene, () => capGeometry(scene, section)) : undefined;
  },
};

export const hatching: DraftingFeature = {
  name: 'hatching',
  ink: true,
  addPasses: addHatching,
  uniforms(_, imageHeight) {
    const { spacing, width } = hatchPen(imageHeight);
    return { hatching: [spacing, width] };
  },
};
