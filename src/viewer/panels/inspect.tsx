// Ways to see inside a model, and to measure it.
import { FlipHorizontal2, Ruler, X } from 'lucide-preact';
import { subtract, unit } from '../../math/vector.ts';
import { placedCamera } from '../camera/actions.ts';
import { boundTo, Field, rangeOf } from '../controls/field.tsx';
import { Chips, Section } from '../controls/groups.tsx';
import { IconButton, Slider, Switch } from '../controls/inputs.tsx';
import { property, schemas } from '../controls/schema.ts';
import { sceneMeasures } from '../state/geometry.ts';
import { current, edit, settings } from '../state/store.ts';
import { sceneUnit } from '../state/units.ts';
import { describe, measurements, measuring, removeMeasurement, setMeasuring } from '../tools/measure.ts';
import {
  type Axis,
  axes,
  axisOf,
  directionOf,
  extentAlong,
  flipped,
  pointAt,
  positionOf,
  sectionAcross,
} from '../tools/section.ts';

const planes = [
  ['off', 'Off'],
  ['x', 'X'],
  ['y', 'Y'],
  ['z', 'Z'],
  ['view', 'Facing you'],
] as const;

function choosePlane(name: string): void {
  const [bounds, camera] = [sceneMeasures.value?.bounds, placedCamera.value];
  if (name === 'off') edit(['section'], undefined);
  else if (bounds && camera) {
    const direction = name === 'view' ? unit(subtract(camera.position, camera.target)) : axes[name as Axis];
    edit(['section'], { ...current().scene.section, ...sectionAcross(direction, bounds, camera.position) });
  }
}

function SectionControls() {
  const { section } = current().scene;
  const bounds = section && sceneMeasures.value?.bounds;
  const span = bounds && extentAlong(bounds, directionOf(section));
  return (
    <Section title="Section">
      <Chips
        label="Section plane"
        options={planes}
        value={section ? (axisOf(section) ?? 'view') : 'off'}
        onChoose={choosePlane}
      />
      {span && span[0] < span[1] && (
        <Slider
          key={span.join()}
          label="Position"
          hint="You can also drag the plane by its handle in the picture."
          limits={[-1e14, 1e14]}
          span={span}
          digits={5}
          value={positionOf(section)}
          onInput={(to, gesture) => edit(['section', 'point'], pointAt(section, to, bounds), gesture)}
        />
      )}
      {section && (
        <>
          <Field of={property(schemas.scene, 'section')} at={['section']} name="hatch" onReset={undefined} />
          <div class="buttons">
            <button
              type="button"
              title="Keep the other side"
              onClick={() => edit(['section', 'normal'], flipped(section))}
            >
              <FlipHorizontal2 size={16} aria-hidden="true" /> Flip
            </button>
          </div>
        </>
      )}
    </Section>
  );
}

function switchHiddenLines(on: boolean): void {
  const { source, scene } = current();
  const loaded = source.scene.lines;
  const own = typeof loaded === 'object' ? loaded.hidden : undefined;
  // An empty `lines` would go on drawing them in a style that has none.
  const isOnlyKey = !own && typeof scene.lines === 'object' && Object.keys(scene.lines).length === 1;
  if (!on && isOnlyKey) edit(['lines'], typeof loaded === 'object' ? {} : loaded);
  else edit(['lines', 'hidden'], on ? own || true : own && false);
}

function HiddenLines() {
  const { lines } = settings.value;
  return (
    <Switch
      label="Hidden lines"
      hint={property(schemas.lines, 'hidden').description}
      value={lines !== false && Boolean(lines.hidden)}
      onInput={switchHiddenLines}
    />
  );
}

function Measurements() {
  const { scene } = current();
  const finished = measurements.value.filter(({ length }) => length === 2);
  return (
    <Section title="Measure">
      <button
        type="button"
        title="Measure between two points (M)"
        aria-pressed={measuring.value}
        onClick={() => setMeasuring(!measuring.value)}
      >
        <Ruler size={16} aria-hidden="true" /> Pick two points
      </button>
      {finished.length > 0 && (
        <ol class="measurements" aria-label="Measurements">
          {finished.map((measurement) => {
            const [from, to] = measurement.map(({ position }) => position);
            const { distance, alongAxes } = describe(from, to);
            return (
              <li key={`${from} ${to}`}>
                <b>{distance}</b>
                <span>x, y, z: {alongAxes}</span>
                <IconButton icon={X} label={`Remove ${distance}`} onClick={() => removeMeasurement(measurement)} />
              </li>
            );
          })}
        </ol>
      )}
      <p class="hint">
        Points snap to corners.
        {!sceneUnit(scene) && ' This scene states no unit, so lengths are plain numbers.'}
        {Boolean(scene.explode) && ' Distances between parts include the explosion.'}
      </p>
    </Section>
  );
}

export function InspectPanel() {
  const explode = property(schemas.scene, 'explode');
  return (
    <>
      <SectionControls />
      <Section title="See inside">
        <Slider
          {...boundTo(['explode'])}
          {...rangeOf(explode)}
          label="Explode"
          hint={explode.description}
          span={[0, 2]}
          value={current().scene.explode ?? 0}
        />
        <HiddenLines />
      </Section>
      <Measurements />
    </>
  );
}
