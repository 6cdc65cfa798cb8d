// The section's plane in the picture: its outline, and a handle that drags it along its normal.
import type { Bounds, Vec3 } from 'inkpass';
import { MoveHorizontal } from 'lucide-preact';
import { useRef } from 'preact/hooks';
import { diagonalOf } from '../../math/bounds.ts';
import { viewAxes } from '../../math/matrix.ts';
import { add, dot } from '../../math/vector.ts';
import { project } from '../camera/actions.ts';
import { sceneMeasures } from '../state/geometry.ts';
import { draft, edit, endGesture } from '../state/store.ts';
import { stageSize } from '../viewport/size.ts';
import { directionOf, extentAlong, pointAt, positionOf, type Section } from './section.ts';

/** The outline is this much larger than the model. */
const MARGIN = 0.05;
/** In shares of the model's depth. */
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -0.01,
  ArrowDown: -0.01,
  ArrowRight: 0.01,
  ArrowUp: 0.01,
  PageDown: -0.1,
  PageUp: 0.1,
  Home: -1,
  End: 1,
};
/** A normal that is shorter on screen than this share of its length points at the eye. */
const END_ON = 0.25;
/** CSS pixels that the handle keeps from the picture's edges. */
const INSET = 24;

function cornersOnPlane(section: Section, bounds: Bounds): Vec3[] {
  const direction = directionOf(section);
  const [across, up] = viewAxes(direction, Math.abs(direction[1]) > 0.99 ? [0, 0, 1] : [0, 1, 0]);
  const centre = pointAt(section, positionOf(section), bounds);
  const half = (axis: Vec3) => extentAlong(bounds, axis)[1] - dot(centre, axis) + (MARGIN * diagonalOf(bounds)) / 2;
  const signs = [1, 1, -1, -1];
  return signs.map((sign, i) => add(add(centre, across, sign * half(across)), up, signs[(i + 1) % 4] * half(up)));
}

/** CSS pixels that the plane moves for one scene unit along its direction. End-on, a drag upward moves it. */
function screenDirection(anchor: Vec3, direction: Vec3, size: number): [number, number] | undefined {
  const step = size / 100;
  const from = project(anchor);
  const shift = (along: Vec3) => {
    const to = project(add(anchor, along, step));
    return from && to ? [(to.x - from.x) / step, (to.y - from.y) / step] : [0, 0];
  };
  const [x, y] = shift(direction);
  const [across] = viewAxes(direction, Math.abs(direction[1]) > 0.99 ? [0, 0, 1] : [0, 1, 0]);
  const full = Math.hypot(...shift(across));
  if (!from) return undefined;
  return Math.hypot(x, y) > END_ON * full ? [x, y] : [0, -full];
}

export function SectionHandle() {
  const drag = useRef<{ x: number; y: number; position: number; along: [number, number] }>(undefined);
  const section = draft.value?.scene.section;
  const bounds = section && sceneMeasures.value?.bounds;
  if (!section || !bounds) return null;
  const [direction, position] = [directionOf(section), positionOf(section)];
  const [least, most] = extentAlong(bounds, direction);
  const corners = cornersOnPlane(section, bounds);
  // The middle of the top edge, where it hides nothing of the cut.
  const anchor = add(add([0, 0, 0], corners[0], 0.5), corners[3], 0.5);
  const [outline, at] = [corners.map(project), project(anchor)];
  const along = screenDirection(anchor, direction, diagonalOf(bounds) || 1);
  if (!at || !along) return null;
  const { width, height, density } = stageSize.value;
  const within = (value: number, size: number) => `${Math.min(Math.max(value, INSET), size / density - INSET)}px`;
  const move = (to: number, gesture?: string) =>
    edit(['section', 'point'], pointAt(section, Math.min(Math.max(to, least), most), bounds), gesture);
  return (
    <>
      {outline.every(Boolean) && (
        <svg class="overlay" aria-hidden="true">
          <polygon class="plane" points={outline.map((corner) => `${corner?.x},${corner?.y}`).join(' ')} />
        </svg>
      )}
      <div
        class="handle"
        role="slider"
        tabIndex={0}
        title="Drag to move the plane"
        aria-label="Section plane"
        aria-valuemin={least}
        aria-valuemax={most}
        aria-valuenow={Number(position.toPrecision(5))}
        style={{ left: within(at.x, width), top: within(at.y, height), rotate: `${Math.atan2(along[1], along[0])}rad` }}
        onPointerDown={({ currentTarget, pointerId, clientX: x, clientY: y }) => {
          currentTarget.setPointerCapture(pointerId);
          drag.current = { x, y, position, along };
        }}
        onPointerMove={({ clientX, clientY }) => {
          if (!drag.current) return;
          const {
            x,
            y,
            position: start,
            along: [dx, dy],
          } = drag.current;
          move(start + ((clientX - x) * dx + (clientY - y) * dy) / (dx * dx + dy * dy || 1), 'section');
        }}
        onLostPointerCapture={() => {
          drag.current = undefined;
          endGesture();
        }}
        onKeyDown={(event) => {
          if (!Object.hasOwn(KEY_STEPS, event.key)) return;
          event.preventDefault();
          move(position + KEY_STEPS[event.key] * (most - least), 'section');
        }}
        onKeyUp={endGesture}
      >
        <MoveHorizontal size={18} aria-hidden="true" />
      </div>
    </>
  );
}
