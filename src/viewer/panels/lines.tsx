import type { Lines } from 'inkpass';
import { Field } from '../controls/field.tsx';
import { Fold, Section } from '../controls/groups.tsx';
import { Switch } from '../controls/inputs.tsx';
import { property, schemas } from '../controls/schema.ts';
import { wordsFor } from '../controls/words.ts';
import type { Source } from '../state/source.ts';
import { current, edit, settings } from '../state/store.ts';
import { type Pen, PenFields } from './pen.tsx';

const kinds = ['silhouettes', 'creases', 'valleys', 'objects', 'materials'] as const;

/** Turning the lines off replaces their settings, which come back when they are turned on again. */
const putAside = new WeakMap<Source, Lines | true>();

function switchLines(on: boolean): void {
  const { source, scene } = current();
  if (!on) putAside.set(source, scene.lines || true);
  edit(['lines'], on && (putAside.get(source) ?? true));
}

const isOn = (lines: Lines, kind: (typeof kinds)[number]) => Boolean(lines[kind] ?? kind !== 'valleys');
const penOf = (kind: boolean | Pen | undefined): Pen => (typeof kind === 'object' ? kind : {});

function Settings({ lines }: { lines: Lines }) {
  const field = (name: keyof Lines) => <Field of={schemas.lines} at={['lines']} name={name} value={lines[name]} />;
  const usesSurface = [lines, ...kinds.map((kind) => penOf(lines[kind]))].some(({ color }) => color === 'surface');
  return (
    <>
      <Section title="Pen">
        <PenFields at={['lines']} pen={lines} />
        {usesSurface && field('darken')}
      </Section>
      <Section title="Where lines go">
        {kinds.map((kind) => (
          <Switch
            key={kind}
            label={kind === 'objects' || kind === 'materials' ? `Between ${kind}` : wordsFor(kind)}
            hint={property(schemas.lines, kind).description}
            value={isOn(lines, kind)}
            onInput={(on) => edit(['lines', kind], on)}
          />
        ))}
        {field('creaseAngle')}
        {field('bevel')}
        {field('tangentEdges')}
        {field('depthGap')}
        {field('filter')}
      </Section>
      <Section title="As by hand">
        {field('wobble')}
        {field('widthVariation')}
        {field('seed')}
      </Section>
      {kinds
        .filter((kind) => isOn(lines, kind))
        .map((kind) => (
          <Fold key={kind} title={`Pen for ${kind}`}>
            <PenFields at={['lines', kind]} pen={{ ...lines, ...penOf(lines[kind]) }} />
          </Fold>
        ))}
    </>
  );
}

export function LinesPanel() {
  const { lines } = settings.value;
  return (
    <>
      <section>
        <Switch label="Draw lines" value={Boolean(lines)} onInput={switchLines} />
      </section>
      {lines && <Settings lines={lines} />}
    </>
  );
}
