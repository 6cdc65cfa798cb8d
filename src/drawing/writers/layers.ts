// What the writers share: a drawing's layers, and its numbers and text made fit for a file.
import { memo } from '../../util/cache.ts';
import { InkpassError } from '../../util/errors.ts';
import type { Drawing, Label, Stroke, WriteOptions } from '../types.ts';

export interface Layer {
  /** Such as "visible-crease", or "hatching". */
  name: string;
  /** The layer that holds it, if one does. */
  parent?: 'visible' | 'hidden';
  strokes: Stroke[];
  labels: Label[];
}

const OWN_LAYERS: Partial<Record<Stroke['kind'], string>> = {
  hatch: 'hatching',
  dimension: 'dimensions',
  frame: 'frame',
};

/** Those with something in them, from the bottom up. */
export function layersOf({ strokes, labels }: Drawing): Layer[] {
  const layers = new Map<string, Layer>();
  const layerOf = (kind: Stroke['kind'], hidden: boolean) => {
    const parent = OWN_LAYERS[kind] ? undefined : hidden ? 'hidden' : 'visible';
    const name = OWN_LAYERS[kind] ?? `${parent}-${kind}`;
    return memo(layers, name, (): Layer => ({ name, parent, strokes: [], labels: [] }));
  };
  for (const stroke of strokes) layerOf(stroke.kind, stroke.hidden).strokes.push(stroke);
  for (const label of labels) layerOf(label.layer, false).labels.push(label);
  return [...layers.values()];
}

/** To a hundredth of a pixel, and never with an exponent. */
export const decimal = (value: number): string => String(Math.round(value * 100) / 100 + 0);

/** On one line, and without the characters that XML forbids. */
export const plainText = (text: string): string =>
  text.replace(/[\t\n\r]/g, ' ').replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');

/** The steps of a stroke's path. A closed one leaves its last straight line to the command that closes it. */
export const stepsOf = ({ path, closed }: Stroke): number[][] =>
  closed && path[path.length - 1].length === 2 ? path.slice(0, -1) : path;

export function checkImage({ image }: WriteOptions): void {
  if (image && !(image.data?.length > 0 && image.data.length === image.width * image.height * 4)) {
    throw new InkpassError('image: needs four bytes for each of its pixels');
  }
}
