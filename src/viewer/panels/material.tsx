import { catalog, type Material } from 'inkpass';
import { useEffect } from 'preact/hooks';
import { boundTo, Field, resetOf } from '../controls/field.tsx';
import { Fold, Section } from '../controls/groups.tsx';
import { Select, Switch } from '../controls/inputs.tsx';
import { property, schemas } from '../controls/schema.ts';
import { optionsOf, wordsFor } from '../controls/words.ts';
import { editingPen, tab } from '../state/layout.ts';
import type { Change, Path } from '../state/paths.ts';
import { editedMaterial } from '../state/selection.ts';
import { editAll, settings } from '../state/store.ts';
import { Bands } from './bands.tsx';
import { isSmooth, modelKeys } from './material-keys.ts';
import { MaterialPicker } from './material-picker.tsx';
import { PenFields } from './pen.tsx';

interface Props {
  at: Path;
  material: Material;
}

function ModelChoice({ at, material }: Props) {
  const options = optionsOf(Object.keys(catalog.shadings));
  const choose = (shading: string) => {
    const replaced = ['shader', 'diffuseTerm', 'specularTerm'].map((key): Change => [[...at, key], undefined]);
    if (shading === 'shader') tab.value = 'shader';
    else editAll([...replaced, [[...at, 'shading'], shading]]);
  };
  return (
    <Select
      {...boundTo([...at, 'shading'])}
      label="Lighting model"
      value={material.shader ? 'shader' : (material.shading ?? 'cel')}
      options={[...options, ['shader', material.shader ? 'Your own shader' : 'Your own shader…']]}
      onInput={choose}
    />
  );
}

function Term({ at, material, name }: Props & { name: 'diffuseTerm' | 'specularTerm' }) {
  const { enum: names = [], description } = property(schemas.material, name);
  return (
    <Select
      label={wordsFor(name)}
      hint={description}
      value={material[name] ?? ''}
      options={[['', 'The model’s own'], ...optionsOf(names)]}
      // A term with no model named would replace half of Lambert, and not of the style's model.
      onInput={(term) =>
        editAll([
          [[...at, 'shading'], material.shading],
          [[...at, name], term || undefined],
        ])
      }
    />
  );
}

/** Opacity alone would choose the mode, and another mode needs other shaders. So the mode is a choice of its own. */
function Transparency({ at, material: { alphaMode = 'opaque', opacity = 1, alphaCutoff } }: Props) {
  const set = (mode: string, value: unknown, gesture?: string) =>
    editAll(
      [
        [[...at, 'alphaMode'], mode],
        [[...at, 'opacity'], value],
      ],
      gesture,
    );
  return (
    <>
      <Select
        label="Transparency"
        value={alphaMode}
        options={[
          ['opaque', 'None'],
          ['blend', 'See-through'],
          ['mask', 'Cut out by alpha'],
        ]}
        onInput={(mode) => set(mode, mode !== 'blend' ? 1 : opacity < 1 ? opacity : 0.5)}
      />
      {alphaMode === 'blend' && (
        <Field
          of={schemas.material}
          at={at}
          name="opacity"
          value={opacity}
          onInput={(value, gesture) => set('blend', value, gesture)}
        />
      )}
      {alphaMode === 'mask' && <Field of={schemas.material} at={at} name="alphaCutoff" value={alphaCutoff} />}
    </>
  );
}

/** While it is on the page, the selection has no outline. */
function ShowOwnPen() {
  useEffect(() => {
    editingPen.value = true;
    return () => {
      editingPen.value = false;
    };
  }, []);
  return null;
}

function MaterialLines({ at, material: { lines: own = true } }: Props) {
  const { lines } = settings.value;
  if (!lines) return null;
  return (
    <Fold title="Its lines">
      <ShowOwnPen />
      <Switch {...boundTo([...at, 'lines'])} label="Draw its lines" value={own !== false} />
      {own && <PenFields at={[...at, 'lines']} pen={{ ...lines, ...(own === true ? {} : own) }} />}
    </Fold>
  );
}

function Settings({ at, material }: Props) {
  const values: Record<string, unknown> = material;
  const field = (name: string) => <Field key={name} of={schemas.material} at={at} name={name} value={values[name]} />;
  const keys = modelKeys(material);
  const smooth = !material.shader && isSmooth(material);
  const reset = resetOf(at);
  return (
    <>
      <Section title="Shading">
        <ModelChoice at={at} material={material} />
        {field('color')}
        {material.colorMap && <p class="hint">The colour multiplies the material’s texture.</p>}
        {keys.filter((key) => key !== 'bands' && key !== 'ramp').map(field)}
        {smooth && <Term at={at} material={material} name="diffuseTerm" />}
        {smooth && <Term at={at} material={material} name="specularTerm" />}
      </Section>
      {keys.includes('bands') && material.bands && !material.ramp && (
        <Section title="Bands">
          <Bands at={at} bands={material.bands} />
        </Section>
      )}
      <Fold title="Surface">
        {['emissive', 'interpolation', 'doubleSided', 'vertexColors'].map(field)}
        {material.normalMap && field('normalScale')}
        <Transparency at={at} material={material} />
      </Fold>
      <MaterialLines at={at} material={material} />
      <section class="buttons">
        <button type="button" disabled={!reset} onClick={reset}>
          Reset this material
        </button>
      </section>
    </>
  );
}

export function MaterialPanel() {
  const entry = editedMaterial.value;
  return (
    <>
      <section>
        <MaterialPicker />
      </section>
      {entry && <Settings at={entry.path} material={entry.material} />}
    </>
  );
}
