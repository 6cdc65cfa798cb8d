// The small schemas that the scene file is made of.
import * as v from 'valibot';

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(row[j] + Number(a[i] !== b[j]), row[j + 1] + 1, next[j] + 1));
    row = next;
  }
  return row[b.length];
}

/** The end of a message about an unknown name. */
export function suggest(word: string, known: readonly string[]): string {
  const lower = word.slice(0, 64).toLowerCase();
  const cost = (name: string) => editDistance(lower, name.toLowerCase());
  const [nearest] = [...known].sort((a, b) => cost(a) - cost(b));
  if (nearest === undefined) return 'there are none';
  const close = cost(nearest) <= Math.max(2, lower.length / 2);
  return `did you mean "${nearest}"?${close ? '' : ` There are: ${known.slice(0, 50).join(', ')}`}`;
}

export const object = <const Entries extends v.ObjectEntries>(entries: Entries) =>
  v.strictObject(entries, (issue) => {
    if (issue.expected === 'never') return `unknown key; ${suggest(String(issue.input), Object.keys(entries))}`;
    return issue.expected === 'Object' ? `expected an object, but found ${issue.received}` : 'is required';
  });

export const choice = <const Names extends readonly string[]>(names: Names) =>
  v.picklist(names, (issue) => `unknown value ${issue.received}; ${suggest(String(issue.input), names)}`);

export const keysOf = <Table extends object>(table: Table) => Object.keys(table) as (keyof Table & string)[];

const expected = (what: string) => (issue: { received: string }) => `expected ${what}, but found ${issue.received}`;

export const range = (min: number, max: number) => {
  const message = expected(`a number from ${min} to ${max}`);
  return v.pipe(v.number(message), v.minValue(min, message), v.maxValue(max, message));
};
export const whole = (min: number, max: number) => v.pipe(range(min, max), v.integer(expected('a whole number')));

/** Large enough for any scene, and small enough that a product of two stays within 32-bit floats. */
const HUGE = 1e15;
export const number = range(-HUGE, HUGE);
export const atLeastZero = range(0, HUGE);
export const positive = v.pipe(atLeastZero, v.gtValue(0, expected('a number above 0')));
export const share = range(0, 1);
export const flag = v.boolean(expected('true or false'));
export const text = v.pipe(v.string(expected('text')), v.nonEmpty('is empty'));

export const pair = <Item extends v.GenericSchema>(item: Item) => v.strictTuple([item, item], 'expected two numbers');
export const triple = <Item extends v.GenericSchema>(item: Item) =>
  v.strictTuple([item, item, item], 'expected three numbers');
export const vector = triple(number);
export const direction = v.pipe(
  vector,
  v.check((xyz) => xyz.some((x) => x !== 0), 'a direction cannot be [0, 0, 0]'),
);

const colorMessage = expected('a colour: "#rrggbb" (sRGB) or [r, g, b] (linear)');
export const color = v.pipe(
  v.union([v.pipe(v.string(), v.regex(/^#([0-9a-fA-F]{3}){1,2}$/, colorMessage)), triple(atLeastZero)], colorMessage),
  v.title('colour'),
);
/** `#rrggbb` is sRGB; an array is linear. */
export type Color = v.InferInput<typeof color>;

export const described = <Schema extends v.GenericSchema>(schema: Schema, description: string) =>
  v.pipe(schema, v.description(description));

/** A key that may be left out, and then has no value of its own. */
export const maybe = <Schema extends v.GenericSchema>(schema: Schema, description: string) =>
  v.optional(described(schema, description));

/** A key that may be left out, and then has `fallback`, unless the style gives another. */
export const setting = <Schema extends v.GenericSchema>(
  schema: Schema,
  fallback: v.InferInput<Schema>,
  description: string,
) =>
  v.optional(described(schema, description), fallback as never) as unknown as v.OptionalSchema<
    Schema,
    v.InferInput<Schema>
  >;
