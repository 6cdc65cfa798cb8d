import { diagonalOf, emptyBounds, include, middleOf, transformBounds } from '../../math/bounds.ts';
import { frameMatrix, invert, transform, viewAxes } from '../../math/matrix.ts';
import type { Vec3 } from '../../math/vector.ts';
import { add } from '../../math/vector.ts';
import { createView, type View } from '../culling/view.ts';
import { type InstanceRange, unionOf } from '../gpu-scene/instance-ranges.ts';
import type { InstanceTable } from '../gpu-scene/instance-table.ts';
import type { ResolvedLight } from './resolve-lights.ts';

/** Texels a side. */
export const SHADOW_SIZE = 2048;
/** Degrees. A wider spot casts shadows only within this. */
const WIDEST = 160;
const UP: Vec3 = [0, 1, 0];

/** Leaves out a flat or box-shaped floor under all the rest: light from above leaves its shadow on nothing. */
function casters(ranges: InstanceRange[], direction: Vec3): InstanceRange[] {
  if (ranges.length < 2 || direction[1] >= 0) return ranges;
  const floor = ranges.reduce((best, range) => (diagonalOf(range.bounds) > diagonalOf(best.bounds) ? range : best));
  const rest = ranges.filter((range) => range !== floor);
  const { min, max } = floor.bounds;
  const tolerance = 1e-3 * diagonalOf(floor.bounds);
  const simple = max[1] - min[1] <= tolerance || (floor.count === 1 && floor.batch.prepared.mesh.indices.length <= 36);
  return simple && unionOf(rest).min[1] >= max[1] - tolerance ? rest : ranges;
}

/** What a light sees. Its position and direction are given here in world space. */
export function shadowView({ position, direction, outerAngle = 0 }: ResolvedLight, table: InstanceTable): View {
  const region = { x: 0, y: 0, width: SHADOW_SIZE, height: SHADOW_SIZE };
  const view = (eye: Vec3, lens: object) =>
    createView(
      { position: eye, target: add(eye, direction, diagonalOf(table.bounds) || 1), up: UP, ...lens },
      table,
      [SHADOW_SIZE, SHADOW_SIZE],
      region,
    );
  if (position) return view(position, { fov: Math.min(2 * outerAngle + 2, WIDEST) });

  const toScene = frameMatrix(viewAxes(direction, UP), [0, 0, 0]);
  const toLight = invert(toScene);
  const shown = table.opaque.filter(({ runs }) => runs.length);
  const box = casters(shown, direction).reduce(
    (all, { bounds }) => include(all, transformBounds(toLight, bounds)),
    emptyBounds(),
  );
  const whole = transformBounds(toLight, table.bounds);
  const { min, max } = shown.length ? box : whole;
  const [x, y] = middleOf({ min, max });
  const eye = add(table.centre, transform(toScene, [x, y, whole.max[2] + diagonalOf(whole)]));
  return view(eye, { orthoHeight: 1.02 * Math.max(max[0] - min[0], max[1] - min[1]) || 1 });
}
