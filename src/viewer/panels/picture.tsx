import { formatNames } from 'virtual:formats';
import { catalog } from 'inkpass';
import { resetCamera } from '../camera/actions.ts';
import type { Color } from '../controls/color.ts';
import { boundTo, Field } from '../controls/field.tsx';
import { Chips, Section } from '../controls/groups.tsx';
import { Select, Switch } from '../controls/inputs.tsx';
import { property, schemas } from '../controls/schema.ts';
import { optionsOf } from '../controls/words.ts';
import { current, edit, editAll, settings, shown } from '../state/store.ts';

function Background() {
  const { background } = settings.value;
  const transparent = background === 'transparent';
  const loaded = current().source.scene.background;
  return (
    <Section title="Background">
      {!transparent && (
        <Field of={schemas.scene} at={[]} name="background" label="Colour" value={background as Color} />
      )}
      <Switch
        label="Transparent"
        value={transparent}
        onInput={(on) => edit(['background'], on ? 'transparent' : loaded === 'transparent' ? '#ffffff' : loaded)}
      />
    </Section>
  );
}

/** What only a scene of model files has: the axis that is up, and the clip that plays. */
function ModelSettings() {
  const { objects, assets } = current().scene;
  const files = [...objects.entries()].filter(([, { file }]) => file);
  if (files.length === 0) return null;
  const [index, { up, file = '', animation = 0 }] = files[0];
  const turned = files.some(([, { file = '' }]) => assets?.models?.[file]?.orientation);
  const clips = (files.length === 1 && assets?.models?.[file]?.animations) || [];
  const clip = typeof animation === 'string' ? clips.findIndex(({ name }) => name === animation) : animation;
  return (
    <>
      <Select
        label="Up axis"
        hint={property(schemas.object, 'up').description}
        value={up ?? (turned ? 'file' : 'y')}
        options={[
          ...(turned ? [['file', 'As the file says'] as [string, string]] : []),
          ['y', 'Y'],
          ['z', 'Z, as in CAD files'],
        ]}
        onInput={(axis) => {
          editAll(files.map(([i]) => [['objects', i, 'up'], axis === 'file' ? undefined : axis]));
          resetCamera();
        }}
      />
      {clips.length > 1 && (
        <Select
          label="Animation"
          value={String(clip)}
          options={clips.map(({ name }, i) => [String(i), name || `Clip ${i + 1}`])}
          {...boundTo(['objects', index, 'animation'])}
          onInput={(value) => edit(['objects', index, 'animation'], Number(value))}
        />
      )}
    </>
  );
}

function Facts() {
  const { summary, source } = shown.value ?? {};
  if (!summary || !source) return null;
  const { min, max } = summary.bounds;
  const size = max.map((x, axis) => Number(Math.max(x - min[axis], 0).toPrecision(3))).join(' × ');
  const warnings = source.scene.warnings ?? [];
  return (
    <>
      <dl>
        <dt>Name</dt>
        <dd>{source.name}</dd>
        <dt>Triangles</dt>
        <dd>{summary.triangles.toLocaleString('en')}</dd>
        <dt>Size</dt>
        <dd>{size}</dd>
      </dl>
      {warnings.length > 0 && (
        <ul class="warnings" aria-label="Warnings">
          {warnings.map((warning) => (
            <li key={warning}>{warning}</li>
          ))}
        </ul>
      )}
    </>
  );
}

export function PicturePanel() {
  const { lines } = settings.value;
  const { view = 'final' } = current().scene;
  return (
    <>
      <Section title="View">
        <Chips label="View" options={optionsOf(catalog.views)} value={view} onChoose={(next) => edit(['view'], next)} />
      </Section>
      <Section title="Method">
        <Field of={schemas.scene} at={[]} name="pipeline" />
        {lines && <Field of={schemas.lines} at={['lines']} name="filter" value={lines.filter} />}
      </Section>
      <Background />
      <Section title="Scene">
        <ModelSettings />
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
