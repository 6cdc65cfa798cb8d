// How figures are written for people.
import type { Ratio } from './types.ts';

/** Ends the name of a scene that a suite measures a second time, in the viewer's frame. */
export const VIEWED = ', as viewed';

export const count = (value: number) => Math.round(value).toLocaleString('en-US');
export const plural = (value: number, noun: string) => `${count(value)} ${noun}${value === 1 ? '' : 's'}`;

/** About three significant digits. */
export const figure = (value: number) => value.toFixed(value >= 100 ? 0 : value >= 10 ? 1 : value >= 0.1 ? 2 : 3);

export const times = (ratio: number) => `${ratio.toFixed(2)}×`;
export const interval = ({ ci95 }: Ratio) => (ci95 ? `${ci95[0].toFixed(2)}–${ci95[1].toFixed(2)}` : 'too few frames');
export const withInterval = (ratio: Ratio) => `${times(ratio.ratio)} (${interval(ratio)})`;
export const megabytes = (bytes: number) => `${figure(bytes / 1e6)} MB`;

/** The same comparison from the other side: a ratio of times becomes a ratio of speeds. */
export const invert = ({ ratio, ci95, verdict }: Ratio): Ratio => ({
  ratio: 1 / ratio,
  ci95: ci95 && [1 / ci95[1], 1 / ci95[0]],
  verdict: verdict === 'faster' ? 'slower' : verdict === 'slower' ? 'faster' : verdict,
});

/** Groups in the order in which their keys first appear. */
export function groupBy<Item>(items: readonly Item[], key: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(key(item));
    if (group) group.push(item);
    else groups.set(key(item), [item]);
  }
  return [...groups];
}
