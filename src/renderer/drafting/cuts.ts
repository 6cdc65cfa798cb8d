// Where a scene's section passes through its parts.
import { column, transform } from '../../math/matrix.ts';
import { heightAbove, normalOf, type Plane, planeBefore, sideOf } from '../../math/plane.ts';
import { cross, dot, length, type Vec3 } from '../../math/vector.ts';
import { type CrossSection, crossSection } from '../../mesh/cross-section.ts';
import type { UsedMaterial } from '../../scene/flatten.ts';
import { idOf, memo } from '../../util/cache.ts';
import type { View } from '../culling/view.ts';
import type { PosedScene } from '../gpu-scene/gpu-scene.ts';
import { forEachPart } from './parts.ts';

/** In scene space. */
export interface Cut extends Omit<CrossSection, 'mesh'> {
  id: number;
  material: UsedMaterial;
  /** The middle one of the part's three extents. */
  girth: number;
}

function findCuts(scene: PosedScene, plane: Plane): Cut[] {
  const cuts: Cut[] = [];
  // Parts in a row are often cut alike.
  const alike = new Map<string, CrossSection | null>();
  forEachPart(scene, ({ primitives, shapes, bounds }, matrix, id) => {
    const own = planeBefore(plane, matrix);
    if (sideOf(own, bounds)) return;
    const key = `${shapes.map(idOf)} ${own.map(Math.fround)}`;
    const section = memo(alike, key, () => crossSection(shapes, own) ?? null);
    if (!section) return;
    const extents = [0, 1, 2].map((axis) => (bounds.max[axis] - bounds.min[axis]) * length(column(matrix, axis)));
    const { polygons, corners, lines } = section;
    const [right, up] = [transform(matrix, section.right, 0), transform(matrix, section.up, 0)];
    cuts.push({
      origin: transform(matrix, section.origin),
      right,
      up,
      polygons,
      corners,
      lines,
      area: section.area * length(cross(right, up)),
      id,
      material: primitives[section.mesh].material,
      girth: extents.sort((a, b) => a - b)[1],
    });
  });
  return cuts.sort((a, b) => b.girth - a.girth || b.area - a.area || b.id - a.id);
}

const known = new WeakMap<PosedScene, Cut[]>();

/** Where they overlap, the later one shows. That is the slenderer part, so that a shaft runs through its hub. */
export const cutsOf = (scene: PosedScene): Cut[] =>
  memo(known, scene, () => (scene.section ? findCuts(scene, scene.section) : []));

/** Nothing is in front of a cut that faces the eye, and one that does not is hidden. */
export const facesEye = (plane: Plane, { perspective, eye, forward }: View): boolean =>
  perspective ? heightAbove(plane, eye) > 0 : dot(forward, normalOf(plane)) < -1e-6;

export const pointOf = ({ origin, right, up }: Cut, { x, y }: { x: number; y: number }): Vec3 => [
  origin[0] + x * right[0] + y * up[0],
  origin[1] + x * right[1] + y * up[1],
  origin[2] + x * right[2] + y * up[2],
];
