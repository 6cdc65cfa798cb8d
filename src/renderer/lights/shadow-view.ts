import { diagonalOf, emptyBounds, include, middleOf, transformBounds } from '../../math/bounds.ts';
import { frameMatrix, invert, transform, viewAxes } from '../../math/matrix.ts';
import type { Vec3 } from '../../math/vector.ts';
import { add } from '../../math/vector.ts';
import { createView, type View } from '../culling/view.ts';
import { type InstanceRange, type InstanceTable, unionOf } from '../gpu-scene/instance-table.ts';
import type { ResolvedLight } from './resolve-lights.ts';

/** Texels a side. */
export const SHADOW_SIZE = 2048;
/** Degrees. A wider spot casts shadows only within this. */
const WIDEST = 160;
const UP: Vec3 = [0, 1, 0];

/** Leaves out a flat or box-shaped floor under all the rest: light from above leaves its shadow on nothing. */
function casters(spans: InstanceRange[], direction: Vec3): InstanceRange[] {
  if (spans.length < 2 || direction[1] >= 0) return spans;
  const floor = spans.reduce((best, span) => (diagonalOf(span.bounds) > diagonalOf(best.bounds) ? span : best));
  const rest = spans.filter((span) => span !== floor);
  const { min, max } = floor.bounds;
  const tolerance = 1e-3 * diagonalOf(floor.bounds);
  const simple = max[1] - min[1] <= tolerance || (floor.count === 1 && floor.batch.piece.mesh.indices.length <= 36);
  return simple && unionOf(rest).min[1] >= max[1] - tolerance ? rest : spans;
}

/** What a lamp sees. Its position and direction are given here in world space. */
export function shadowView({ position, direction, outerAngle = 0 }: ResolvedLight, arrangement: InstanceTable): View {
  const region = { x: 0, y: 0, width: SHADOW_SIZE, height: SHADOW_SIZE };
  const view = (eye: Vec3, lens: object) =>
    createView(
      { position: eye, target: add(eye, direction, diagonalOf(arrangement.bounds) || 1), up: UP, ...lens },
      arrangement,
      [SHADOW_SIZE, SHADOW_SIZE],
      region,
    );
  if (position) return view(position, { fov: Math.min(2 * outerAngle + 2, WIDEST) });

  const toScene = frameMatrix(viewAxes(direction, UP), [0, 0, 0]);
  const toLight = invert(toScene);
  const box = casters(arrangement.opaque, direction).reduce(
    (all, { bounds }) => include(all, transformBounds(toLight, bounds)),
    emptyBounds(),
  );
  const whole = transformBounds(toLight, arrangement.bounds);
  const { min, max } = arrangement.opaque.length ? box : whole;
  const [x, y] = middleOf({ min, max });
  const eye = add(arrangement.centre, transform(toScene, [x, y, whole.max[2] + diagonalOf(whole)]));
  return view(eye, { orthoHeight: 1.02 * Math.max(max[0] - min[0], max[1] - min[1]) || 1 });
}
