import { computed } from '@preact/signals';
import { findMaterial, listMaterials } from './materials.ts';
import { current, settings } from './store.ts';

export const materials = computed(() => listMaterials(current().scene));

/** The material being edited, with its values in effect: the one that was clicked, or else the first. */
export const selected = computed(() => {
  const { scene, source } = current();
  const entry = findMaterial(scene, materials.value, source.viewpoint.selection.value) ?? materials.value.at(0);
  return entry && { ...entry, material: settings.value.material(entry.object, entry.materialName) };
});
