import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { decodeSrgb } from '../../../src/scene/color.ts';
import { asBytes, atCorners, cube, cubeTriangles, isCube, load, near, RED, redPng, refusal } from '../support.ts';
import { meshXml, modelXml, paintedModel, rootLink, threeMf } from './3mf-builder.ts';

const cubeObject = `<object id="1" name="cube">${meshXml()}</object>`;
const cubeModel = modelXml(cubeObject);
const moved = (x, y, z) => `transform="1 0 0 0 1 0 0 0 1 ${x} ${y} ${z}"`;

test.each([
  ['misnamed', { 'a.zip': threeMf(cubeModel) }],
  ['in a zip', { 'a.zip': zipSync({ 'files/a.3mf': threeMf(cubeModel) }) }],
  ['in UTF-16', { 'a.3mf': threeMf(Buffer.from(`\uFEFF${cubeModel}`, 'utf16le')) }],
  [
    'with its root elsewhere',
    { 'a.3mf': zipSync(asBytes({ '_rels/.rels': rootLink('/My%20part.MODEL'), 'my part.model': cubeModel })) },
  ],
  [
    'with comments, prefixes, other quotes and odd numbers',
    {
      'a.3mf': threeMf(
        cubeModel
          .replace('<mesh>', '<!-- <vertex x="a"/> --><![CDATA[<item>]]><mesh>')
          .replaceAll('<vertex', '<c:vertex\r\n')
          .replaceAll('"1.5"', " ' +15e-1'"),
      ),
    },
  ],
])('a 3MF cube %s', async (_, files) => expect(await load(files)).toMatchObject(isCube));

test('items and components are placed, in millimetres with y up, and share their meshes', async () => {
  const pair = `<object id="2" name="pair"><components><component objectid="1" p:path="/3D/Objects/cube.model"/>
    <component objectid="1" p:path="/3D/Objects/cube.model" ${moved(0, 0, 2)}/></components></object>`;
  const build = `<item objectid="2"/><item objectid="2" transform="0 1 0 -1 0 0 0 0 1 10 0 0"/>`;
  const file = threeMf(modelXml(pair, build, 'centimeter'), {
    '3D/Objects/cube.model': modelXml(cubeObject, '', 'centimeter'),
  });
  const { bounds, objects, parts, model } = await load({ 'a.3mf': file });
  expect([objects, bounds.min, bounds.max]).toEqual([4, near([0, 0, -15], 3), near([100, 35, 0], 3)]);
  expect(model.nodes.map(({ name }) => name)).toEqual(['pair', 'cube', 'cube', 'pair', 'cube', 'cube']);
  expect([new Set(parts.map(({ mesh }) => mesh)).size, model.unit]).toEqual([1, 0.001]);
});

test('a shear is kept', async () => {
  const outer = `<object id="2"><components><component objectid="1" ${moved(0, 0, 1)}/></components></object>`;
  const file = threeMf(modelXml(cubeObject + outer, '<item objectid="2" transform="1 0 0 0 1 0 2 0 1 0 0 0"/>'));
  const { bounds } = await load({ 'a.3mf': file }, { up: 'y' });
  expect([bounds.min, bounds.max]).toEqual([near([2, 0, 1]), near([6.5, 1.5, 2.5])]);
});

test('materials, colours, textures, mixtures and layers', async () => {
  const { parts, materialOf, imageOf, warnings } = await load({
    'a.3mf': threeMf(paintedModel, { '3D/Textures/a b.png': redPng }),
  });
  expect([warnings, parts.map(({ material }) => material)]).toEqual([
    [],
    ['red & hot', 'glass', undefined, 'a%20b.png'],
  ]);
  expect([materialOf(0), materialOf(1)]).toEqual([{ color: [1, 0, 0] }, { color: [0, 0, 1], opacity: 128 / 255 }]);
  const grey = decodeSrgb(128 / 255);
  const colors = [
    [1, 0, 0],
    [0, 1, 0],
    [grey, grey, grey],
    ...Array(3).fill([0.25, 0, 0.75]),
    ...Array(3).fill([0, 1, 0]),
  ];
  expect(atCorners(parts[2].mesh, 'colors')).toEqual(colors.map((rgb) => near([...rgb, 1])));
  expect(atCorners(parts[3].mesh, 'uvs').flat()).toEqual([0, 1, 1, 1, 0.5, 0.75]);
  expect(materialOf(3).colorMap).toMatchObject({ wrap: ['mirror', 'clamp'], filter: 'nearest' });
  expect([...imageOf('colorMap', 3).data]).toEqual(RED);
  expect((await load({ 'a.3mf': threeMf(paintedModel) })).warnings).toEqual([
    'a.3mf: cannot read texture "/3D/Textures/a%20b.png": no such file',
  ]);
});

const setting = (key, value) => `<metadata key="${key}" value="${value}"/>`;

