// The part that is selected, and the material that the panels edit.
import { computed, untracked } from '@preact/signals';
import { listMaterials, materialKey, materialUseKey, partMaterials, valuesOf } from './materials.ts';
import { partTreeOf } from './part-tree.ts';
import type { Selection } from './source.ts';
import { current, draft } from './store.ts';
import { visibleNodes } from './visibility.ts';

export const partTree = computed(() => partTreeOf(current().scene, current().source.scene));

const objects = computed(() => current().scene.objects);

/** By a node's `index`. */
export const visibleParts = computed(() => visibleNodes(partTree.value, objects.value));

export const selection = computed(() => draft.value?.source.viewpoint.selection.value);

export const selectedPart = computed(() => selection.value && partTree.value.find(selection.value));

export function select(next: Selection | undefined): void {
  const { viewpoint } = current().source;
  viewpoint.selection.value = next;
  viewpoint.material.value = undefined;
}

const materialUse = computed(() => materialUseKey(objects.value));

export const materials = computed(() => {
  // So that a drag of a slider or a colour leaves the list alone.
  void materialUse.value;
  return listMaterials(untracked(current).scene, partTree.value);
});

/** Of the selected part: its own material, and the one that it shares. */
export const selectedMaterials = computed(() => {
  const part = selectedPart.value;
  return part && partMaterials(current().scene, partTree.value, materials.value, part, selection.value?.materialName);
});

/** With its values in effect: the one chosen from the list, or else the selected part's own, or else the first. */
export const editedMaterial = computed(() => {
  const { scene, source } = current();
  const listed = materials.value.get(source.viewpoint.material.value ?? '');
  const entry = listed ?? selectedMaterials.value?.own ?? materials.value.values().next().value;
  return entry && { ...entry, key: materialKey(entry), material: valuesOf(scene, entry) };
});
