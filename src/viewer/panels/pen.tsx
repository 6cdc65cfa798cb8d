// The width and colour of a line, which the scene, each kind of line and each material can set.
import type { Lines } from 'inkpass';
import { boundTo, Field, rangeOf } from '../controls/field.tsx';
import { Select, Slider, Switch } from '../controls/inputs.tsx';
import { property, schemas } from '../controls/schema.ts';
import type { Path } from '../state/paths.ts';
import { edit, shown } from '../state/store.ts';
import { stageSize } from '../viewport/size.ts';

export type Pen = Pick<Lines, 'width' | 'color'>;

/** "auto" is one pixel for each this many of the picture's height, and at least one. */
const AUTO_HEIGHT = 540;

type Width = NonNullable<Pen['width']>;

/** The scene's size, by which a width in its units is first guessed and its slider spans. */
function sceneSize(): number {
  const { min = [0, 0, 0], max = [1, 1, 1] } = shown.value?.summary.bounds ?? {};
  return Math.hypot(...max.map((high, axis) => high - min[axis])) || 1;
}

/** As on screen now, roughly. */
function pixelsOf(width: Width, height: number): number {
  if (typeof width === 'number') return width;
  if (typeof width === 'object') return (width.world / sceneSize()) * height;
  return width === 'auto' ? Math.max(height / AUTO_HEIGHT, 1) : (Number.parseFloat(width) / 100) * height;
}

function WidthFields({ at, width }: { at: Path; width: Width }) {
  const path = [...at, 'width'];
  const height = stageSize.value.height || AUTO_HEIGHT;
  const range = rangeOf(property(schemas.lines, 'width'));
  const pixels = Math.min(pixelsOf(width, height), range.limits[1]);
  const unit = typeof width === 'number' ? 'pixels' : typeof width === 'object' ? 'world' : 'share';
  const inUnit = (to: string, next: number): Width => {
    if (to === 'world')
      return { ...(typeof width === 'object' && width), world: Number(((next / height) * sceneSize()).toPrecision(3)) };
    return to === 'pixels' ? next : `${Number(Math.min((100 * next) / height, 99).toFixed(4))}%`;
  };
  return (
    <>
      <Slider
        {...boundTo(path)}
        {...range}
        label="Width"
        hint={unit === 'world' ? 'Pixels, when the whole scene is in view.' : 'Pixels, as on this screen.'}
        span={[0, 16]}
        value={pixels}
        onInput={(next, gesture) => edit(path, inUnit(unit, next), gesture)}
      />
      <Select
        label="When resized"
        hint="A width that scales makes a poster look like its preview. One in scene units thins with distance."
        value={unit}
        options={[
          ['share', 'Scale with the picture'],
          ['pixels', 'Keep the same pixels'],
          ['world', 'Scale with the model'],
        ]}
        onInput={(to) => edit(path, inUnit(to, to === 'pixels' ? Number(pixels.toFixed(1)) : pixels))}
      />
    </>
  );
}

export function PenFields({ at, pen: { width = 'auto', color = 'auto' } }: { at: Path; pen: Pen }) {
  return (
    <>
      <WidthFields at={at} width={width} />
      {color !== 'surface' && (
        <Field of={schemas.lines} at={at} name="color" label="Ink" value={color === 'auto' ? '#000000' : color} />
      )}
      <Switch
        label="Surface colour"
        hint="Draws with the darkened colour of the surface."
        value={color === 'surface'}
        onInput={(on) => edit([...at, 'color'], on ? 'surface' : 'auto')}
      />
    </>
  );
}
