import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse.ts';
import { serializeScene } from '../../src/scene/serialize.ts';
import { InkpassError } from '../../src/util/errors.ts';

const scene = {
  version: 1,
  camera: { position: [0, 1, 5] },
  materials: { clay: { color: '#c87533' } },
  objects: [{ shape: 'box', material: 'clay' }],
};
const text = (changes) => JSON.stringify({ ...scene, ...changes }, null, 1);

test('a scene saves as it was written, with no defaults added', () => {
  expect(parseScene(serializeScene(parseScene(`\uFEFF${text()}`, 'a.json')), 'a.json')).toEqual(scene);
});

test.each([
  ['comments', `// A box\n${text().replace('"camera"', '/* from "above",\n } */ "camera" # here\n')} // done`],
  ['trailing commas', text().replace(/(["\d\]}])(\s+[\]}])/g, '$1,$2')],
  ['a Markdown fence', `\`\`\`json\n${text()}\n\`\`\`\n`],
  ['bare keys', text().replace(/"(\w+)":/g, '$1:')],
  ['single quotes', text().replaceAll('"', "'")],
  ['curly quotes', text().replace(/"(.*?)"/g, '“$1”')],
  ['names in another case', text().replace('"box"', '" BOX"').replace('"camera"', '"Camera"')],
  ['numbers in quotes', text({ version: '1', camera: { position: ['0', '1.0', 5] } })],
  ['null for no value', text({ lines: null, objects: [{ ...scene.objects[0], name: '', scale: null }] })],
])('a scene with %s is read', (_, source) => expect(parseScene(source, 'a.json')).toEqual(scene));

test('names are respelt at any depth, and a user’s own text never is', () => {
  const name = "CEL, // it's {a: 1,} # /* 7";
  const given = {
    style: 'CEL',
    lights: [{ type: 'Point', position: [0, 0, 0] }],
    materials: { '1': { shading: 'Blinn Phong', double_sided: 'FALSE' } },
    objects: [{ name, file: 'http://host/A.glb', material: '1', animation: '2' }],
  };
  expect(parseScene(text(given), 'a.json')).toEqual({
    ...scene,
    style: 'cel',
    lights: [{ type: 'point', position: [0, 0, 0] }],
    materials: { '1': { shading: 'blinn-phong', doubleSided: false } },
    objects: given.objects,
  });
});

test.each([
  ['// one\n/* two\n*/ { "version": 1 "objects": [] }', 'a.json:3:19: not valid JSON'],
  [text({ style: 'CELL' }), 'style: unknown value "CELL"; did you mean "cel"?'],
  [text({ backgrund: '#ffffff' }), 'a.json: backgrund: unknown key; did you mean "background"?'],
  [
    text({ lines: { silhouettes: { widht: 2 } } }),
    'a.json: lines.silhouettes.widht: unknown key; did you mean "width"?',
  ],
  [text({ lights: [{ type: 'spot', position: [0, 0, 0] }] }), 'a.json: lights[0].direction: is required'],
  [
    text({ objects: [{ shape: 'box', material: 'cley' }] }),
    'objects[0].material: "cley" is not in "materials"; did you mean "clay"?',
  ],
  [text({ objects: [{}] }), 'objects[0]: needs either "file" or "shape"'],
  [text({ version: 2, future: true }), 'reads version 1, but found 2'],
  [text({ camera: { position: [1, 1, 1], target: [1, 1, 1] } }), 'camera.target: is the same point'],
  ['{\n  "version": 1,\n  "objects": [,]\n}', 'a.json:3:15: not valid JSON'],
])('a fault is named by its place and cause: %#', (source, message) => {
  expect(() => parseScene(source, 'a.json')).toThrow(message);
});

test('any damage gives a scene or a clear error', () => {
  const source = text({ lines: { width: 2 }, lights: [{ type: 'point', position: [0, 1, 0] }] });
  const place = fc.nat(source.length);
  const property = fc.property(place, fc.nat(8), fc.oneof(fc.string(), fc.json()), (at, cut, insert) => {
    try {
      expect(parseScene(source.slice(0, at) + insert + source.slice(at + cut), 'a.json').version).toBe(1);
    } catch (error) {
      expect(error).toBeInstanceOf(InkpassError);
      expect(error.message).toMatch(/^a\.json/);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});
