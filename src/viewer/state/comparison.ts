import { computed, signal } from '@preact/signals';
import { resolveSettings, type Scene } from 'inkpass';
import { applyChanges, setIn } from './paths.ts';
import type { Comparison, Draft } from './source.ts';
import { shown } from './store.ts';

/** Where the two sides meet, from 0 at the left to 1. */
export const splitAt = signal(0.5);

export const comparison = computed(() => shown.value?.source.viewpoint.comparison.value);

export function rightScene({ source, scene }: Draft, { frozen, style, pipeline, view, filter }: Comparison): Scene {
  const base = frozen ? applyChanges(source.scene, frozen) : scene;
  const own = Object.entries({ style, pipeline, view }).filter(([, value]) => value !== undefined);
  const right = { ...base, ...Object.fromEntries(own) };
  return filter && resolveSettings(right).lines ? setIn(right, ['lines', 'filter'], filter) : right;
}

/** The settings that either side can choose. With no lines, there is no filter. */
export function sideSettings(scene: Scene) {
  const { style = 'cel', pipeline = 'two-pass', view = 'final' } = scene;
  const { lines } = resolveSettings(scene);
  return { style, pipeline, filter: lines ? lines.filter : undefined, view };
}
