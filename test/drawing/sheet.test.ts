import { createDrafter } from 'inkpass/drawing';
import { expect, test } from 'vitest';
import { box, extentOf, ofKind, pairs } from './figures.ts';

// A base of 100 by 40, with a post 60 high at its +x end, at the front.
const bracket = [
  { mesh: box([0, 0, 0], [100, 10, 40]), name: 'base' },
  { mesh: box([80, 10, 30], [100, 60, 40]), name: 'post' },
];
const sheetOf = async (options, more) => (await createDrafter({ objects: bracket, ...more })).drawSheet(options);

/** The box of each view in millimetres of paper, and that of the post in it. Strokes whose boxes touch are one view's. */
function viewsOf(drawing) {
  const boxOf = (strokes) =>
    extentOf(strokes.flatMap(({ points }) => pairs(points))).map((x) => (x * drawing.sheet.size[0]) / drawing.width);
  const touch = (a, b) => a[0] < b[2] + 1 && b[0] < a[2] + 1 && a[1] < b[3] + 1 && b[1] < a[3] + 1;
  let groups = [];
  for (const stroke of drawing.strokes.filter(({ part }) => part !== undefined)) {
    const met = groups.filter((group) => touch(boxOf(group), boxOf([stroke])));
    groups = [...groups.filter((group) => !met.includes(group)), [stroke, ...met.flat()]];
  }
  const views = groups.map((strokes) => ({
    box: boxOf(strokes),
    post: boxOf(strokes.filter(({ part }) => part === 1)),
    strokes,
  }));
  return (width, height) =>
    views.find(({ box }) => Math.hypot(box[2] - box[0] - width, box[3] - box[1] - height) < 0.01);
}

test.each([
  ['a4', 'first', [297, 210]],
  ['a4', 'third', [297, 210]],
  ['letter', undefined, [279.4, 215.9]],
])('on %s in %s angle, the views are aligned, at true scale, and on their proper sides', async (paper, angle, size) => {
  const drawing = await sheetOf({ paper, angle });
  expect(drawing.sheet).toEqual({ size, scale: '1:1' });
  const view = viewsOf(drawing);
  const [front, top, side] = [view(100, 60), view(100, 40), view(40, 60)];
  const third = angle !== 'first';
  expect(top.box[0]).toBeCloseTo(front.box[0], 3);
  expect(side.box[1]).toBeCloseTo(front.box[1], 3);
  expect([top.box[1] < front.box[1], side.box[0] > front.box[2]]).toEqual([third, true]);
  // The model's front is next to the front view in third angle, and away from it in first.
  expect(side.post[0] - side.box[0]).toBeCloseTo(third ? 0 : 30, 2);
  expect(top.post[1] - top.box[1]).toBeCloseTo(30, 2);
  const texts = drawing.labels.map(({ text }) => text);
  expect(texts).toEqual(
    expect.arrayContaining(['100', '60', '40', '1:1', 'mm', third ? 'Third angle' : 'First angle']),
  );
});

test('the scale is the largest standard one that fits, for the unit and the paper', async () => {
  const scales = [{ unit: 'cm' }, { unit: 'in', paper: 'a3' }, { unit: 'm' }, { scale: 0.25 }];
  const drawings = await Promise.all(scales.map((options) => sheetOf(options)));
  expect(drawings.map(({ sheet }) => sheet.scale)).toEqual(['1:10', '1:20', '1:1000', '1:4']);
  expect(viewsOf(drawings[1])(127, 76.2)).toBeDefined();
  await expect(sheetOf({ scale: 5 })).rejects.toThrow(/do not fit the paper at a scale of 5:1/);
});

test.each([[[1, 1, 1]], [[3, 170, 3]], [[900, 2, 2]], [[50, 0, 50]]])(
  'a box of %j stays within the frame, above the title block',
  async (max) => {
    const drawing = await sheetOf({}, { objects: [{ mesh: box([0, 0, 0], max) }] });
    const [left, top, right, bottom] = extentOf(
      drawing.strokes.filter(({ kind }) => kind !== 'frame').flatMap(({ points }) => pairs(points)),
    );
    expect([left > 50, top > 50, right < drawing.width - 50, bottom < drawing.height - 130]).toEqual([
      true,
      true,
      true,
      true,
    ]);
  },
);

test('a section cuts the views that face it, and is marked in the others; the isometric view has no dashes', async () => {
  const drawing = await sheetOf({}, { section: { normal: [1, 0, 0], point: [90, 0, 0] }, lines: { hidden: true } });
  const view = viewsOf(drawing);
  const hatched = ({ strokes }) => strokes.some(({ kind }) => kind === 'hatch');
  expect([view(100, 60), view(100, 40), view(40, 60)].map(hatched)).toEqual([false, false, true]);
  // The view from the right stands on the left in first angle.
  expect(view(40, 60).box[2]).toBeLessThan(view(100, 60).box[0]);
  expect(ofKind(drawing, 'dimension').filter(({ dash }) => dash).length).toBe(2);
  expect(drawing.strokes.filter(({ hidden }) => hidden)).toEqual([]);
});
