import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { flatten } from '../../src/scene/flatten.ts';
import { applyChanges as updateObject } from '../../src/scene/object-changes.ts';
import { listRows, search } from '../../src/viewer/parts/rows.ts';
import { placementAdvice } from '../../src/viewer/save/scene-file.ts';
import { listMaterials, partMaterials } from '../../src/viewer/state/materials.ts';
import { objectUpdates } from '../../src/viewer/state/object-updates.ts';
import { withOutline } from '../../src/viewer/state/outline.ts';
import { buildPartTree, subtree, withoutMissingParts } from '../../src/viewer/state/part-tree.ts';
import { setIn } from '../../src/viewer/state/paths.ts';
import { formatLengths, sceneUnit } from '../../src/viewer/state/units.ts';
import { hide, isolate, show, showAll, visibleNodes } from '../../src/viewer/state/visibility.ts';

const mesh = { positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0), indices: Uint32Array.of(0, 1, 2) };
const uses = (...materials) => materials.map((material) => ({ mesh, material }));
const cart = {
  unit: 0.001,
  materials: { paint: {}, rubber: {} },
  nodes: [
    { name: 'body', parts: uses('paint') },
    { name: 'axle', parent: 0 },
    { name: 'camera', parent: 0 },
    { name: 'wheel', parent: 1, parts: uses('paint', 'rubber') },
    { name: 'wheel', parent: 1, parts: uses('paint', 'rubber') },
    { name: '__proto__', parts: uses('paint') },
  ],
};
const scene = {
  assets: { models: { 'toys/cart.glb': cart } },
  materials: { clay: {} },
  objects: [
    { file: 'toys/cart.glb' },
    { shape: 'box', material: 'clay' },
    { shape: 'box', material: 'clay' },
    { shape: 'box' },
  ],
};
const tree = buildPartTree(scene);
const node = (label) => tree.nodes.find((one) => one.label === label);

test('the tree lists what has meshes, and a search keeps the way to each match', () => {
  const labels = (matches) => listRows(tree, () => true, matches).map(({ node }) => `${node.level} ${node.label}`);
  const wheels = ['1 cart.glb', '2 body', '3 axle', '4 wheel', '4 wheel (2)'];
  expect(labels()).toEqual([...wheels, '2 __proto__', '1 box 2', '1 box 3', '1 box 4']);
  expect(labels(search(tree, ' AXLE'))).toEqual(wheels);
  expect(labels(search(tree, '(2) wheel'))).toEqual(wheels.toSpliced(3, 1));
});

test('after any hiding, showing and isolating, the tree, the renderer and the updates agree', () => {
  const drawn = (objects) =>
    flatten({ ...scene, objects }).shown.map(({ placement, node }) => `${placement.index} ${node}`);
  const keyOf = ({ object, part }) => `${object} ${{ axle: 1, wheel: 3, 'wheel (2)': 4, ['__proto__']: 5 }[part] || 0}`;
  const step = fc.tuple(fc.constantFrom('hide', 'show', 'isolate'), fc.constantFrom(...tree.nodes.keys()));
  const property = fc.property(fc.array(step, { maxLength: 6 }), (steps) => {
    let [objects, updated] = [scene.objects, scene.objects];
    for (const [action, index] of steps) {
      const [part, before] = [tree.nodes[index], objects];
      objects = action === 'hide' ? hide(objects, part) : { show, isolate }[action](objects, tree, part);
      const visible = visibleNodes(tree, objects);
      const keys = new Set(drawn(objects));
      for (const one of tree.nodes) {
        const expected = subtree(tree, one).some((under) => under.meshes.length && keys.has(keyOf(under)));
        expect(Boolean(visible[one.index]), one.label).toBe(expected);
      }
      expect(visible[index]).toBe(action === 'hide' ? 0 : 1);
      if (action === 'isolate') expect(subtree(tree, part).map(keyOf)).toEqual(expect.arrayContaining([...keys]));
      for (const [i, changes] of objectUpdates({ ...scene, objects: before }, { ...scene, objects })) {
        updated = updated.with(i, updateObject(updated[i], changes, scene));
      }
      expect(drawn(updated)).toEqual(drawn(objects));
    }
    expect(showAll(objects)).toEqual(scene.objects);
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});

test('a colour or an outline is an update, and what needs a shader is not', () => {
  const at = ['objects', 0, 'parts', 'wheel', 'overrides', '*'];
  expect(objectUpdates(scene, setIn(scene, [...at, 'color'], '#123456'))).toEqual([
    [0, { parts: { wheel: { overrides: { '*': { color: '#123456' } } } } }],
  ]);
  expect(objectUpdates(scene, withOutline(scene, tree, node('axle'), 1))).toHaveLength(1);
  expect(objectUpdates(scene, setIn(scene, [...at, 'shading'], 'gooch'))).toBeUndefined();
  expect(objectUpdates(scene, { ...scene, explode: 1 })).toBeUndefined();
});

test('settings for a part that the file has lost are dropped, and the rest stay', () => {
  const parts = { wheel: { visible: false }, lid: { visible: false } };
  const { objects } = withoutMissingParts({ ...scene, objects: [{ file: 'toys/cart.glb', parts, isolate: ['lid'] }] });
  expect(objects).toEqual([{ file: 'toys/cart.glb', parts: { wheel: { visible: false } } }]);
});

describe('materials', () => {
  const entries = listMaterials(scene, tree);

  test('each is listed once, with the place that wins over the others', () => {
    expect([...entries.values()].map(({ label, path, users }) => [label, path.join('/'), users.size])).toEqual([
      ['cart.glb: paint', 'objects/0/overrides/paint', 4],
      ['cart.glb: rubber', 'objects/0/overrides/rubber', 2],
      ['clay', 'materials/clay', 2],
      ['box 4', 'objects/3/material', 1],
    ]);
  });

  test.each([
    ['wheel', 'rubber', 'objects/0/parts/wheel/overrides/rubber', 'cart.glb: rubber'],
    ['axle', undefined, 'objects/0/parts/axle/overrides/*', 'cart.glb: paint'],
    ['box 3', undefined, 'objects/2/overrides/*', 'clay'],
    ['box 4', undefined, 'objects/3/material', undefined],
  ])('%s is repainted alone', (label, clicked, path, sharedLabel) => {
    const { own, shared } = partMaterials(scene, tree, entries, node(label), clicked);
    expect([own.path.join('/'), shared?.label]).toEqual([path, sharedLabel]);
  });
});

test('a length has the file’s unit, unless the scene mixes or scales its files', () => {
  const withObjects = (...objects) => sceneUnit({ ...scene, objects });
  const file = 'toys/cart.glb';
  expect([withObjects({ file }), withObjects({ file, scale: 2 }), sceneUnit(scene)]).toEqual([
    0.001,
    undefined,
    undefined,
  ]);
  expect(formatLengths([49.999996, -1e-6, 12.3456], 0.001)).toBe('50 × 0 × 12.346 mm');
  expect([0.0254, 0.1, undefined].map((unit) => formatLengths([2], unit))).toEqual(['2 in', '0.2 m', '2']);
});

test.each([
  [['/home/me/pump.glb'], 'works from any folder'],
  [['C:/cad/pump.glb'], 'works from any folder'],
  [['pump.glb', '/home/me/lid.glb'], 'keep it beside pump.glb.'],
  [['../cad/pump.glb'], 'where these paths start: ../cad/pump.glb.'],
])('where to keep a scene file that names %s', (files, advice) => {
  expect(placementAdvice({ assets: { models: Object.fromEntries(files.map((file) => [file, cart])) } })).toContain(
    advice,
  );
});