test('a Bambu or Orca project: names and filaments, and no modifiers', async () => {
  const objects = [1, 2, 3].map((id) => `<object id="${id}">${meshXml()}</object>`).join('');
  const components = [1, 2, 3].map((id) => `<component objectid="${id}" ${moved(2 * id, 0, 0)}/>`).join('');
  const settings = `<config><object id="4">${setting('name', 'Sign')}${setting('extruder', 1)}
    <part id="1" subtype="normal_part">${setting('name', 'Base')}</part>
    <part id="2" subtype="normal_part">${setting('name', 'Text')}${setting('extruder', 2)}</part>
    <part id="3" subtype="modifier_part"/></object><plate>${setting('name', 'Plate')}</plate></config>`;
  const file = threeMf(
    modelXml(`${objects}<object id="4"><components>${components}</components></object>`, '<item objectid="4"/>'),
    {
      'Metadata/model_settings.config': settings,
      'Metadata/project_settings.config': JSON.stringify(
        { default_filament_colour: [''], filament_colour: ['#FF0000', '#0000FF'] },
        null,
        2,
      ),
    },
  );
  const { model, parts, materialOf } = await load({ 'a.3mf': file });
  expect(model.nodes.map(({ name }) => name)).toEqual(['Sign', 'Base', 'Text']);
  expect(parts.flatMap((_, i) => materialOf(i).color)).toEqual([1, 0, 0, 0, 0, 1]);
});

test('a Prusa project: volumes, and painted triangles', async () => {
  const points = [0, 10].flatMap((x) => cube.points.map((p) => [p[0] + x, p[1], p[2]]));
  const triangles = [0, 8].flatMap((first) => cubeTriangles.map((corners) => corners.map((i) => first + i)));
  // Filament 2; filament 3; and four quarters, of which three are filament 2.
  const paint = (i) => (i < 3 ? `slic3rpe:mmu_segmentation="${['8', '0C', '88083'][i]}"` : '');
  const file = threeMf(modelXml(`<object id="1">${meshXml(points, triangles, paint)}</object>`), {
    'Metadata/Slic3r_PE_model.config': `<config><object id="1">${setting('name', 'Box')}
      <volume firstid="0" lastid="11">${setting('volume_type', 'ModelPart')}</volume>
      <volume firstid="12" lastid="23">${setting('volume_type', 'SupportBlocker')}</volume></object></config>`,
    'Metadata/Slic3r_PE.config': '; extruder_colour = "";#00FF00;""\n; filament_colour = #FF0000;#FFFFFF;#0000FF\n',
  });
  const { model, parts, materialOf, bounds } = await load({ 'a.3mf': file });
  expect([model.nodes[0].name, bounds.max[0]]).toEqual(['Box', 1.5]);
  expect(parts.map(({ mesh }, i) => `${mesh.indices.length / 3} of ${materialOf(i).color}`)).toEqual([
    '2 of 0,1,0',
    '1 of 0,0,1',
    '9 of 1,0,0',
  ]);
});

const nest = (id, count) =>
  `<object id="${id}"><components>${`<component objectid="${id - 1}"/>`.repeat(count)}</components></object>`;

test.each([
  [cubeModel.slice(0, -20), 'a.3mf/3D/3dmodel.model:21: the XML is cut off'],
  [cubeModel.replace('v1="0"', 'v1="8"'), 'a.3mf/3D/3dmodel.model:10: uses vertex 8, but there are 8'],
  [cubeModel.replace('x="0"', 'x="one"'), ':2: expected a number for "x", but found "one"'],
  [cubeModel.replace('millimeter', 'cubit'), 'unknown unit "cubit"'],
  [`<!DOCTYPE model [<!ENTITY a "aaaa">]>${cubeModel}`, 'declares an XML entity, and those are not expanded'],
  [modelXml(cubeObject, '<item objectid="9"/>'), 'a.3mf: uses object 9, which'],
  [modelXml('', '<item objectid="1" p:path="/3D/lost.model"/>'), 'a.3mf: needs "/3D/lost.model", which the package'],
  [modelXml('<object id="1"><components><component objectid="1"/></components></object>'), 'object 1 contains itself'],
  [
    modelXml(cubeObject + [2, 3, 4].map((id) => nest(id, 1000)).join(''), '<item objectid="4"/>'),
    'objects and instances, and the limit',
  ],
  [modelXml('', ''), 'a.3mf: has no triangles'],
])('broken 3MF %# is refused', async (model, message) =>
  expect(await refusal({ 'a.3mf': threeMf(model) })).toContain(message),
);

test('a large part is unpacked by the host, which also finds damage to it', async () => {
  const file = zipSync(asBytes({ '3D/3dmodel.model': cubeModel + ' '.repeat(2 ** 21) }));
  expect(await load({ 'a.3mf': file })).toMatchObject(isCube);
  const directory = Buffer.from(file).indexOf('PK\x01\x02');
  const altered = (at) => ({ 'a.3mf': file.with(directory + at, file[directory + at] ^ 0x30) });
  expect(await refusal(altered(16))).toContain('its checksum is wrong');
  expect(await refusal(altered(26))).toContain('it unpacks to more than it declares');
});
