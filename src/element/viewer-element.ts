// The tag: its attributes, its events and what it shows around the picture. The renderer is fetched when first needed.
import type { OrbitControls } from '../controls/orbit-controls.ts';
import type { LoadProgress } from '../loaders/io/types.ts';
import type { Picked, Renderer } from '../renderer/types.ts';
import type { StyleName } from '../scene/names.ts';
import type { Camera, Scene } from '../scene/schema/scene.ts';
import { InkpassError } from '../util/errors.ts';
import { type AttributeName, cameraAttributes, isOn, sceneAttributes, turnRate, withAttributes } from './attributes.ts';
import { Clock } from './clock.ts';
import { buildShadow } from './template.ts';
import type { Viewport } from './viewport.ts';

export interface InkpassViewerEventMap extends Omit<HTMLElementEventMap, 'load' | 'error' | 'progress'> {
  /** The scene is ready, and drawn if the element is in view. It comes again after a lost device, with a new renderer. */
  load: Event;
  error: ErrorEvent;
  progress: CustomEvent<LoadProgress>;
  /** A click or a tap, with what is there. */
  pick: CustomEvent<Picked | null>;
  /** The picture has changed: time to move whatever is pinned to it. */
  draw: Event;
}

type Listener<Type extends keyof InkpassViewerEventMap> = (event: InkpassViewerEventMap[Type]) => unknown;

const reflected = ['src', 'alt', 'poster', 'look'] as const;
const prefersCalm = () => matchMedia('(prefers-reduced-motion: reduce)').matches;

/** A server that renders pages may import this, and has no HTMLElement. */
const Base = (globalThis.HTMLElement ?? Object) as typeof HTMLElement;

export class InkpassViewerElement extends Base {
  static readonly observedAttributes: string[] = [
    ...new Set<AttributeName>([...reflected, ...sceneAttributes, 'loading', 'autoplay', 'capture-scroll']),
  ];

  declare src: string;
  declare alt: string;
  declare poster: string;
  declare look: StyleName | '';

