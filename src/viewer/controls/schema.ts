// Reads the scene file's JSON Schema, from which the controls take their ranges, defaults and descriptions.
import sceneSchema from 'inkpass/scene.schema.json';

export interface Schema {
  $ref?: string;
  type?: string;
  title?: string;
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: string[];
  minimum?: number;
  maximum?: number;
  maxItems?: number;
  items?: Schema | Schema[];
  properties?: Record<string, Schema>;
  anyOf?: Schema[];
  oneOf?: Schema[];
  definitions?: Record<string, Schema>;
}

const root = sceneSchema as Schema;

/** A schema and every alternative within it. */
export function alternatives(schema: Schema): Schema[] {
  const target = schema.$ref ? root.definitions?.[schema.$ref.replace('#/definitions/', '')] : undefined;
  const inner = target ? [target] : (schema.anyOf ?? schema.oneOf ?? []);
  return [schema, ...inner.flatMap(alternatives)];
}

/** The schema of a key, in the first alternative that has it. */
export function property(schema: Schema, key: string): Schema {
  const found = alternatives(schema).find(({ properties }) => properties?.[key])?.properties?.[key];
  if (!found) throw new Error(`the scene schema has no key "${key}"`);
  return found;
}

const definition = (name: string): Schema => ({ $ref: `#/definitions/${name}` });

export const schemas = {
  scene: root,
  material: definition('material'),
  lines: definition('lines'),
  light: definition('light'),
  object: definition('object'),
};

/** The schema of a list's items, or of the first in a tuple. */
export const itemOf = ({ items = {} }: Schema): Schema => (Array.isArray(items) ? items[0] : items);
