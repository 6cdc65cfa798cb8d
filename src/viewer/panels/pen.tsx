// The width and colour of a line, which the scene, each kind of line and each material can set.
import type { Lines } from 'inkpass';
import { boundTo, Field, rangeOf } from '../controls/field.tsx';
import { Select, Slider, Switch } from '../controls/inputs.tsx';
import { property, schemas } from '../controls/schema.ts';
import type { Path } from '../state/paths.ts';
import { edit } from '../state/store.ts';
import { stageSize } from '../viewport/size.ts';

export type Pen = Pick<Lines, 'width' | 'color'>;

/** "auto" is one pixel for each this many of the picture's height, and at least one. */
const AUTO_HEIGHT = 540;

function Width({ at, width }: { at: Path; width: NonNullable<Pen['width']> }) {
  const schema = property(schemas.lines, 'width');
  const path = [...at, 'width'];
  const height = stageSize.value.height || AUTO_HEIGHT;
  const range = rangeOf(schema);
  const inPixels = typeof width === 'number';
  // The slider of a width that scales shows pixels as they are on screen now.
  const share = inPixels
    ? width / height
    : width === 'auto'
      ? 1 / Math.min(height, AUTO_HEIGHT)
      : Number.parseFloat(width) / 100;
  const pixels = Math.min(inPixels ? width : share * height, range.limits[1]);
  const asShare = (next: number) => `${Number(Math.min((100 * next) / height, 99).toFixed(4))}%`;
  return (
    <>
      <Slider
        {...boundTo(path)}
        {...range}
        label="Width"
        hint="Pixels, as on this screen."
        span={[0, 16]}
        value={pixels}
        onInput={(next, gesture) => edit(path, inPixels ? next : asShare(next), gesture)}
      />
      <Select
        label="When resized"
        hint="A width that scales makes a poster look like its preview."
        value={inPixels ? 'pixels' : 'share'}
        options={[
          ['share', 'Scale with the picture'],
          ['pixels', 'Keep the same pixels'],
        ]}
        onInput={(unit) => edit(path, unit === 'pixels' ? Number(pixels.toFixed(1)) : asShare(pixels))}
      />
    </>
  );
}

export function PenFields({ at, pen: { width = 'auto', color = '#000000' } }: { at: Path; pen: Pen }) {
  return (
    <>
      <Width at={at} width={width} />
      {color !== 'surface' && <Field of={schemas.lines} at={at} name="color" label="Ink" value={color} />}
      <Switch
        label="Surface colour"
        hint="Draws with the darkened colour of the surface."
        value={color === 'surface'}
        onInput={(on) => edit([...at, 'color'], on ? 'surface' : '#000000')}
      />
    </>
  );
}
