import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { disk } from '../../src/node/disk.ts';
import { decodeImage } from '../../src/node/images.ts';
import { serializeScene } from '../../src/scene/serialize.ts';
import { tempFolder } from '../support/cli.ts';
import { GltfBuilder } from './formats/gltf-builder.ts';
import {
  asBytes,
  binaryCubeStl,
  bytesOf,
  cubeObj,
  cubePly,
  cubeStl,
  hdr,
  isCube,
  load,
  RED,
  redPng,
  refusal,
  sceneFile,
  squareObj,
} from './support.ts';

const zip = (files, level = 6) => zipSync(asBytes(files), { level });
const withTexture = (name) => ({ 'model/a.obj': squareObj(), 'model/a.mtl': `newmtl paint\nmap_Kd ${name}` });

/** A file system that lists what it is asked for. */
function watched(files, more = {}) {
  const asked = [];
  const read = async (path) => {
    asked.push(path);
    return bytesOf(files[path]) ?? Promise.reject(new Error('no such file'));
  };
  return { asked, read, ...more };
}

describe('a named file is found on disk', () => {
  test.each([
    ['maps\\Red Paint.PNG', 'model/Maps/red paint.png'],
    ['"red paint.png"', 'model/red paint.png'],
    ['red%20paint.png', 'model/red paint.png'],
    ['..\\shared\\red.png', 'shared/red.png'],
    ['C:\\Users\\someone\\work\\maps\\red.png', 'model/maps/red.png'],
    ['/home/nobody/red.png', 'model/red.png'],
    ['\\\\server\\share\\red.png', 'model/red.png'],
    ['file:///D:/art/red%20paint.png', 'model/red paint.png'],
    ['red.png', 'textures/red.png'],
    ['gru\u0308n.png', 'model/grün.png'],
  ])('%s at %s', async (name, path) => {
    const folder = tempFolder({ ...withTexture(name), [path]: redPng });
    const { imageOf, warnings } = await load({}, { input: `${folder}/model/a.obj`, files: disk });
    expect([warnings, [...imageOf('colorMap').data]]).toEqual([[], RED]);
  });
});

describe('networks', () => {
  test.each(['https://example.invalid/red.png', '//example.invalid/share/red.png'])(
    '%s is not asked for by a local file',
    async (name) => {
      const files = watched(withTexture(name));
      const { warnings } = await load({}, { input: 'model/a.obj', files });
      expect(warnings).toEqual([expect.stringContaining(name)]);
      expect(files.asked.join()).not.toContain('example.invalid');
    },
  );

  test('from a URL, names are encoded and resolved as URLs', async () => {
    const files = watched(
      {
        'https://a.invalid/x/a.obj?v=1/2': squareObj('/m/a #1.mtl'),
        'https://a.invalid/m/a%20%231.mtl': 'newmtl paint\nmap_Kd ../r.png',
        'https://a.invalid/r.png': redPng,
      },
      { urls: true },
    );
    expect((await load({}, { input: 'https://a.invalid/x/a.obj?v=1/2', files })).warnings).toEqual([]);
    expect(files.asked).toHaveLength(3);
  });
});

describe('formats', () => {
  const builder = new GltfBuilder();
  builder.square();
  test.each([
    ['a.stl', cubeObj, 12],
    ['a.obj', cubeStl(), 12],
    ['a.ply', binaryCubeStl(), 12],
    ['download', cubePly('binary_little_endian'), 12],
    ['a.gltf', builder.glb(), 2],
    ['a.json', builder.text(), 2],
    ['a.glb', zip({ 'a.obj': cubeObj }), 12],
    ['a.txt', sceneFile({ objects: [{ shape: 'box' }] }), 12],
  ])('%s (%#) is known by its content', async (name, file, triangles) =>
    expect((await load({ [name]: file })).triangles).toBe(triangles),
  );

  test.each([
    ['a.obj', ' \n', 'a.obj: the file is empty'],
    ['a.obj', '<!DOCTYPE html><html>', 'a.obj: is a web page'],
    ['a.glb', 'version https://git-lfs.github.com/spec/v1\n', 'a.glb: is a Git LFS pointer'],
    ['a.blend', 'BLENDER-v304', 'a.blend: is a Blender file; inkpass reads glTF'],
    ['a.png', redPng, 'a.png: is an image'],
    ['a.xyz', '1 2 3', 'a.xyz: unknown format'],
  ])('%s (%#) is refused for what it is', async (name, file, message) =>
    expect(await refusal({ [name]: file })).toContain(message),
  );
});

