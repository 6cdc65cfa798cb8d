// The fixtures were saved in format 1, and must open for ever. None is ever edited: new keys go into a new one.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { variantSquare } from '../loaders/formats/gltf-builder.ts';
import { built, inkpass, root, tempFolder } from '../support/cli.ts';
import { boxObj, movingSquare, readPng, texturedSquare } from '../support/inputs.ts';

const names = readdirSync(join(root, 'test/fixtures'))
  .flatMap((file) => /^(scene-format-1.*)\.json$/.exec(file)?.[1] ?? [])
  .sort();
const fixtures = Object.fromEntries(
  names.map((name) => [`${name}.json`, readFileSync(join(root, `test/fixtures/${name}.json`), 'utf8')]),
);
const schema = JSON.parse(readFileSync(join(await built('lib'), 'scene.schema.json'), 'utf8'));
const validate = new Ajv({ strictTuples: false }).compile(schema);

/** Every part of the schema that describes an object with keys. */
const objectsIn = (node) =>
  typeof node === 'object' ? [...(node.properties ? [node] : []), ...Object.values(node).flatMap(objectsIn)] : [];

/** Adds to `used` the keys that `value` has, under each part of the schema that describes it. */
function collect(node, value, used) {
  if (node.$ref) return collect(schema.definitions[node.$ref.split('/').pop()], value, used);
  for (const branch of node.anyOf ?? node.oneOf ?? []) collect(branch, value, used);
  const type = node.properties?.type?.const;
  if (typeof value !== 'object' || (type && type !== value.type)) return;
  for (const [key, inner] of Object.entries(value)) {
    if (node.properties) used.add(`${Object.keys(node.properties)}: ${key}`);
    const next = Array.isArray(value) ? node.items : (node.properties?.[key] ?? node.additionalProperties);
    if (next) collect(next, inner, used);
  }
}

test('the fixtures fit the JSON Schema, and use every key of it', () => {
  const used = new Set();
  for (const text of Object.values(fixtures)) {
    expect(validate(JSON.parse(text)), JSON.stringify(validate.errors)).toBe(true);
    collect(schema, JSON.parse(text), used);
  }
  const all = objectsIn(schema).flatMap(({ properties }) =>
    Object.keys(properties).map((key) => `${Object.keys(properties)}: ${key}`),
  );
  expect(all.length).toBeGreaterThan(100);
  expect(all.filter((key) => !used.has(key))).toEqual([]);
});

test('the JSON Schema refuses what inkpass refuses, and carries descriptions and defaults', () => {
  const wrong = [{ version: 2 }, { backgrond: '#fff' }, { style: 'oil' }, { lights: [{ type: 'spot' }] }];
  for (const keys of wrong) expect(validate({ version: 1, objects: [], ...keys }), JSON.stringify(keys)).toBe(false);
  expect(schema.definitions.lines.properties.creaseAngle).toMatchObject({
    default: 35,
    description: expect.any(String),
  });
});

test('docs/scene-file.md names every key, with its true default', () => {
  const manual = readFileSync(join(root, 'docs/scene-file.md'), 'utf8');
  const keys = new Set(objectsIn(schema).flatMap(({ properties }) => Object.keys(properties)));
  expect([...keys].filter((key) => !manual.includes(`\`${key}\``))).toEqual([]);
  const rows = [...manual.matchAll(/^\| `(\w+)` \| `([-\d"[][^`]*|true|false)` \|/gm)];
  expect(rows.length).toBeGreaterThan(30);
  for (const [, key, value] of rows) {
    const defaults = objectsIn(schema).map(({ properties }) => properties[key]?.default);
    expect(defaults, key).toContainEqual(JSON.parse(value));
  }
});

test('the fixtures are drawn', async () => {
  const inputs = {
    ...texturedSquare,
    'box.obj': boxObj(),
    'moving.glb': await movingSquare(),
    'variants.glb': variantSquare(),
    ...fixtures,
  };
  const cwd = tempFolder(inputs);
  const { status, stderr } = await inkpass(['render', ...Object.keys(fixtures), '--out-dir', '.'], { cwd });
  expect(status, stderr).toBe(0);
  const [image, ...others] = names.map((name) => readPng(join(cwd, `${name}.png`)));
  for (const other of others)
    expect(other.where((rgba) => `${rgba}` !== `${other.at(0, 0)}`).count).toBeGreaterThan(30);
  expect([image.width, image.height, image.at(0, 0)]).toEqual([80, 40, [0x20, 0x30, 0x40, 255]]);
  // At 10 pixels a unit: the unlit square, one unit down at the start of its clip, and the three other objects.
  expect(image.at(40, 30)).toEqual([0, 255, 255, 255]);
  for (const place of [image.at(10, 20), image.at(70, 20), image.at(40, 8)]) expect(place).not.toEqual(image.at(0, 0));
});
