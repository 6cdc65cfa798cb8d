// The first tab: what changes the look most, and what the model is.
import { formatNames } from 'virtual:formats';
import type { SceneObject } from 'inkpass';
import { subtract } from '../../math/vector.ts';
import type { Color } from '../controls/color.ts';
import { boundTo, Field } from '../controls/field.tsx';
import { Chips, Section } from '../controls/groups.tsx';
import { Select, Switch } from '../controls/inputs.tsx';
import { schemas } from '../controls/schema.ts';
import { closeModel } from '../files/open.ts';
import { sceneMeasures } from '../state/geometry.ts';
import { valuesOf } from '../state/materials.ts';
import { modelOf, variantOf } from '../state/part-tree.ts';
import { materials } from '../state/selection.ts';
import { current, edit, editsOf, settings } from '../state/store.ts';
import { formatLengths, sceneUnit } from '../state/units.ts';
import { PenFields } from './pen.tsx';

const looks = [
  ['final', 'Colour and lines'],
  ['shaded', 'Colour'],
  ['lines', 'Lines'],
] as const;

function Variant() {
  const { scene } = current();
  const namesOf = (object: SceneObject) => modelOf(scene, object)?.variants?.map(({ name }) => name) ?? [];
  const names = [...new Set(scene.objects.flatMap(namesOf))];
  if (names.length === 0) return null;
  const chosen = scene.objects.find(({ variant }) => variant !== undefined);
  const choose = (index: string) => {
    const variant: string | undefined = names[Number(index)];
    const takes = (object: SceneObject) =>
      variant === undefined ? 'variant' in object : namesOf(object).includes(variant);
    edit(
      ['objects'],
      scene.objects.map((object) => (takes(object) ? { ...object, variant } : object)),
    );
  };
  return (
    <Select
      label="Variant"
      hint="The file has other sets of materials."
      value={String(chosen ? names.indexOf(namesOf(chosen)[variantOf(scene, chosen)]) : -1)}
      options={[['-1', 'Default'], ...names.map((name, i) => [String(i), name || `Variant ${i + 1}`] as const)]}
      onInput={choose}
    />
  );
}

/** A scene of one material has its colour here. */
function ModelColor() {
  const [only, other] = materials.value.values();
  if (!only || other) return null;
  const { color } = valuesOf(current().scene, only);
  return <Field of={schemas.material} at={only.path} name="color" label="Model colour" value={color} />;
}

function Background() {
  const { background } = settings.value;
  const transparent = background === 'transparent';
  const loaded = current().source.scene.background;
  return (
    <>
      {!transparent && <Field of={schemas.scene} at={[]} name="background" value={background as Color} />}
      <Switch
        label="Transparent"
        value={transparent}
        onInput={(on) => edit(['background'], on ? 'transparent' : loaded === 'transparent' ? '#ffffff' : loaded)}
      />
    </>
  );
}

function Clip() {
  const { scene } = current();
  const files = [...scene.objects.entries()].filter(([, { file }]) => file);
  const clips = (files.length === 1 && modelOf(scene, files[0][1])?.animations) || [];
  if (clips.length < 2) return null;
  const [index, { animation = 0 }] = files[0];
  const clip = typeof animation === 'string' ? clips.findIndex(({ name }) => name === animation) : animation;
  return (
    <Select
      label="Animation"
      value={String(clip)}
      options={clips.map(({ name }, i) => [String(i), name || `Clip ${i + 1}`])}
      {...boundTo(['objects', index, 'animation'])}
      onInput={(value) => edit(['objects', index, 'animation'], Number(value))}
    />
  );
}

function Facts() {
  const { source, scene } = current();
  const { triangles = 0, bounds } = sceneMeasures.value ?? {};
  const warnings = source.scene.warnings ?? [];
  return (
    <>
      <dl>
        <dt>Name</dt>
        <dd>{source.name}</dd>
        <dt>Triangles</dt>
        <dd>{triangles.toLocaleString('en')}</dd>
        <dt>Size</dt>
        <dd>{bounds ? formatLengths(subtract(bounds.max, bounds.min), sceneUnit(scene)) : 'Nothing is visible'}</dd>
      </dl>
      {warnings.length > 0 && (
        <ul class="warnings" aria-label="Warnings">
          {warnings.map((warning) => (
            <li key={warning}>{warning}</li>
          ))}
        </ul>
      )}
      <div class="buttons">
        <button type="button" disabled={editsOf(current()).length === 0} onClick={() => edit([], source.scene)}>
          Reset all edits
        </button>
        {source.kind === 'local' && (
          <button type="button" title="Forgets its files and its edits" onClick={() => closeModel(source)}>
            Close this model
          </button>
        )}
      </div>
    </>
  );
}

export function PicturePanel() {
  const { lines } = settings.value;
  const { view = 'final' } = current().scene;
  return (
    <>
      <Section title="Look">
        <Chips label="Show" options={looks} value={view} onChoose={(next) => edit(['view'], next)} />
        <Variant />
        <ModelColor />
        <Background />
      </Section>
      {lines && (
        <Section title="Lines">
          <PenFields at={['lines']} pen={lines} />
          <Field of={schemas.lines} at={['lines']} name="creaseAngle" value={lines.creaseAngle} />
        </Section>
      )}
      <Section title="Scene">
        <Clip />
        <Facts />
      </Section>
      <Section title="Your own model">
        <p class="hint">
          Choose Open, or drop it anywhere on the page: {formatNames}, with its textures, or as a folder or a zip. It
          stays on your device.
        </p>
      </Section>
    </>
  );
}
