import { Select } from '../controls/inputs.tsx';
import { materials, selected } from '../state/selection.ts';
import { current } from '../state/store.ts';

/** Chooses the material that is edited, for those who cannot, or would rather not, click on the picture. */
export function MaterialPicker() {
  const entries = materials.value;
  const { path, users = 0 } = selected.value ?? {};
  const choose = (index: string) => {
    const { object, materialName } = entries[Number(index)];
    current().source.viewpoint.selection.value = { object, materialName };
  };
  if (!path) return <p class="hint">This scene has no objects.</p>;
  return (
    <>
      <Select
        label="Material"
        value={String(entries.findIndex((entry) => entry.path === path))}
        options={entries.map(({ label }, index) => [String(index), label])}
        onInput={choose}
      />
      <p class="hint">
        {users > 1 && `${users} objects share this material. `}
        {entries.length > 1 && 'Click an object in the picture to edit its material.'}
      </p>
    </>
  );
}
