import type { Light, Vec3 } from 'inkpass';
import { Plus, Trash2 } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { anglesOf, directionOf } from '../../math/spherical.ts';
import { hexOf } from '../controls/color.ts';
import { Field, rangeOf, resetOf, VectorSliders } from '../controls/field.tsx';
import { Fold, Section } from '../controls/groups.tsx';
import { Slider, Switch } from '../controls/inputs.tsx';
import { itemOf, property, schemas } from '../controls/schema.ts';
import { wordsFor } from '../controls/words.ts';
import { type Change, getIn } from '../state/paths.ts';
import { current, edit, editAll, settings, shown } from '../state/store.ts';

const rigKeys = ['lights', 'ambient', 'environment'] as const;

/** Given lights replace the default rig and all that goes with it, so the first edit writes that into the scene. */
function editRig(change: Change, gesture?: string): void {
  const own = current().scene;
  const unsaid = own.lights ? [] : rigKeys.filter((key) => own[key] === undefined && settings.value[key]);
  editAll([...unsaid.map((key): Change => [[key], settings.value[key]]), change], gesture);
}

function resetRig(): void {
  editAll(rigKeys.map((key) => [[key], getIn(current().source.scene, [key])]));
}

/** The middle of the scene, and half its diagonal. */
function extent(): { centre: Vec3; radius: number } {
  const { min, max } = shown.value?.summary.bounds ?? { min: [0, 0, 0], max: [0, 0, 0] };
  const radius = Math.hypot(...max.map((x, axis) => x - min[axis])) / 2;
  if (!(radius > 0 && Number.isFinite(radius))) return { centre: [0, 0, 0], radius: 1 };
  return { centre: max.map((x, axis) => (x + min[axis]) / 2) as Vec3, radius };
}

const rounded = (vector: number[]) => vector.map((x) => Number(x.toPrecision(5)) + 0) as Vec3;
const reversed = (vector: Vec3) => vector.map((x) => -x) as Vec3;

function newLight(type: 'directional' | 'point' | 'spot'): Light {
  const { centre, radius } = extent();
  const toLight = directionOf(60, 45);
  const direction = rounded(reversed(toLight));
  const position = rounded(centre.map((x, axis) => x + toLight[axis] * radius * 1.5));
  if (type === 'directional') return { type, direction, intensity: 0.5 };
  return type === 'point' ? { type, position, intensity: 0.5 } : { type, position, direction, outerAngle: 20 };
}

/** People think of where light comes from. The scene holds the way that it travels. */
function Direction({ value, onInput }: { value: Vec3; onInput(value: Vec3, gesture?: string): void }) {
  const { azimuth, elevation } = anglesOf(reversed(value));
  const set = (around: number, above: number, gesture?: string) =>
    onInput(rounded(reversed(directionOf(around, above))), gesture);
  return (
    <>
      <Slider
        label="Around"
        hint="Degrees from the front toward the right, to where the light comes from."
        value={Math.round(azimuth)}
        limits={[-180, 180]}
        whole
        onInput={(next, gesture) => set(next, elevation, gesture)}
      />
      <Slider
        label="Above"
        hint="Degrees above the horizon, to where the light comes from."
        value={Math.round(elevation)}
        limits={[-90, 90]}
        whole
        onInput={(next, gesture) => set(azimuth, next, gesture)}
      />
    </>
  );
}

function LightSettings({ light, index }: { light: Light; index: number }) {
  const at = ['lights', index];
  const set = (name: string) => (value: unknown, gesture?: string) => editRig([[...at, name], value], gesture);
  const field = (name: string, value = getIn(light, [name]), parts?: string[]) => (
    <Field of={schemas.light} at={at} name={name} value={value} parts={parts} onInput={set(name)} onReset={undefined} />
  );
  const { centre, radius } = extent();
  const reach = Math.max(...centre.map(Math.abs)) + 3 * radius;
  return (
    <>
      {field('color')}
      {field('intensity')}
      {'direction' in light && <Direction value={light.direction} onInput={set('direction')} />}
      {'position' in light && (
        <VectorSliders
          {...rangeOf(itemOf(property(schemas.light, 'position')))}
          label="Position"
          parts={['x', 'y', 'z']}
          span={[-reach, reach]}
          value={light.position}
          onInput={set('position')}
        />
      )}
      {'position' in light && field('attenuation', light.attenuation, ['c1', 'c2', 'c3'])}
      {'position' in light && light.range !== undefined && (
        <Slider
          label="Range"
          limits={[radius / 1000, 1e15]}
          span={[0, 4 * radius]}
          value={light.range}
          onInput={set('range')}
        />
      )}
      {light.type === 'spot' && field('outerAngle')}
      {light.type === 'spot' && field('innerAngle', light.innerAngle ?? 0.75 * (light.outerAngle ?? 30))}
      {'direction' in light && field('shadows')}
      {light.type !== 'ambient' && (
        <Switch
          label="Follows the eye"
          hint={property(schemas.light, 'space').description}
          value={light.space === 'camera'}
          onInput={(on) => set('space')(on ? 'camera' : 'world')}
        />
      )}
      <div class="buttons">
        <button type="button" onClick={() => editRig([at, undefined])}>
          <Trash2 size={16} aria-hidden="true" /> Remove this light
        </button>
      </div>
    </>
  );
}

export function LightsPanel() {
  const { lights, ambient, environment } = settings.value;
  const [newest, setNewest] = useState(0);
  const add = (type: Parameters<typeof newLight>[0]) => {
    setNewest(lights.length);
    editRig([['lights'], [...lights, newLight(type)]]);
  };
  const loadedEnvironment = current().source.scene.environment;
  return (
    <>
      <Section title="All around">
        <Field of={schemas.scene} at={[]} name="ambient" value={ambient} />
        <Switch
          label="Reflections"
          hint="Gives metallic materials a studio to reflect."
          value={Boolean(environment)}
          onInput={(on) => edit(['environment'], on && (loadedEnvironment || true))}
        />
      </Section>
      {lights.map((light, index) => (
        <Fold
          key={`${index} ${index === newest}`}
          title={`${wordsFor(light.type)} light ${index + 1}`}
          note={<span class="swatch" style={{ background: hexOf(light.color ?? '#ffffff') }} />}
          open={index === newest}
        >
          <LightSettings light={light} index={index} />
        </Fold>
      ))}
      <Section title="Add a light">
        <div class="buttons">
          {(['directional', 'point', 'spot'] as const).map((type) => (
            <button key={type} type="button" aria-label={`Add a ${type} light`} onClick={() => add(type)}>
              <Plus size={16} aria-hidden="true" /> {wordsFor(type)}
            </button>
          ))}
        </div>
      </Section>
      <section class="buttons">
        <button type="button" disabled={!rigKeys.some((key) => resetOf([key]))} onClick={resetRig}>
          Reset the lights
        </button>
      </section>
    </>
  );
}
