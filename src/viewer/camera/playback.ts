import { computed, effect, signal } from '@preact/signals';
import { shown } from '../state/store.ts';

export const playing = signal(false);

/** Seconds. */
export const duration = computed(() => shown.value?.summary.duration ?? 0);
export const time = computed(() => shown.value?.source.viewpoint.time.value ?? shown.value?.scene.time ?? 0);

export function seek(seconds: number): void {
  const viewpoint = shown.peek()?.source.viewpoint;
  if (viewpoint) viewpoint.time.value = Number(seconds.toFixed(3));
}

export function togglePlaying(): void {
  playing.value = !playing.value && duration.value > 0;
}

/** Advances the time by the clock, in a loop, while `playing`. */
export function startPlaybackClock(): void {
  effect(() => {
    if (duration.value === 0) playing.value = false;
    if (!playing.value) return;
    const start = performance.now() - time.peek() * 1000;
    let request = requestAnimationFrame(function advance() {
      seek(((performance.now() - start) / 1000) % duration.peek());
      request = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(request);
  });
}
