import { catalog } from 'inkpass';
import { Chips, Section } from '../controls/groups.tsx';
import { Select, Switch } from '../controls/inputs.tsx';
import { optionsOf, wordsFor } from '../controls/words.ts';
import { comparison, sideSettings } from '../state/comparison.ts';
import type { Comparison } from '../state/source.ts';
import { current, edit, editsOf } from '../state/store.ts';

const choices = { style: catalog.styles, pipeline: catalog.pipelines, filter: catalog.filters, view: catalog.views };
const keys = Object.keys(choices) as (keyof typeof choices)[];

function set(next: Comparison | undefined): void {
  current().source.viewpoint.comparison.value = next;
}

/** A new comparison differs in something that shows, or the split would seem to do nothing. */
function setMode(mode: string): void {
  const { style } = sideSettings(current().scene);
  const first = { style: catalog.styles.find((other) => other !== style && other !== 'classic') };
  set(mode === 'off' ? undefined : { ...(comparison.value ?? first), mode: mode as Comparison['mode'] });
}

/** The scene's own method, which is the left side of a comparison. */
function LeftSide({ title }: { title: string }) {
  const left = sideSettings(current().scene);
  return (
    <Section title={title}>
      {keys.map(
        (key) =>
          left[key] && (
            <Select
              key={key}
              label={wordsFor(key)}
              value={left[key]}
              options={optionsOf(choices[key])}
              onInput={(value) => edit(key === 'filter' ? ['lines', key] : [key], value)}
            />
          ),
      )}
    </Section>
  );
}

function RightSide({ now }: { now: Comparison }) {
  return (
    <Section title="Right side">
      {keys.map((key) => (
        <Select
          key={key}
          label={wordsFor(key)}
          value={now[key] ?? ''}
          options={[['', now.frozen ? 'As when frozen' : 'Same as left'], ...optionsOf(choices[key])]}
          onInput={(value) => set({ ...now, [key]: value || undefined })}
        />
      ))}
      <Switch
        label="Freeze"
        value={now.frozen !== undefined}
        onInput={(on) => set(on ? { mode: now.mode, frozen: editsOf(current()) } : { ...now, frozen: undefined })}
      />
      <p class="hint">
        Freeze copies the left side to the right, and holds it there. Then change any material, line or light, and see
        it before and after.
      </p>
    </Section>
  );
}

export function ComparePanel() {
  const now = comparison.value;
  return (
    <>
      <Section title="Compare two settings">
        <Chips
          label="Comparison"
          options={optionsOf(['off', 'split', 'difference'])}
          value={now?.mode ?? 'off'}
          onChoose={setMode}
        />
        <p class="hint">
          {now?.mode === 'difference'
            ? 'White is the same on both sides. Anything else is a difference, shown four times as strong.'
            : 'Split puts two settings side by side, with a divider that you drag. Difference shows only where they differ.'}
        </p>
      </Section>
      <LeftSide title={now ? 'Left side' : 'Method'} />
      {now && <RightSide now={now} />}
    </>
  );
}
