// The measurements in the picture, and a crosshair that places points from the keyboard.
import type { Vec3 } from 'inkpass';
import { Plus } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { project } from '../camera/actions.ts';
import { stageSize } from '../viewport/size.ts';
import {
  describe,
  hover,
  hovered,
  measurements,
  measuring,
  placePoint,
  type ScreenPoint,
  unfinished,
} from './measure.ts';

/** CSS pixels: less than the radius of snapping, so that no corner is stepped over. */
const KEY_STEP = 10;
const arrows: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const placed = ({ x, y }: ScreenPoint) => ({ left: `${x}px`, top: `${y}px` });

function Dimension({ points }: { points: Vec3[] }) {
  const [from, to] = points.map(project);
  if (!from) return null;
  const line = to && { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
  return (
    <>
      <svg class="overlay" aria-hidden="true">
        {line && <line class="halo" {...line} />}
        {line && <line {...line} />}
        <circle cx={from.x} cy={from.y} r="4" />
        {to && <circle cx={to.x} cy={to.y} r="4" />}
      </svg>
      {to && String(points[0]) !== String(points[1]) && (
        <span class="distance" style={placed({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 })} aria-hidden="true">
          {describe(points[0], points[1]).distance}
        </span>
      )}
    </>
  );
}

/** It shows only while it has the focus. */
function Crosshair() {
  const { width, height, density } = stageSize.value;
  const [offset, setOffset] = useState([0, 0]);
  const half = [width / density / 2, height / density / 2];
  const pointAt = ([x, y]: number[]) => ({ x: half[0] + x, y: half[1] + y });
  return (
    <button
      type="button"
      class="crosshair"
      aria-label="Place a point. The arrows move it, and with Shift they move it less."
      style={placed(pointAt(offset))}
      onClick={() => placePoint(pointAt(offset))}
      onBlur={() => hover(undefined)}
      onKeyDown={(event) => {
        if (!Object.hasOwn(arrows, event.key)) return;
        event.preventDefault();
        const step = event.shiftKey ? 1 : KEY_STEP;
        const next = offset.map((x, i) => Math.min(Math.max(x + step * arrows[event.key][i], -half[i]), half[i]));
        setOffset(next);
        void hover(pointAt(next));
      }}
    >
      <Plus size={24} strokeWidth={1.5} aria-hidden="true" />
    </button>
  );
}

function Prompt() {
  const last = measurements.value.at(-1);
  const result = last?.length === 2 ? `${describe(last[0].position, last[1].position).distance}. ` : '';
  return <output class="tag">{unfinished.value ? 'Pick the second point' : `${result}Pick a first point`}</output>;
}

export function MeasureOverlay() {
  const next = hovered.value;
  const snap = next?.snapped ? project(next.position) : undefined;
  return (
    <>
      {measurements.value.map((measurement) => {
        const points = measurement.map(({ position }) => position);
        return (
          <Dimension key={points.join()} points={next && points.length === 1 ? [...points, next.position] : points} />
        );
      })}
      {snap && <span class="snap" style={placed(snap)} />}
      {measuring.value && <Prompt />}
      {measuring.value && <Crosshair />}
    </>
  );
}
