import { radians, type Vec3 } from '../math/vector.ts';
import type { Picked, Renderer } from '../renderer/types.ts';
import type { PlacedCamera } from '../scene/camera.ts';
import type { Camera } from '../scene/schema/scene.ts';
import { InkpassError } from '../util/errors.ts';
import {
  between,
  centreOn,
  eyeAngles,
  type Offset,
  orbit,
  pan,
  project,
  switchProjection,
  tidy,
  zoom,
} from './camera-moves.ts';
import { followGestures, type Gestures, readKey } from './gestures.ts';

export interface OrbitOptions {
  /** Called when the controls have moved the camera: draw with it. */
  onChange?(camera: Camera | undefined): void;
  /** Called after a single click or tap, with what is there. */
  onPick?(picked: Picked | null): void;
  /** Leaves the wheel, and one finger's upright swipes, to the page. Ctrl with the wheel, or a pinch, then zooms. */
  pageScroll?: boolean;
  /** The axis to orbit about. By default +y. */
  up?: Vec3;
}

export interface OrbitControls extends OrbitOptions {
  /** For `render`. Undefined is the scene's own camera. Setting it ends a glide, and does not call `onChange`. */
  camera: Camera | undefined;
  /** Replace it after a lost device. While there is none, or it has no scene, the controls do nothing. */
  renderer: Renderer | undefined;
  /** The moment that is on screen, in seconds, so that a click finds an animated model where it is. */
  time?: number;
  /** Turns the eye about the target, in degrees: to its right, and upward. */
  orbit(azimuth: number, elevation?: number): void;
  /** Magnifies the picture by `factor`. */
  zoom(factor: number): void;
  /** Glides to a camera, or to the scene's own. It jumps for those who prefer reduced motion. */
  glideTo(camera: Camera | undefined): void;
  /** Glides to a view of the whole scene: from these angles in degrees, or else from where the eye is. */
  frame(azimuth?: number, elevation?: number): void;
  /** Changes between orthographic, and perspective with this `fov`. What is at the target keeps its size. */
  toggleProjection(fov?: number): void;
  /** Where a point of the scene is, in CSS pixels from the element's top left. Undefined if it is behind the eye. */
  project(point: Vec3): { x: number; y: number } | undefined;
  /** Acts on a key that was caught outside the element. False if it is not one of the controls' keys. */
  handleKey(event: KeyboardEvent): boolean;
  /** Stops listening, and undoes the changes to the element. */
  dispose(): void;
}

const GLIDE_MS = 260;

/** A drag across the picture's height is a little more than half a turn. */
const RADIANS_A_HEIGHT = 4;

