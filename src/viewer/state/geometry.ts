// Where things stand in the scene that the renderer holds.
import { computed } from '@preact/signals';
import type { PartRef } from './part-tree.ts';
import { selectedPart } from './selection.ts';
import { sceneQueue, shown } from './store.ts';

// Each is a signal of its own, so that other edits measure nothing again.
const objects = computed(() => shown.value?.scene.objects);
/** Without their paint. */
const placements = computed(() =>
  JSON.stringify(objects.value, (key, value) => (key === 'material' || key === 'overrides' ? undefined : value)),
);
const loaded = computed(() => shown.value?.source.scene);
const explode = computed(() => shown.value?.scene.explode ?? 0);
const time = computed(() => shown.value?.source.viewpoint.time.value ?? shown.value?.scene.time);

/** The triangles and the bounds of all that is visible. */
export const sceneMeasures = computed(() => {
  void [loaded.value, placements.value, explode.value];
  return sceneQueue.ready.value?.measure() ?? undefined;
});

/** Changes whenever parts move. An explosion is about the middle of what is visible. */
export const poseKey = computed(() =>
  JSON.stringify([
    time.value,
    explode.value && [explode.value, sceneMeasures.value?.bounds],
    objects.value?.filter(({ file }) => file).map(({ up, animation }) => [up, animation]),
  ]),
);

/** Of one part as it stands now. Undefined if none of it is visible. */
export function measurePart({ object, part }: PartRef) {
  void [loaded.value, placements.value, explode.value];
  // The selection may name an object that the renderer has yet to get.
  if (!objects.peek()?.[object]) return undefined;
  return sceneQueue.ready.value?.measure({ object, part, time: time.value }) ?? undefined;
}

export const selectedMeasures = computed(() => selectedPart.value && measurePart(selectedPart.value));
