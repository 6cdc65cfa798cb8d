// The control for one key of the scene, chosen by its schema.
import { getIn, type Path } from '../state/paths.ts';
import { current, edit } from '../state/store.ts';
import type { Color } from './color.ts';
import { ColorInput, type InputProps, Select, Slider, type SliderRange, Switch } from './inputs.tsx';
import { alternatives, itemOf, property, type Schema } from './schema.ts';
import { optionsOf, wordsFor } from './words.ts';

/** The useful part of ranges that the schema leaves wide. Any value within the schema's range can still be typed. */
const spans: Record<string, [number, number]> = {
  intensity: [0, 3],
  shininess: [1, 300],
  anisotropy: [0, 1000],
  normalScale: [0, 3],
  rimPower: [0, 20],
  shadingShift: [-1, 1],
  bevel: [0, 0.1],
  spacing: [0.1, 3],
  depthGap: [1, 30],
  seed: [0, 100],
  attenuation: [0, 2],
};

export function rangeOf(schema: Schema, name = ''): SliderRange {
  const { minimum = 0, maximum = 1, type } = alternatives(schema).find((one) => one.maximum !== undefined) ?? {};
  return { limits: [minimum, maximum], span: spans[name], whole: type === 'integer' };
}

/** Takes the key back to what was loaded, if it has been edited. */
export function resetOf(path: Path): (() => void) | undefined {
  const { source, scene } = current();
  const loaded = getIn(source.scene, path);
  return JSON.stringify(loaded) === JSON.stringify(getIn(scene, path)) ? undefined : () => edit(path, loaded);
}

/** The props that tie an input to a place in the scene. */
export const boundTo = (path: Path) => ({
  onInput: (value: unknown, gesture?: string) => edit(path, value, gesture),
  onReset: resetOf(path),
});

interface VectorProps extends InputProps<readonly number[]>, SliderRange {
  parts: readonly string[];
}

export function VectorSliders({ value, onInput, parts, label, ...rest }: VectorProps) {
  return (
    <>
      {value.map((number, index) => (
        <Slider
          {...rest}
          key={parts[index]}
          label={`${label} ${parts[index]}`}
          value={number}
          onInput={(next, gesture) => onInput(value.with(index, next), gesture)}
        />
      ))}
    </>
  );
}

export interface FieldProps extends Partial<InputProps<unknown>> {
  /** The schema of the object that has the key, and that object's place in the scene. */
  of: Schema;
  at: Path;
  name: string;
  /** For a list of numbers, the names of its parts. */
  parts?: readonly string[];
}

/** With no `value`, it shows the scene's, or else the schema's default. */
export function Field({ of, at, name, parts = ['u', 'v'], ...own }: FieldProps) {
  const schema = property(of, name);
  const path = [...at, name];
  const value = own.value ?? getIn(current().scene, path) ?? schema.default;
  const props = { label: wordsFor(name), hint: schema.description, ...boundTo(path), ...own };
  if (alternatives(schema).some(({ title }) => title === 'colour'))
    return <ColorInput {...props} value={value as Color} />;
  if (schema.enum) return <Select {...props} value={value as string} options={optionsOf(schema.enum)} />;
  if (typeof value === 'boolean') return <Switch {...props} value={value} />;
  if (Array.isArray(value))
    return <VectorSliders {...props} {...rangeOf(itemOf(schema), name)} value={value} parts={parts} />;
  return <Slider {...props} {...rangeOf(schema, name)} value={value as number} />;
}