describe('files in memory', () => {
  const model = { ...withTexture('red.png'), 'elsewhere/deep/RED.png': redPng };
  test.each(
    Object.entries({
      'a folder': { 'package.json': '{"version": 1}', '__MACOSX/._a.obj': 'junk', ...model },
      blobs: Object.fromEntries(
        Object.entries(model).map(([name, file]) => [name.replaceAll('/', '\\'), new Blob([file])]),
      ),
      'an archive': { 'a.zip': zip(model) },
      'a stored archive': { 'a.zip': zip(model, 0) },
      'an archive in an archive': {
        'a.zip': zip({ 'source/b.zip': zip(withTexture('red.png')), 'textures/red.png': redPng }),
      },
    }),
  )('the main file is found in %s', async (_, files) => {
    const { imageOf, warnings } = await load(files, { input: '' });
    expect([warnings, [...imageOf('colorMap').data]]).toEqual([[], RED]);
  });

  test('a scene file wins over its models, and a choice among equals is a warning', async () => {
    const models = { 'b.obj': cubeObj, 'a.obj': cubeObj };
    expect((await load({ ...models, 's.json': sceneFile({ style: 'manga' }) }, { input: '' })).scene.style).toBe(
      'manga',
    );
    expect((await load(models, { input: '' })).warnings).toEqual(['a.obj: was opened, and not "b.obj"']);
  });

  test('a scene file may name an archive, whose faults name the file inside', async () => {
    const scene = sceneFile({ objects: [{ file: 'a.zip' }] });
    expect(await load({ 's.json': scene, 'a.zip': zip({ 'x/a.obj': cubeObj }) })).toMatchObject(isCube);
    expect(await refusal({ 's.json': scene, 'a.zip': zip({ 'x/a.obj': 'v 1 2 3\nf 1 1 2' }) })).toMatch(
      /^a\.zip\/x\/a\.obj:2: /,
    );
  });

  test('an archive that is cut off, damaged, locked or of no use is refused', async () => {
    const good = Buffer.from(zip({ 'a.obj': cubeObj }, 0));
    const changed = (at, byte) => Buffer.from(good).fill(byte, at, at + 1);
    expect(await refusal({ 'a.zip': good.subarray(0, 100) })).toMatch(/^a\.zip: the archive is cut off/);
    expect(await refusal({ 'a.zip': changed(37, 0x37) })).toMatch(/^a\.zip\/a\.obj: .*checksum/);
    expect(await refusal({ 'a.zip': changed(good.indexOf('PK\x01\x02') + 8, 1) })).toMatch(/password/);
    expect(await refusal({ 'a.zip': zipSync({ 'a.txt': strToU8('a'), 'b.txt': strToU8('b') }) })).toMatch(
      /^a\.zip: .*no scene.*"a\.txt"/,
    );
  });
});

describe('a scene file', () => {
  const scene = {
    environment: 'sky.hdr',
    materials: { a: { colorMap: { file: './red.png' }, ramp: '../up/ramp.png' }, b: { shader: { file: 'look.wgsl' } } },
    objects: [
      { file: 'a.obj', material: 'a' },
      { file: './a.obj', overrides: { '*': { emissiveMap: 'red.png' } } },
      { shape: 'box' },
    ],
  };
  const files = {
    's/s.json': sceneFile(scene),
    's/a.obj': cubeObj,
    's/red.png': redPng,
    'up/ramp.png': redPng,
    's/look.wgsl': '\uFEFF// look',
    's/sky.hdr': hdr('-Y 1 +X 1', [128, 64, 0, 130]),
  };
  const without = (name) => Object.fromEntries(Object.entries(files).filter(([path]) => path !== name));

  test('gets each file under the text that names it, and saves as it was written', async () => {
    const { scene: loaded } = await load(files);
    const { models, images, texts } = loaded.assets;
    expect(Object.keys(images).sort()).toEqual(['../up/ramp.png', './red.png', 'red.png', 'sky.hdr']);
    expect([...images['sky.hdr'].data]).toEqual([2, 1, 0, 1]);
    expect(texts).toEqual({ 'look.wgsl': '// look' });
    expect(models['./a.obj']).toBe(models['a.obj']);
    expect(JSON.parse(serializeScene(loaded))).toEqual({ version: 1, ...scene });
  });

  test('may lack a texture, but nothing else', async () => {
    expect((await load(without('s/red.png'))).warnings[0]).toBe(
      's/s.json: materials.a.colorMap: cannot read texture "./red.png": no such file',
    );
    expect(await refusal(without('s/a.obj'))).toBe(
      's/s.json: objects[0].file: cannot read model "a.obj": no such file',
    );
    for (const name of ['s/look.wgsl', 's/sky.hdr', 'up/ramp.png'])
      expect(await refusal(without(name))).toContain(name.split('/')[1]);
  });

  test('in a legacy code page is read as Latin-1, with a warning', async () => {
    const file = Buffer.from(sceneFile({ objects: [{ file: 'tür.obj' }] }), 'latin1');
    const { triangles, warnings } = await load({ 's.json': file, 'tür.obj': cubeObj });
    expect([triangles, warnings]).toEqual([12, ['s.json: is not UTF-8, so its names are read as Latin-1']]);
  });

  test('cannot name itself as a model', async () => {
    expect(await refusal({ 's.json': sceneFile({ objects: [{ file: 's.json' }] }) })).toBe(
      's.json: is a scene file, where a model was expected',
    );
  });

  test('`up` turns the objects that have a file', async () => {
    expect((await load(files, { up: 'z' })).scene.objects.map(({ up }) => up)).toEqual(['z', 'z', undefined]);
    expect((await load({ 'a.obj': 'v 0 0 0\nv 1 0 0\nv 0 0 5\nf 1 2 3' }, { up: 'z' })).bounds.max[1]).toBeCloseTo(5);
  });
});

test('progress is reported, and a signal stops the load at any step', async () => {
  const files = asBytes({ ...withTexture('r.png'), 'model/r.png': redPng });
  const stages = new Set();
  await loadScene('', { files, decodeImage, onProgress: ({ stage, file }) => stages.add(`${stage} ${file}`) });
  expect([...stages]).toEqual(['reading model/a.obj', 'parsing model/a.obj', 'decoding model/r.png']);
  for (const stop of ['reading', 'parsing', 'decoding']) {
    const controller = new AbortController();
    const onProgress = ({ stage }) => stage === stop && controller.abort('enough');
    await expect(loadScene('', { files, decodeImage, onProgress, signal: controller.signal })).rejects.toBe('enough');
  }
});
