// The size and quality of whatever has pixels.
import { rangeOf } from '../controls/field.tsx';
import { Chips } from '../controls/groups.tsx';
import { NumberBox, Slider, Switch } from '../controls/inputs.tsx';
import { itemOf, property, schemas } from '../controls/schema.ts';
import { stageSize } from '../viewport/size.ts';
import type { ImageSettings } from './snapshot.ts';

type Size = ImageSettings['size'];

const sides = rangeOf(itemOf(property(schemas.scene, 'size')));

export function stillSizes(): Record<string, Size> {
  const { width, height } = stageSize.value;
  const times = (factor: number) =>
    [width, height].map((side) => Math.min(Math.max(side * factor, 1), sides.limits[1])) as Size;
  return { 'As shown': times(1), '2×': times(2), '4×': times(4), HD: [1920, 1080], Square: [2048, 2048] };
}

/** A GIF grows quickly, so these start small. */
export function animationSizes(): Record<string, Size> {
  const shown = stillSizes()['As shown'];
  const small = shown.map((side) => Math.ceil(side * Math.min(640 / Math.max(...shown), 1))) as Size;
  return { Small: small, '720p': [1280, 720], HD: [1920, 1080], Square: [800, 800] };
}

export interface FieldsProps<Settings> {
  value: Settings;
  onChange(changes: Partial<Settings>): void;
}

export function SizeFields({
  value: { size },
  onChange,
  sizes,
}: FieldsProps<ImageSettings> & { sizes: Record<string, Size> }) {
  return (
    <>
      <Chips
        label="Size"
        options={Object.keys(sizes).map((name) => [name, name])}
        value={Object.keys(sizes).find((name) => sizes[name].join() === size.join())}
        onChoose={(name) => onChange({ size: sizes[name] })}
      />
      <div class="row size">
        <span>Pixels</span>
        <div class="inputs">
          <NumberBox
            {...sides}
            label="Width"
            value={size[0]}
            onChange={(width) => onChange({ size: [width, size[1]] })}
          />
          ×
          <NumberBox
            {...sides}
            label="Height"
            value={size[1]}
            onChange={(height) => onChange({ size: [size[0], height] })}
          />
        </div>
      </div>
    </>
  );
}

export function QualityFields({ value, onChange, opaque }: FieldsProps<ImageSettings> & { opaque?: boolean }) {
  return (
    <>
      <Slider
        {...rangeOf(property(schemas.scene, 'samples'))}
        label="Samples"
        hint="More samples give smoother edges, and take longer."
        span={[1, 32]}
        value={value.samples}
        onInput={(samples) => onChange({ samples })}
      />
      {!opaque && (
        <Switch label="Transparent" value={value.transparent} onInput={(transparent) => onChange({ transparent })} />
      )}
    </>
  );
}
