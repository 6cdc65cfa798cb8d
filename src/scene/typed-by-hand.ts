// Scene files as people type them, brought to the form that the schema checks.
import * as v from 'valibot';

const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|[“”][^“”"\n]*[“”]/.source;
/** A Markdown fence counts as a comment: it comes along when a scene is copied from a page. */
const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|#.*|```.*/.source;

/** JSON for text with comments, trailing commas, bare keys or other quotes. Every token stays on its line. */
export function strictJson(text: string): string {
  return text
    .replace(new RegExp(`${STRING}|(${COMMENT})`, 'g'), (token, comment) => {
      if (comment) return token.replace(/[^\r\n]/g, ' ');
      if (token[0] === '"') return token;
      return `"${token.slice(1, -1).replace(/\\.|"/g, (found) => (found === '"' ? '\\"' : found === "\\'" ? "'" : found))}"`;
    })
    .replace(
      new RegExp(`${STRING}|([[{]\\s*,)|(,(?=\\s*[\\]}]))|([\\w$]+)(\\s*:)?|(\\u00a0)`, 'g'),
      (token, _empty, comma, word, colon, space) => (comma || space ? ' ' : colon ? `"${word}"${colon}` : token),
    );
}

/** The parts of valibot's schemas that hold other schemas or fixed values. */
type Schema = v.GenericSchema & {
  wrapped?: Schema;
  entries?: Record<string, Schema>;
  item?: Schema;
  items?: readonly Schema[];
  value?: Schema;
  options?: readonly (Schema | string)[];
  literal?: unknown;
};

const fold = (name: unknown) =>
  String(name)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]/g, '');

function respellKeys({ entries, value: each }: Schema, value: object): object {
  const known = Object.keys(entries ?? {});
  const pairs = Object.entries(value).flatMap(([given, item]) => {
    const key = known.find((name) => fold(name) === fold(given) && (name === given || !(name in value)));
    const schema = key === undefined ? each : entries?.[key];
    // Programs write null, or an empty name, for a key that has no value.
    if (schema?.wrapped && (item === null || (key === 'name' && item === ''))) return [];
    return [[key ?? given, schema ? respell(schema, item) : item]];
  });
  return Object.fromEntries(pairs);
}

/**
 * `value` with names in another case spelt as the schema has them, and numbers and flags taken out of quotes. What fits
 * already is never changed, and what cannot be made to fit is left for the check to name.
 */
export function respell(schema: Schema, value: unknown): unknown {
  if (v.safeParse(schema, value).success) return value;
  const { wrapped, item, items, options = [] } = schema;
  if (wrapped) return respell(wrapped, value);
  if (typeof options[0] === 'object') {
    const tried = (options as Schema[]).map((option) => respell(option, value));
    return tried.find((each) => v.is(schema, each)) ?? tried.find((each) => each !== value) ?? value;
  }
  if (Array.isArray(value)) {
    if (!item && !items) return value;
    return value.map((each, i, _, own = item ?? items?.[i]) => (own ? respell(own, each) : each));
  }
  if (value && typeof value === 'object') return schema.entries || schema.value ? respellKeys(schema, value) : value;
  if (typeof value !== 'string' || !value.trim()) return value;
  const names = [...options, schema.literal, true, false].filter(
    (name) => typeof name !== 'number' && fold(name) === fold(value),
  );
  return [...names, Number(value), value.trim()].find((each) => v.is(schema, each)) ?? value;
}
