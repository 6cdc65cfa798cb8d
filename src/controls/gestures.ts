// Turns pointer, wheel and key events into what they ask of a camera.
import type { Offset } from './camera-moves.ts';

export interface Gestures {
  orbit(by: Offset): void;
  pan(by: Offset): void;
  /** A pinch may slide as it spreads. */
  zoom(factor: number, at?: Offset, slide?: Offset): void;
  click(at: Offset): void;
  doubleClick(at: Offset): void;
  frame(): void;
  reset(): void;
}

/** CSS pixels that a press may wander and still be a click. */
const CLICK_SLOP = 5;

/** A click waits this long for a second one, since what it does may move the picture. */
const DOUBLE_CLICK_MS = 250;

/** CSS pixels within which the two must fall. A finger is not exact. */
const DOUBLE_CLICK_SLOP = 24;

/** Pixels for each of WheelEvent's units: pixels, lines and pages. */
const WHEEL_UNITS = [1, 33, 400];

/** In picture heights. */
const KEY_STEP = 0.045;
const arrows: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** False if the key means nothing to a camera. Those with Ctrl, Alt or Meta are the browser's. */
export function readKey({ key, shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent, to: Gestures): boolean {
  if (ctrlKey || altKey || metaKey) return false;
  if (Object.hasOwn(arrows, key)) to[shiftKey ? 'pan' : 'orbit'](arrows[key].map((x) => x * KEY_STEP) as Offset);
  else if (key === '+' || key === '=') to.zoom(1.2);
  else if (key === '-') to.zoom(1 / 1.2);
  else if (key.toLowerCase() === 'f') to.frame();
  else if (key.toLowerCase() === 'r') to.reset();
  else return false;
  return true;
}

/** Listens until `signal` aborts. While `scrolls` is true, a plain turn of the wheel is left to the page. */
export function followGestures(element: HTMLElement, to: Gestures, scrolls: () => boolean, signal: AbortSignal): void {
  const pointers = new Map<number, Offset>();
  let press: PointerEvent | undefined;
  let lastClick: PointerEvent | undefined;
  let pendingClick: ReturnType<typeof setTimeout> | undefined;

  const offsetOf = ({ clientX, clientY }: MouseEvent): Offset => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return [(clientX - left - width / 2) / height, (top + height / 2 - clientY) / height];
  };

  function down(event: PointerEvent) {
    if (event.isTrusted) element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, offsetOf(event));
    press = pointers.size === 1 && event.button === 0 ? event : undefined;
  }

  function drag(event: PointerEvent) {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    if (press && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < CLICK_SLOP) return;
    press = undefined;
    const now = offsetOf(event);
    pointers.set(event.pointerId, now);
    const step: Offset = [now[0] - from[0], now[1] - from[1]];
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const spread = (point: Offset) => Math.max(Math.hypot(point[0] - other[0], point[1] - other[1]), 0.01);
      const middle: Offset = [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2];
      to.zoom(spread(now) / spread(from), middle, [step[0] / 2, step[1] / 2]);
    } else if (event.buttons > 1 || event.shiftKey || event.ctrlKey || event.metaKey) {
      to.pan(step);
    } else {
      to.orbit(step);
    }
  }

  function up(event: PointerEvent) {
    pointers.delete(event.pointerId);
    const clicked = press && event.type === 'pointerup';
    press = undefined;
    if (!clicked) return;
    const at = offsetOf(event);
    const { clientX = Infinity, clientY = Infinity } = (pendingClick && lastClick) || {};
    clearTimeout(pendingClick);
    lastClick = event;
    if (Math.hypot(event.clientX - clientX, event.clientY - clientY) < DOUBLE_CLICK_SLOP) {
      pendingClick = undefined;
      to.doubleClick(at);
    } else {
      pendingClick = setTimeout(() => {
        pendingClick = undefined;
        to.click(at);
      }, DOUBLE_CLICK_MS);
    }
  }

  function wheel(event: WheelEvent) {
    if (scrolls() && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const pixels = event.deltaY * WHEEL_UNITS[event.deltaMode];
    // A pinch on a trackpad comes as small steps with ctrlKey. A wheel's notch, with Ctrl held, is 100 or so.
    const boosted = event.ctrlKey
      ? Math.sign(pixels) * Math.max(Math.abs(pixels), Math.min(Math.abs(pixels) * 6, 120))
      : pixels;
    to.zoom(Math.exp(-Math.max(-300, Math.min(boosted, 300)) * 0.0015), offsetOf(event));
  }

  const options = { signal, passive: false };
  element.addEventListener('pointerdown', down, options);
  element.addEventListener('pointermove', drag, options);
  element.addEventListener('pointerup', up, options);
  element.addEventListener('pointercancel', up, options);
  element.addEventListener('wheel', wheel, options);
  // `touch-action: pan-y` would let the browser take two fingers that move upward, too.
  element.addEventListener(
    'touchmove',
    (event) => {
      if (event.targetTouches.length > 1 && event.cancelable) event.preventDefault();
    },
    options,
  );
  element.addEventListener('contextmenu', (event) => event.preventDefault(), options);
  element.addEventListener(
    'keydown',
    (event) => {
      if (event.target === element && readKey(event, to)) event.preventDefault();
    },
    options,
  );
  signal.addEventListener('abort', () => clearTimeout(pendingClick));
}
