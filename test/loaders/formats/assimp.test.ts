import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { decodeSrgb } from '../../../src/scene/color.ts';
import { measureScene } from '../../../src/scene/measure.ts';
import { asBytes, atCorners, load, near, RED, redPng, refusal } from '../support.ts';
import { collada, fbx, threeDs } from './assimp-builder.ts';

const endOfClip = (scene) => measureScene({ ...scene, time: 0.9999 }).bounds;

test.each([
  ['COLLADA', collada(), [decodeSrgb(0.5), 0, 0], 0.01],
  [
    'COLLADA from Blender, in UTF-16',
    Buffer.from(`\uFEFF${collada(undefined, 'Blender 3')}`, 'utf16le'),
    [0.5, 0, 0],
    0.01,
  ],
  ['FBX', fbx(), [0, 0, 1], 0.0254],
  ['3DS', threeDs(), [0, 1, 0], undefined],
])('%s is known by its content, stands upright in its own unit, and yields to `up`', async (_, file, color, unit) => {
  const { bounds, model, parts, materialOf, scene } = await load({ 'a.dat': file });
  expect([bounds.max, parts[0].material, materialOf().color]).toEqual([near([1, 2, 0]), 'paint', near(color)]);
  expect(model.unit).toEqual(unit && expect.closeTo(unit, 9));
  expect(measureScene({ ...scene, objects: [{ file: 'a.dat', up: 'y' }] }).bounds.max).toEqual(near([1, 0, 2]));
});

test('FBX has skins and clips, and says that it leaves blend shapes out', async () => {
  const { scene, model, bounds, warnings } = await load({ 'a.fbx': fbx(false) });
  expect([bounds.max, endOfClip(scene).min[0], endOfClip(scene).max]).toEqual([near([1, 0, 2]), 0, near([3, 0, 2], 2)]);
  expect([model.animations[0].name, warnings]).toEqual(['gust', ['a.fbx: blend shapes are not read']]);
});

test('COLLADA in a .zae has its clip and its texture, with three numbers a coordinate', async () => {
  const files = { 'a.dae': collada('<texture texture="image" texcoord="uv"/>'), 'red.png': redPng };
  const { scene, model, mesh, imageOf, materialOf } = await load({ 'a.zae': zipSync(asBytes(files)) });
  expect([model.animations[0].name, endOfClip(scene).max[0]]).toEqual(['sail', expect.closeTo(4, 2)]);
  expect([[...imageOf('colorMap').data], materialOf().color]).toEqual([RED, [1, 1, 1]]);
  expect(atCorners(mesh, 'uvs').flat()).toEqual([0, 1, 1, 1, 0, 0]);
});

test('a texture at a URL is not fetched', async () => {
  const file = collada('<texture texture="image" texcoord="uv"/>').replace('red.png', 'http://localhost/red.png');
  expect((await load({ 'a.dae': file })).warnings).toEqual([
    expect.stringMatching(/a URL that a file names is not fetched/),
  ]);
});

test.each([
  ['a.dae', collada().slice(0, 700), /^a\.dae:\d+: the XML is cut off/],
  [
    'a.dae',
    collada().replace('<COLLADA', '<!DOCTYPE a [<!ENTITY b SYSTEM "c.txt">]><COLLADA'),
    /declares an XML entity/,
  ],
  ['a.dae', collada().replace('source="#p"', 'source="#lost"'), /^a\.dae: assimp cannot read it: .*lost/],
  ['a.dae', collada().replace(/<instance_geometry.*/, ''), /^a\.dae: has no mesh/],
  ['a.fbx', fbx(true, 6100), /^a\.fbx: is FBX 6\.1, and only 7\.1/],
  ['a.fbx', fbx().slice(0, 600), /^a\.fbx: assimp cannot read it: "FBX-/],
  ['a.3ds', threeDs().subarray(0, 60), /^a\.3ds: the file is cut off/],
])('%s (%#) is refused', async (name, file, message) => expect(await refusal({ [name]: file })).toMatch(message));
