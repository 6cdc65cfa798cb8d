import { effect, type ReadonlySignal, signal } from '@preact/signals';
import type { Renderer, Scene, SceneSummary } from 'inkpass';
import { objectUpdates } from './object-updates.ts';

interface Hooks<Item> {
  sceneOf(item: Item): Scene;
  onAccept(item: Item, summary: SceneSummary): void;
  onRefuse?(item: Item): void;
}

interface Waiter {
  resolve(): void;
  reject(error: unknown): void;
}

/** Hands scenes to a renderer one at a time, skipping to the newest, and hands the last again to a new renderer. */
export class SceneQueue<Item> {
  /** The renderer, once it holds a scene. */
  readonly ready = signal<Renderer>();
  readonly busy = signal(false);
  private next?: Item;
  private last?: Item;
  /** What a renderer was last given, and what it said of that. */
  private held?: { renderer: Renderer; scene: Scene; summary: SceneSummary };
  private waiters: Waiter[] = [];

  constructor(
    private readonly renderer: ReadonlySignal<Renderer | undefined>,
    private readonly hooks: Hooks<Item>,
  ) {
    effect(() => {
      void renderer.value;
      this.ready.value = undefined;
      this.next ??= this.last;
      queueMicrotask(() => void this.run());
    });
  }

  /** Settles as this item does, or a newer one that took its place. */
  send(item: Item): Promise<void> {
    this.next = item;
    const done = new Promise<void>((resolve, reject) => this.waiters.push({ resolve, reject }));
    void this.run();
    return done;
  }

  /** Lets go of the scenes, so that no later renderer gets them. */
  forget(): void {
    this.next = this.last = this.held = undefined;
    for (const { resolve } of this.waiters.splice(0)) resolve();
  }

  private async run(): Promise<void> {
    if (this.busy.peek()) return;
    for (let target = this.renderer.peek(); target && this.next; target = this.renderer.peek()) {
      this.busy.value = true;
      await this.submit(target, this.next);
    }
    this.busy.value = false;
  }

  /** Through `updateObject` where that will do. The summary is then still that of the last `setScene`. */
  private async apply(renderer: Renderer, scene: Scene): Promise<SceneSummary> {
    const held = this.held?.renderer === renderer ? this.held : undefined;
    const updates = held && objectUpdates(held.scene, scene);
    // A failure may leave some of the updates made, and only `setScene` replaces those.
    this.held = undefined;
    for (const [object, changes] of updates ?? []) renderer.updateObject(object, changes);
    const summary = held && updates ? held.summary : await renderer.setScene(scene);
    this.held = { renderer, scene, summary };
    return summary;
  }

  private async submit(target: Renderer, item: Item): Promise<void> {
    const waiters = this.waiters.splice(0);
    this.next = undefined;
    const outcome = await this.apply(target, this.hooks.sceneOf(item)).then(
      (summary) => ({ summary }),
      // The news of a lost device can come just after the error that it causes.
      (error: unknown) => new Promise<{ error: unknown }>((resolve) => setTimeout(resolve, 0, { error })),
    );
    if (this.renderer.peek() !== target) {
      this.next ??= item;
      this.waiters.unshift(...waiters);
    } else if ('summary' in outcome) {
      this.last = item;
      this.hooks.onAccept(item, outcome.summary);
      this.ready.value = target;
      for (const { resolve } of waiters) resolve();
    } else {
      this.hooks.onRefuse?.(item);
      if (this.ready.peek() !== target && item !== this.last) this.next ??= this.last;
      for (const { reject } of waiters) reject(outcome.error);
    }
  }
}
