// A canvas that keeps showing a scene: through resizes, edits, motion and a lost device. It loads with the renderer.
import { DrawLoop } from '../browser/draw-loop.ts';
import { type PixelSize, watchPixelSize } from '../browser/pixel-size.ts';
import { createOrbitControls, type OrbitControls } from '../controls/orbit-controls.ts';
import { createRenderer } from '../renderer/renderer.ts';
import type { Frame, FrameOptions, Picked, Renderer } from '../renderer/types.ts';
import { applyChanges, type ObjectChanges } from '../scene/object-changes.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { AutoRotation } from './auto-rotation.ts';
import { holdDevice, releaseDevice } from './shared-device.ts';

export interface ViewportHost {
  /** The scene as it is to be drawn. */
  dress(scene: Scene): Scene;
  /** Degrees a second. */
  turnRate(): number;
  /** The clip's time, which is read once a frame. */
  time(): number | undefined;
  playing(): boolean;
  /** `changed` is false for a frame that only refines the last. */
  onDrawn(changed: boolean): void;
  onPick(picked: Picked | null): void;
  /** The scene is back, on a new renderer. */
  onRecovered(): void;
  onError(error: unknown): void;
}

export class Viewport {
  readonly controls: OrbitControls;
  /** Its `setScene`, `updateObject` and `addPass` bring a new picture. None while there is no device. */
  renderer?: Renderer;
  /** What is shown, with the changes to its objects since. */
  scene?: Scene;
  /** Of the clip, in seconds. */
  duration = 0;
  inView = false;

  readonly #canvas: HTMLCanvasElement;
  readonly #host: ViewportHost;
  readonly #stops: (() => void)[];
  #connecting?: Promise<Pick<Renderer, 'setScene' | 'updateObject'>>;
  #loop?: DrawLoop;
  #size: PixelSize = { width: 0, height: 0, density: 1 };
  #hasScene = false;
  #disposed = false;
  /** For each `show` under way, the changes that were made since it took its copy of the scene. */
  readonly #late = new Set<[number, ObjectChanges][]>();
  readonly #turntable: AutoRotation;

  constructor(picture: HTMLElement, canvas: HTMLCanvasElement, host: ViewportHost) {
    this.#canvas = canvas;
    this.#host = host;
    this.controls = createOrbitControls(picture, undefined, {
      pageScroll: true,
      onPick: host.onPick,
      onChange: () => {
        this.#turntable.pause();
        this.redraw('motion');
      },
    });
    this.#turntable = new AutoRotation(picture, this.controls, () => host.turnRate() && this.redraw('motion'));
    const stopSizing = watchPixelSize(picture, (size) => {
      this.#size = size;
      this.redraw();
    });
    this.#stops = [stopSizing, () => this.#turntable.dispose(), () => this.controls.dispose()];
  }

  /** Resolves once there is a device. */
  connect() {
    this.#connecting ??= this.#connect().catch((error) => {
      this.#connecting = undefined;
      throw error;
    });
    return this.#connecting;
  }

  async #connect() {
    const refuseIfDisposed = (renderer?: Renderer) => {
      if (!this.#disposed) return;
      renderer?.dispose();
      throw new DOMException('the element was removed', 'AbortError');
    };
    refuseIfDisposed();
    const device = await holdDevice(this.#recover);
    refuseIfDisposed();
    const renderer = await createRenderer({ device, canvas: this.#canvas });
    refuseIfDisposed(renderer);
    const plain = { setScene: renderer.setScene.bind(renderer), updateObject: renderer.updateObject.bind(renderer) };
    const addPass = renderer.addPass.bind(renderer);
    renderer.setScene = (scene) => this.show(scene);
    renderer.updateObject = (key, changes) => {
      plain.updateObject(key, changes);
      const scene = this.scene as Scene;
      const index = typeof key === 'number' ? key : scene.objects.findIndex(({ name }) => name === key);
      scene.objects[index] = applyChanges(scene.objects[index], changes, scene);
      for (const late of this.#late) late.push([index, changes]);
      this.redraw();
    };
    renderer.addPass = (pass) => {
      const remove = addPass(pass);
      this.redraw();
      return () => {
        remove();
        this.redraw();
      };
    };
    this.renderer = this.controls.renderer = renderer;
    this.#loop = new DrawLoop(device.queue, {
      canDraw: () => this.#hasScene && this.visible,
      draw: (quality, shrink) => [this.#draw(renderer, quality, shrink)],
      samples: () => this.scene?.samples,
      onError: this.#host.onError,
    });
    return plain;
  }

  readonly #recover = (): void => {
    this.#disconnect();
    if (this.scene) this.show(this.scene).then(this.#host.onRecovered, this.#host.onError);
  };

  #disconnect(): void {
    this.#loop?.stop();
    this.renderer?.dispose();
    this.#loop = this.#connecting = this.renderer = this.controls.renderer = undefined;
    this.#hasScene = false;
  }

  /** Give it `this.scene` to have the host dress it anew. If it fails, the last scene stays. */
  async show(given: Scene): ReturnType<Renderer['setScene']> {
    const connecting = this.connect();
    const renderer = await connecting;
    const again = given === this.scene;
    const scene = again
      ? given
      : { ...given, objects: Array.isArray(given?.objects) ? [...given.objects] : given?.objects };
    const late: [number, ObjectChanges][] = [];
    if (again) this.#late.add(late);
    try {
      const summary = await renderer.setScene(Array.isArray(scene.objects) ? this.#host.dress(scene) : scene);
      for (const [index, changes] of late) renderer.updateObject(index, changes);
      this.scene = scene;
      this.duration = summary.duration;
      this.controls.up = scene.camera?.up;
      this.#hasScene = true;
      this.redraw();
      return summary;
    } catch (error) {
      if (this.#disposed || this.#connecting === connecting) throw error;
      // The device was lost meanwhile.
      return this.show(given);
    } finally {
      this.#late.delete(late);
    }
  }

  get visible(): boolean {
    return this.inView && this.#size.width > 0 && this.#size.height > 0;
  }

  setInView(inView: boolean): void {
    this.inView = inView;
    this.#loop?.wake();
  }

  redraw(cause: 'edit' | 'motion' = 'edit'): void {
    this.#loop?.restart(cause);
  }

  #draw(renderer: Renderer, quality: FrameOptions, shrink: number): Frame {
    const { width: fullWidth, height: fullHeight } = this.#size;
    const scale = Math.min(1 / shrink, renderer.device.limits.maxTextureDimension2D / Math.max(fullWidth, fullHeight));
    const [width, height] = [fullWidth, fullHeight].map((side) => Math.max(Math.floor(side * scale), 1));
    const turning = this.#turntable.advance(this.#host.turnRate(), fullWidth / fullHeight);
    this.controls.time = this.#host.time();
    const { camera, time } = this.controls;
    const frame = renderer.render({ camera, time, width, height, ...quality });
    if (turning || this.#host.playing()) this.redraw('motion');
    this.#host.onDrawn(quality.sample === undefined);
    return frame;
  }

  dispose(): void {
    this.#disposed = true;
    for (const stop of this.#stops) stop();
    this.#disconnect();
    this.scene = undefined;
    // A canvas keeps its pixels.
    this.#canvas.width = this.#canvas.height = 0;
    releaseDevice(this.#recover);
  }
}
