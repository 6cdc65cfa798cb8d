import { Chips } from '../controls/groups.tsx';
import { Select } from '../controls/inputs.tsx';
import { counted } from '../controls/words.ts';
import { materialKey } from '../state/materials.ts';
import { editedMaterial, materials, selectedMaterials } from '../state/selection.ts';
import { current } from '../state/store.ts';

/** The option for the selected part's own material, which the list lacks. */
const OWN = '';

function choose(key: string): void {
  current().source.viewpoint.material.value = key === OWN ? undefined : key;
}

/** Chooses what is edited: the selected part alone, or a material wherever it is used. */
export function MaterialPicker() {
  const entries = materials.value;
  const edited = editedMaterial.value;
  const { own, shared } = selectedMaterials.value ?? {};
  if (!edited) return <p class="hint">This scene has no objects.</p>;
  const value = shared && own && materialKey(own) === edited.key ? OWN : edited.key;
  const listed = [...entries].map(([key, { label }]) => [key, label] as const);
  return (
    <>
      <Select
        label="Material"
        value={value}
        options={shared && own ? [[OWN, `${own.label} alone`], ...listed] : listed}
        onInput={choose}
      />
      {shared && shared.users.size > 1 && (
        <Chips
          label="Apply to"
          options={[
            [OWN, 'This part'],
            [materialKey(shared), `All ${shared.users.size.toLocaleString('en')} that share it`],
          ]}
          value={value}
          onChoose={choose}
        />
      )}
      <p class="hint">
        {!own && edited.users.size > 1 && `${counted(edited.users.size, 'part')} share this material. `}
        {!own && (entries.size > 1 || edited.users.size > 1) && 'Click a part in the picture to edit it alone.'}
      </p>
    </>
  );
}
