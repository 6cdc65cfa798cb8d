import { expect, test } from 'vitest';
import { hexOf } from '../../src/viewer/controls/color.ts';
import { sameOrigin } from '../../src/viewer/files/manifest.ts';
import { parametersFor } from '../../src/viewer/shader/parameters.ts';
import { layOutGraph } from '../../src/viewer/speed/graph-layout.ts';

test('a colour of any form becomes sRGB hex', () => {
  expect(['#F80', '#A39AC4', [0.2159, 0, 7]].map(hexOf)).toEqual(['#ff8800', '#a39ac4', '#8000ff']);
});

test('only the page’s own origin is fetched from', () => {
  const base = 'http://localhost:1234/app/';
  expect(sameOrigin('model/manifest.json', base)).toBe('http://localhost:1234/app/model/manifest.json');
  for (const url of ['http://localhost:1235/', '//127.0.0.1:1234/', 'data:,{}']) {
    expect(() => sameOrigin(url, base)).toThrow('only this site’s own files');
  }
});

test('a shader’s parameters are those that its code reads', () => {
  const wgsl = 'fn shade(s: Surface, l: Light, p: Params) { p.gloss * s.color * p.tint.r /* p.old */ } // p.gone';
  expect(parametersFor(wgsl, { gloss: 8, old: 1 })).toEqual({ gloss: 8, tint: '#ffffff' });
  expect(parametersFor('vec3 shade(Params my) { return my.constructor; }', {})).toEqual({ constructor: 0.5 });
});

test('the graph runs downward, even where a pass writes what it reads', () => {
  const passes = [
    { name: 'draw', kind: 'render', reads: [], writes: ['image'] },
    { name: 'blend', kind: 'render', reads: ['image'], writes: ['image'] },
  ];
  const { boxes } = layOutGraph({ passes, resources: [{ name: 'image', format: 'rgba8unorm', bytes: 4e6 }] });
  const fromTop = boxes.toSorted((a, b) => a.y - b.y);
  expect(fromTop.map(({ name }) => name)).toEqual(['draw', 'image', 'blend', 'image']);
  expect(fromTop[1].detail).toBe('rgba8unorm 4.0 MB');
});
