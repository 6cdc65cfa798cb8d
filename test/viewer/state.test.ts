import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { back, forward, record } from '../../src/viewer/state/history.ts';
import { readLink, writeLink } from '../../src/viewer/state/link.ts';
import { applyChanges, changesBetween, setIn } from '../../src/viewer/state/paths.ts';

const seeded = { seed: 7, numRuns: 500 };
const key = fc.constantFrom('a', 'b', 'a.b', '0', 'x=&#%', 'é ß', 'constructor', '');
const { record: settings } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.integer(), fc.boolean(), fc.string({ unit: 'grapheme' }), fc.constantFrom('1', 'true', 'null', '#fff')),
    fc.array(tie('value'), { maxLength: 2 }),
    tie('record'),
  ),
  record: fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
}));

describe('changes and links', () => {
  test('a link of the changes between two values turns the first into the second', () => {
    const property = fc.property(settings, settings, (before, after) => {
      const url = new URL(`http://localhost/#${writeLink(changesBetween(before, after))}`);
      expect(JSON.parse(JSON.stringify(applyChanges(before, readLink(url.hash))))).toEqual(after);
    });
    fc.assert(property, seeded);
  });

  test('a link is readable', () => {
    const changes = changesBetween({ view: 'lines' }, { style: 'manga', lines: { width: 2 }, size: [4, 3] });
    expect(writeLink(changes)).toBe('view=null&style=manga&lines.width=2&size=[4,3]');
  });

  test('a change leaves the rest with its identity, and the original alone', () => {
    const scene = { assets: {}, objects: [{ file: 'a' }, { file: 'b' }] };
    const next = setIn(scene, ['objects', 1, 'overrides', 'paint', 'color'], '#fff');
    expect(next.objects[1]).toEqual({ file: 'b', overrides: { paint: { color: '#fff' } } });
    expect(next.assets).toBe(scene.assets);
    expect(next.objects[0]).toBe(scene.objects[0]);
    expect(scene.objects[1]).toEqual({ file: 'b' });
  });

  test('a link reaches neither prototypes nor past the end of a list', () => {
    const link = '__proto__.bad=1&constructor.prototype.bad=1&objects.999999999.x=1&objects.length=9';
    const scene = applyChanges({ objects: [] }, readLink(link));
    expect([scene.bad, {}.bad, scene.objects.length]).toEqual([undefined, undefined, 0]);
  });
});

describe('history', () => {
  test('one drag is one step, and a new edit ends redo', () => {
    const dragged = [2, 3, 4].reduce((history, value) => record(history, value, 'drag'), record(undefined, 1));
    expect(back(dragged).present).toBe(1);
    expect(forward(back(dragged)).present).toBe(4);
    expect(forward(record(back(dragged), 5)).present).toBe(5);
    expect(back(back(dragged)).present).toBe(1);
  });
});
