import { expect, test } from 'vitest';
import { builtInSceneNames } from '../../src/scene/built-in/names.ts';
import { builtInScene } from '../../src/scene/built-in/scenes.ts';
import { shapeNames } from '../../src/scene/names.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { serializeScene } from '../../src/scene/serialize.ts';
import { shadings } from '../../src/scene/shadings.ts';

test.each(builtInSceneNames)('%s saves as a scene file and reads back the same', (name) => {
  const scene = builtInScene(name);
  expect(scene.objects.every(({ shape }) => shapeNames.includes(shape))).toBe(true);
  expect(parseScene(serializeScene(scene), 'saved.json')).toEqual(scene);
});

test.each(builtInSceneNames)('changing a copy of %s leaves the next alone', (name) => {
  const before = JSON.stringify(builtInScene(name));
  const spoil = (value) => {
    for (const [key, inner] of Object.entries(value)) value[key] = typeof inner === 'object' ? spoil(inner) : 0;
    return value;
  };
  spoil(builtInScene(name));
  expect(JSON.stringify(builtInScene(name))).toBe(before);
});

test('the models scene has every lighting model but MToon', () => {
  const { objects, materials } = builtInScene('models');
  expect(objects.map(({ material }) => materials[material].shading).sort()).toEqual(
    Object.keys(shadings)
      .filter((name) => name !== 'mtoon')
      .sort(),
  );
});

test('the showcase leaves its shading, lights and lines to the style', () => {
  const scene = builtInScene();
  expect([scene.style, scene.lights, scene.lines]).toEqual([undefined, undefined, undefined]);
  expect(Object.values(scene.materials).filter(({ shading }) => shading)).toEqual([]);
});

test('an unknown name gets a suggestion', () => {
  expect(() => builtInScene('shadow')).toThrow('there is no built-in scene "shadow"; did you mean "shadows"?');
});
