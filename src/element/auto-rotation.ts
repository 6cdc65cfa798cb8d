import { orbit } from '../controls/camera-moves.ts';
import type { OrbitControls } from '../controls/orbit-controls.ts';
import { radians } from '../math/vector.ts';
import type { Camera } from '../scene/schema/scene.ts';

/** Turning starts again this long after the last touch. */
const PAUSE_MS = 3000;

/** After a time out of view, it goes on from where it was. */
const LONGEST_STEP_MS = 500;

/** Turns the controls' camera while nobody is handling them. */
export class AutoRotation {
  readonly #controls: OrbitControls;
  readonly #onResume: () => void;
  readonly #listening = new AbortController();
  /** A turn starts `from` a camera, which goes on framing the scene if the picture changes shape. */
  #turn?: { from: Camera | undefined; degrees: number; camera: Camera; at: number };
  #pause?: ReturnType<typeof setTimeout>;
  #held = false;

  constructor(picture: HTMLElement, controls: OrbitControls, onResume: () => void) {
    this.#controls = controls;
    this.#onResume = onResume;
    for (const type of ['pointerdown', 'pointerup', 'pointercancel']) {
      const hold = () => {
        this.#held = type === 'pointerdown';
        this.pause();
      };
      picture.addEventListener(type, hold, { signal: this.#listening.signal });
    }
  }

  pause(): void {
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => {
      if (this.#held) return this.pause();
      this.#pause = undefined;
      this.#onResume();
    }, PAUSE_MS);
  }

  /** Call for each frame, with degrees a second. False if it is not turning. */
  advance(rate: number, aspect: number): boolean {
    const { renderer, camera: shown, up } = this.#controls;
    const last = this.#turn?.camera === shown ? this.#turn : undefined;
    if (!rate || this.#pause || !renderer) {
      if (last) last.at = Number.NaN;
      return false;
    }
    const at = performance.now();
    const from = last ? last.from : shown;
    const degrees = last ? last.degrees + (rate * Math.min(at - last.at || 0, LONGEST_STEP_MS)) / 1000 : 0;
    const start = renderer.placeCamera(aspect, from && { ...from, fit: 'turntable' });
    const camera = orbit(start, up ?? [0, 1, 0], radians(degrees), 0);
    this.#controls.camera = camera;
    this.#turn = { from, degrees, camera, at };
    return true;
  }

  dispose(): void {
    clearTimeout(this.#pause);
    this.#listening.abort();
  }
}
