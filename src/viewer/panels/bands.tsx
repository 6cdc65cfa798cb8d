import { Minus, Plus } from 'lucide-preact';
import { resetOf } from '../controls/field.tsx';
import { Slider } from '../controls/inputs.tsx';
import { property, schemas } from '../controls/schema.ts';
import type { Path } from '../state/paths.ts';
import { edit } from '../state/store.ts';

type Band = [level: number, tone: number];

/** The steps of a cel material. A band's level stays between its neighbours', so that they keep their order. */
export function Bands({ at, bands }: { at: Path; bands: Band[] }) {
  const { maxItems = 8 } = property(schemas.material, 'bands');
  const path = [...at, 'bands'];
  const add = () => {
    const [[lowLevel, lowTone], [level, tone]] = [bands.at(-2) ?? [0, 0], bands[bands.length - 1]];
    edit(path, bands.toSpliced(-1, 0, [(lowLevel + level) / 2, (lowTone + tone) / 2]));
  };
  return (
    <>
      {bands.flatMap(([level, tone], i) => [
        <Slider
          key={`level ${i}`}
          label={`Band ${i + 1} starts`}
          hint="The light level from which this band begins."
          value={level}
          span={[0, 1]}
          limits={[bands[i - 1]?.[0] ?? 0, bands[i + 1]?.[0] ?? 1]}
          onInput={(next, gesture) => edit(path, bands.with(i, [next, tone]), gesture)}
          onReset={i === 0 ? resetOf(path) : undefined}
        />,
        <Slider
          key={`tone ${i}`}
          label={`Band ${i + 1} tone`}
          hint="0 is the shade colour, and 1 is fully lit."
          value={tone}
          limits={[0, 1]}
          onInput={(next, gesture) => edit(path, bands.with(i, [level, next]), gesture)}
        />,
      ])}
      <div class="buttons">
        <button type="button" disabled={bands.length >= maxItems} onClick={add}>
          <Plus size={16} aria-hidden="true" /> Add a band
        </button>
        <button type="button" disabled={bands.length <= 1} onClick={() => edit(path, bands.toSpliced(-2, 1))}>
          <Minus size={16} aria-hidden="true" /> Remove one
        </button>
      </div>
    </>
  );
}
