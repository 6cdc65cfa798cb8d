import { focusAt, orbitBy, panBy, selectAt, zoomBy } from './actions.ts';
import type { Offset } from './orbit.ts';

/** CSS pixels that a press may wander and still be a click. */
const CLICK_SLOP = 5;

/** A click waits this long for a second one, since selecting may open the panel and move the picture. */
const DOUBLE_CLICK_MS = 250;

/** Pixels for each of WheelEvent's units: pixels, lines and pages. */
const WHEEL_UNITS = [1, 33, 400];

/** Lets the mouse, pens and fingers on `element` drive the camera. Returns a function that stops it. */
export function followPointers(element: HTMLElement): () => void {
  const pointers = new Map<number, Offset>();
  let press: PointerEvent | undefined;
  let pendingClick: ReturnType<typeof setTimeout> | undefined;

  const offsetOf = ({ clientX, clientY }: MouseEvent): Offset => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return [(clientX - left - width / 2) / height, (top + height / 2 - clientY) / height];
  };

  function down(event: PointerEvent) {
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, offsetOf(event));
    press = pointers.size === 1 && event.button === 0 ? event : undefined;
  }

  function drag(event: PointerEvent) {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    if (press && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < CLICK_SLOP) return;
    press = undefined;
    const to = offsetOf(event);
    pointers.set(event.pointerId, to);
    const step: Offset = [to[0] - from[0], to[1] - from[1]];
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const spread = (point: Offset) => Math.max(Math.hypot(point[0] - other[0], point[1] - other[1]), 0.01);
      panBy([step[0] / 2, step[1] / 2]);
      zoomBy(spread(to) / spread(from), [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2]);
    } else if (event.buttons !== 1 || event.shiftKey || event.ctrlKey || event.metaKey) {
      panBy(step);
    } else {
      orbitBy(step);
    }
  }

  function up(event: PointerEvent) {
    pointers.delete(event.pointerId);
    const clicked = press && event.type === 'pointerup';
    press = undefined;
    if (!clicked) return;
    const at = offsetOf(event);
    if (pendingClick) {
      clearTimeout(pendingClick);
      pendingClick = undefined;
      void focusAt(at);
    } else {
      pendingClick = setTimeout(() => {
        pendingClick = undefined;
        void selectAt(at);
      }, DOUBLE_CLICK_MS);
    }
  }

  function wheel(event: WheelEvent) {
    event.preventDefault();
    // A pinch on a trackpad comes as small steps with ctrlKey.
    const pixels = event.deltaY * WHEEL_UNITS[event.deltaMode] * (event.ctrlKey ? 6 : 1);
    zoomBy(Math.exp(-Math.max(-300, Math.min(pixels, 300)) * 0.0015), offsetOf(event));
  }

  const stop = new AbortController();
  const options = { signal: stop.signal, passive: false };
  element.addEventListener('pointerdown', down, options);
  element.addEventListener('pointermove', drag, options);
  element.addEventListener('pointerup', up, options);
  element.addEventListener('pointercancel', up, options);
  element.addEventListener('wheel', wheel, options);
  element.addEventListener('contextmenu', (event) => event.preventDefault(), options);
  return () => stop.abort();
}