  declare addEventListener: (<Type extends keyof InkpassViewerEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | AddEventListenerOptions,
  ) => void) &
    HTMLElement['addEventListener'];
  declare removeEventListener: (<Type extends keyof InkpassViewerEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | EventListenerOptions,
  ) => void) &
    HTMLElement['removeEventListener'];

  static {
    for (const name of reflected) {
      Object.defineProperty(InkpassViewerElement.prototype, name, {
        configurable: true,
        get(this: Element) {
          return this.getAttribute(name) ?? '';
        },
        set(this: Element, value) {
          if (value === undefined || value === null) this.removeAttribute(name);
          else this.setAttribute(name, value);
        },
      });
    }
  }

  readonly #parts = buildShadow(this);
  readonly #clock = new Clock();
  #viewport?: Viewport;
  #observers: IntersectionObserver[] = [];
  #inView = false;
  #near = false;
  /** Set in place of `src`. */
  #givenScene?: Scene;
  #givenCamera?: Camera;
  /** What has changed, and waits to be acted on. */
  #stale?: 'source' | 'attributes';
  /** The load under way. */
  #loading?: AbortController;
  #afterDraw?: () => void;
  #state: 'empty' | 'drawn' | { failure: string } = 'empty';

  /** From `load` on. Its `updateObject`, `setScene` and `addPass` bring a new picture by themselves. */
  get renderer(): Renderer | undefined {
    return this.#viewport?.renderer;
  }

  /** From `load` on. */
  get controls(): OrbitControls | undefined {
    return this.#viewport?.controls;
  }

  /** What is shown, without the attributes. Set it to show a scene made in code, in place of `src`. */
  get scene(): Scene | undefined {
    const shown = this.#stale === 'source' || this.#loading ? undefined : this.#viewport?.scene;
    return shown ? { ...shown, objects: [...shown.objects] } : this.#givenScene;
  }

  set scene(scene: Scene | undefined) {
    this.#givenScene = scene;
    this.#schedule('source');
  }

  /** Undefined is the scene's own. */
  get camera(): Camera | undefined {
    return this.#viewport ? this.#viewport.controls.camera : this.#givenCamera;
  }

  set camera(camera: Camera | undefined) {
    this.#givenCamera = camera;
    if (this.#viewport) this.#viewport.controls.camera = camera;
    this.#viewport?.redraw();
  }

  /** Of the clip, in seconds. */
  get duration(): number {
    return this.#viewport?.duration ?? 0;
  }

  /** Seconds into the clip. */
  get currentTime(): number {
    return this.#clock.time(this.duration) ?? 0;
  }

  set currentTime(seconds: number) {
    if (!(seconds >= 0 && seconds < Infinity))
      throw new RangeError(`currentTime: expected seconds, but found ${seconds}`);
    this.#setClock(() => this.#clock.seek(seconds));
  }

  get paused(): boolean {
    return !this.#clock.running;
  }

  /** Plays the clip, in a loop. */
  play(): void {
    this.#setClock(() => this.#clock.start());
  }

  pause(): void {
    this.#setClock(() => this.#clock.stop(this.duration));
  }

  /** Draws again, after a change that the element cannot see, such as one inside a pass of your own. */
  redraw(): void {
    this.#viewport?.redraw();
  }

  /** Gives the picture the keys. */
  override focus(options?: FocusOptions): void {
    this.#parts.picture.focus(options);
  }

  connectedCallback(): void {
    // What was set before the tag was defined hides the accessors.
    for (const key of [...reflected, 'scene', 'camera', 'currentTime']) {
      if (!Object.hasOwn(this, key)) continue;
      const value = Reflect.get(this, key);
      Reflect.deleteProperty(this, key);
      Reflect.set(this, key, value);
    }
    if (this.#observers.length) return;
    const watch = (rootMargin: string, onChange: (inside: boolean) => void) => {
      const observer = new IntersectionObserver((entries) => onChange(Boolean(entries.at(-1)?.isIntersecting)), {
        rootMargin,
      });
      observer.observe(this);
      return observer;
    };
    this.#observers = [
      watch('0px', (inside) => {
        this.#inView = inside;
        this.#viewport?.setInView(inside);
        if (!inside) this.#afterDraw?.();
      }),
      watch('50%', (inside) => {
        this.#near ||= inside;
        this.#update();
      }),
    ];
    this.#schedule('source');
    this.#refresh();
  }

  disconnectedCallback(): void {
    // One that is only being moved is back by then.
    queueMicrotask(() => {
      if (this.isConnected) return;
      for (const observer of this.#observers.splice(0)) observer.disconnect();
      this.#inView = this.#near = false;
      this.#clear('empty');
    });
  }

  attributeChangedCallback(name: AttributeName, old: string | null, value: string | null): void {
    if (old === value) return;
    if (name === 'src') this.#givenScene = undefined;
    if (name === 'autoplay') this[isOn(this, name) && !prefersCalm() ? 'play' : 'pause']();
    if (name === 'src' || (cameraAttributes.includes(name) && this.#viewport)) {
      if (old !== null || this.#viewport) this.#givenCamera = undefined;
      if (name !== 'src') this.camera = undefined;
    }
    if (name === 'src') this.#schedule('source');
    else if (sceneAttributes.includes(name) || name === 'loading') this.#schedule('attributes');
    this.#refresh();
  }

  #setClock(change: () => void): void {
    const { used } = this.#clock;
    change();
    if (used === this.#clock.used) this.#viewport?.redraw();
    else this.#schedule('attributes');
  }

  /** Waits for the rest of the changes that a script is making. */
  #schedule(change: 'source' | 'attributes'): void {
    // After a failure there is no scene to change, and the fault may have been an attribute's.
    if (this.#stale !== 'source') this.#stale = this.#viewport ? change : 'source';
    queueMicrotask(() => this.#update());
  }

  #update(): void {
    if (!this.isConnected || (this.getAttribute('loading') === 'lazy' && !this.#near)) return;
    if (this.#stale === 'source') {
      this.#stale = undefined;
      void this.#load();
    } else if (this.#stale && !this.#loading) {
      this.#stale = undefined;
      const viewport = this.#viewport;
      viewport?.scene &&
        viewport.show(viewport.scene).catch((error) => viewport === this.#viewport && this.#report(error));
    }
  }

  async #load(): Promise<void> {
    const source = this.#givenScene ?? this.src;
    if (!source) return this.#clear('empty');
    this.#loading?.abort();
    const loading = new AbortController();
    const { signal } = loading;
    this.#loading = loading;
    if (this.#state !== 'drawn') this.#state = 'empty';
    this.#parts.progress.removeAttribute('value');
    this.#refresh();
    try {
      if (!navigator.gpu)
        throw new InkpassError('WebGPU is not available: it needs a current browser, and HTTPS or localhost');
      const [viewport, scene] = await Promise.all([
        this.#connect(signal),
        typeof source === 'string' ? this.#download(source, signal) : source,
      ]);
      signal.throwIfAborted();
      await viewport.show(scene);
      signal.throwIfAborted();
      // A scene that is set in code is most often the last one, changed.
      if (typeof source === 'string' || this.#state !== 'drawn') viewport.controls.camera = this.#givenCamera;
      if (this.#clock.running && typeof source === 'string') this.#clock.seek(0);
      if (viewport.visible && !document.hidden) {
        await new Promise<void>((resolve) => {
          this.#afterDraw = resolve;
        });
      }
      signal.throwIfAborted();
      this.#loading = undefined;
      this.#refresh();
      this.#update();
      this.dispatchEvent(new Event('load'));
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
  }

  async #download(src: string, signal: AbortSignal): Promise<Scene> {
    const { download } = await import('./load.ts');
    return download(src, signal, (detail) => {
      if (signal.aborted) return;
      if (detail.fraction === undefined) this.#parts.progress.removeAttribute('value');
      else this.#parts.progress.value = detail.fraction;
      this.dispatchEvent(new CustomEvent('progress', { detail }));
    });
  }

  async #connect(signal: AbortSignal): Promise<Viewport> {
    const { Viewport } = await import('./viewport.ts');
    signal.throwIfAborted();
    const viewport: Viewport =
      this.#viewport ??
      new Viewport(this.#parts.picture, this.#parts.canvas, {
        dress: (scene) => withAttributes(scene, this, this.#clock.used),
        turnRate: () => (prefersCalm() ? 0 : turnRate(this)),
        time: () => this.#clock.time(this.duration),
        playing: () => this.#clock.running && this.duration > 0,
        onDrawn: (changed) => {
          if (this.#state !== 'drawn') {
            this.#state = 'drawn';
            this.#refresh();
          }
          this.#afterDraw?.();
          if (changed) this.dispatchEvent(new Event('draw'));
        },
        onPick: (detail) => this.dispatchEvent(new CustomEvent('pick', { detail })),
        onRecovered: () => this.#loading ?? this.dispatchEvent(new Event('load')),
        onError: (error) => viewport === this.#viewport && this.#fail(error),
      });
    this.#viewport = viewport;
    viewport.setInView(this.#inView);
    this.#refresh();
    await viewport.connect();
    return viewport;
  }

  /** Frees all that is held. */
  #clear(state: 'empty' | { failure: string }): void {
    this.#loading?.abort();
    this.#afterDraw?.();
    this.#viewport?.dispose();
    this.#loading = this.#afterDraw = this.#viewport = undefined;
    this.#state = state;
    this.#refresh();
  }

  #fail(error: unknown): void {
    this.#clear({ failure: messageOf(error) });
    this.#report(error);
  }

  #report(error: unknown): void {
    this.dispatchEvent(new ErrorEvent('error', { error, message: messageOf(error) }));
  }

  #refresh(): void {
    const { picture, poster, message, progress } = this.#parts;
    const state = this.#state;
    picture.classList.toggle('drawn', state === 'drawn');
    picture.setAttribute('aria-label', this.alt || '3D model');
    picture.setAttribute('aria-busy', String(Boolean(this.#loading)));
    poster.hidden = state === 'drawn' || !this.poster;
    poster.loading = this.getAttribute('loading') === 'lazy' ? 'lazy' : 'eager';
    if (this.poster && poster.getAttribute('src') !== this.poster) poster.src = this.poster;
    message.hidden = typeof state === 'string' || Boolean(this.poster);
    message.textContent = typeof state === 'string' ? '' : [this.alt, state.failure].filter(Boolean).join('\n');
    progress.hidden = !this.#loading;
    if (this.#viewport) this.#viewport.controls.pageScroll = !isOn(this, 'capture-scroll');
  }
}

const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