/** Lets the mouse, pens, fingers and keys on `element`, which the picture fills, move a camera. They draw nothing. */
export function createOrbitControls(
  element: HTMLElement,
  renderer: Renderer | undefined,
  options: OrbitOptions = {},
): OrbitControls {
  const listening = new AbortController();
  const original = { touchAction: element.style.touchAction, focusable: element.hasAttribute('tabindex') };
  let camera: Camera | undefined;
  let glide = 0;
  let pageScroll = false;

  const pole = (): Vec3 => controls.up ?? [0, 1, 0];

  function place(given: Camera | undefined): PlacedCamera | undefined {
    const { width, height } = element.getBoundingClientRect();
    try {
      return controls.renderer?.placeCamera(width && height ? width / height : 1, given);
    } catch (error) {
      // No scene yet, or a lost device: `render` reports both.
      if (error instanceof InkpassError) return undefined;
      throw error;
    }
  }

  function show(next: Camera | undefined): void {
    cancelAnimationFrame(glide);
    camera = next;
    controls.onChange?.(next);
  }

  function move(change: (from: PlacedCamera) => PlacedCamera): void {
    const from = place(camera);
    if (from) show(tidy(change(from)));
  }

  function glideTo(goal: Camera | undefined): void {
    const [from, to] = [place(camera), place(goal)];
    const calm = matchMedia('(prefers-reduced-motion: reduce)').matches;
    const glides = from && to && !calm && !from.orthoHeight === !to.orthoHeight && pole().join() === '0,1,0';
    const start = performance.now();
    const advance = () => {
      const share = (performance.now() - start) / GLIDE_MS;
      if (!glides || share >= 1) return show(goal);
      show(between(from, to, share * share * (3 - 2 * share)));
      glide = requestAnimationFrame(advance);
    };
    advance();
  }

  /** A camera with no position frames the scene, and goes on doing so when the picture changes shape. */
  function frame(azimuth?: number, elevation?: number): void {
    const from = place(camera);
    if (!from) return;
    const now = eyeAngles(from);
    glideTo({
      azimuth: azimuth ?? Number(now.azimuth.toFixed(2)),
      elevation: elevation ?? Number(now.elevation.toFixed(2)),
      ...(from.orthoHeight ? { projection: 'orthographic' } : { fov: from.fov }),
    });
  }

  /** Undefined if there is nothing to ask, as when the device is lost meanwhile. */
  async function pick([x, y]: Offset): Promise<Picked | null | undefined> {
    const box = element.getBoundingClientRect();
    const [width, height] = [box.width, box.height].map((side) => Math.round(side * devicePixelRatio));
    const [column, row] = [Math.floor(width / 2 + x * height), Math.floor(height / 2 - y * height)];
    const picking = controls.renderer?.pick(column, row, { camera, time: controls.time, width, height });
    const picked = await picking?.catch(() => undefined);
    return listening.signal.aborted ? undefined : picked;
  }

  const gestures: Gestures = {
    orbit: ([x, y]) => move((from) => orbit(from, pole(), -x * RADIANS_A_HEIGHT, -y * RADIANS_A_HEIGHT)),
    pan: (by) => move((from) => pan(from, by)),
    zoom(factor, at = [0, 0], slide = [0, 0]) {
      const size = place({ projection: 'orthographic' })?.orthoHeight ?? 1;
      move((from) => zoom(pan(from, slide), factor, at, [size * 1e-4, size * 100]));
    },
    async click(at) {
      const picked = controls.onPick && (await pick(at));
      if (picked !== undefined) controls.onPick?.(picked);
    },
    async doubleClick(at) {
      const picked = await pick(at);
      const from = place(camera);
      if (picked === null) frame();
      else if (picked && from) glideTo(tidy(centreOn(from, picked.position)));
    },
    frame,
    reset: () => glideTo(undefined),
  };

  const controls: OrbitControls = {
    renderer,
    get camera() {
      return camera;
    },
    set camera(next) {
      if (next !== camera) cancelAnimationFrame(glide);
      camera = next;
    },
    get pageScroll() {
      return pageScroll;
    },
    set pageScroll(scrolls) {
      pageScroll = scrolls;
      element.style.touchAction = scrolls ? 'pan-y' : 'none';
    },
    orbit: (azimuth, elevation = 0) => move((from) => orbit(from, pole(), radians(azimuth), radians(elevation))),
    zoom: (factor) => gestures.zoom(factor),
    glideTo,
    frame,
    toggleProjection: (fov = 30) => move((from) => switchProjection(from, fov)),
    project(point) {
      const from = place(camera);
      const offset = from && project(from, point);
      const { width, height } = element.getBoundingClientRect();
      return offset && { x: width / 2 + offset[0] * height, y: height / 2 - offset[1] * height };
    },
    handleKey: (event) => readKey(event, gestures),
    dispose() {
      listening.abort();
      cancelAnimationFrame(glide);
      element.style.touchAction = original.touchAction;
      if (!original.focusable) element.removeAttribute('tabindex');
    },
  };

  if (!original.focusable) element.tabIndex = 0;
  followGestures(element, gestures, () => pageScroll, listening.signal);
  return Object.assign(controls, { pageScroll }, options);
}
