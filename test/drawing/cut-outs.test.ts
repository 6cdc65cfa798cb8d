import fc from 'fast-check';
import { createDrafter } from 'inkpass/drawing';
import { expect, test } from 'vitest';
import { AlphaMask } from '../../src/drawing/model/alpha-mask.ts';
import { trimMesh } from '../../src/drawing/model/trim.ts';
import { atOnce } from '../../src/util/steps.ts';
import { picture, square } from '../support/stage.ts';
import { apart, box, drawn, extentOf, hidden, lengthOf, ortho, pairs, SIDE, samplesOf, visible } from './figures.ts';

const front = ortho([0, 0, 1]);
const middle = [SIDE / 2, SIDE / 2];
const alphas = (side, alphaAt) => picture(side, side, (x, y) => [255, 255, 255, Math.round(255 * alphaAt(x, y))]);
/** Alpha rises from 0 to 1 between 14 and 18 texels from the middle. On the square, a texel is 3.125 px. */
const ring = alphas(64, (x, y) => Math.min(Math.max((Math.hypot(x - 31.5, y - 31.5) - 14) / 4, 0), 1));
const masked = (more = {}) => ({ colorMap: 'image', alphaMode: 'mask', ...more });
const withImage = (image, more = {}) => ({ assets: { images: { image } }, ...more });
/** All but the square's own outline. */
const inner = (strokes) => strokes.filter(({ points }) => extentOf(pairs(points))[0] > 101);

test.each([
  ['the default cutoff', {}, 16],
  ['a cutoff of 0.75', { alphaCutoff: 0.75 }, 17],
  ['an opacity that takes the cutoff to 0.75', { alphaCutoff: 0.375, opacity: 0.5 }, 17],
])('a round hole is one closed stroke, at %s', async (_, material, texels) => {
  const strokes = visible(await drawn([{ mesh: square(), material: masked(material) }], front, withImage(ring)));
  expect(strokes).toMatchObject(Array(2).fill({ kind: 'border', closed: true }));
  const radii = samplesOf(inner(strokes), 2).map((point) => apart(point, middle));
  expect(Math.max(...radii.map((radius) => Math.abs(radius - 3.125 * texels)))).toBeLessThan(0.5);
});

test.each(['mask', 'blend'])('what is behind shows through the hole, and only there, with %s', async (alphaMode) => {
  const disc = alphas(64, (x, y) => Number(Math.hypot(x - 31.5, y - 31.5) > 16));
  const objects = [{ mesh: square(), material: masked({ alphaMode }) }, box([-0.9, -0.3, -2], [0.9, 0.3, -1])];
  const drawing = await drawn(objects, front, withImage(disc, { lines: { hidden: true } }));
  const behind = (strokes) => lengthOf(strokes.filter(({ part }) => part === 1));
  // Two chords of a circle of 50 px, 30 px from its middle, out of a rectangle of 180 by 60.
  expect(Math.abs(behind(visible(drawing)) - 160)).toBeLessThan(6);
  expect(Math.abs(behind(hidden(drawing)) - 320)).toBeLessThan(6);
});

test.each([
  ['repeat', [125, 125, 225, 225]],
  ['mirror', [125, 125, 250, 250]],
  ['clamp', [125]],
  ['border', [125]],
])('a square texel is a square hole, wherever %s puts it', async (wrap, lefts) => {
  const colorMap = { file: 'image', filter: 'nearest', wrap };
  const image = alphas(4, (x, y) => Number(x !== 1 || y !== 1));
  const drawing = await drawn([{ mesh: square(0, 2), material: masked({ colorMap }) }], front, withImage(image));
  const holes = inner(visible(drawing)).map(({ points }) => extentOf(pairs(points)).map(Math.round));
  expect(holes.map(([left]) => left).toSorted()).toEqual(lefts);
  for (const [left, top, right, bottom] of holes) expect([right - left, bottom - top]).toEqual([25, 25]);
});

test('a hole moves with its morph target', async () => {
  const mesh = { ...square(), morphs: [{ positions: Float32Array.from({ length: 12 }, (_, i) => (i % 3 ? 0 : 0.5)) }] };
  const model = { nodes: [{ parts: [{ mesh }], morphWeights: [1] }] };
  const assets = { images: { image: ring }, models: { leaf: model } };
  const drafter = await createDrafter({ objects: [{ file: 'leaf', material: masked() }], assets });
  const { strokes } = await drafter.draw({ width: SIDE, height: SIDE, camera: front });
  const boxes = strokes.map(({ points }) => extentOf(pairs(points)).map(Math.round));
  expect(boxes.toSorted()).toEqual([
    [150, 100, 350, 300],
    [200, 150, 300, 250],
  ]);
});

test('a card that shows only the hole of its map has no lines', async () => {
  const drawing = await drawn([{ mesh: square(0.45, 0.55), material: masked() }], front, withImage(ring));
  expect(drawing.strokes).toEqual([]);
});

test('outlines coarsen to fit the triangles that are spare, and with none the mesh stays whole', () => {
  const mesh = square();
  const mask = new AlphaMask(ring, { wrap: 'repeat', filter: 'linear' }, 0.5);
  const places = mesh.uvs.map((value) => 64 * value);
  const within = (spare) => atOnce(trimMesh(mesh, places, mask, spare));
  const [coarse, fine] = [1000, 100_000].map((spare) => within(spare).indices.length / 3);
  expect(coarse).toBeGreaterThan(50);
  expect(coarse).toBeLessThan(1000);
  expect(fine).toBeGreaterThan(1000);
  expect(within(10)).toBe(mesh);
});

test('a leaf that is smaller than the coarsest step keeps its whole card, and is not lost', () => {
  const mesh = square();
  // A far vertex makes the mesh a hundred times as large as its card.
  const tree = { positions: Float32Array.of(...mesh.positions, 200, 0, 0), indices: mesh.indices };
  const leaf = alphas(64, (x, y) => Number(Math.hypot(x - 31.5, y - 31.5) < 24));
  const mask = new AlphaMask(leaf, { wrap: 'repeat', filter: 'linear' }, 0.5);
  const places = Float32Array.of(...mesh.uvs.map((value) => 64 * value), 0, 0);
  expect(atOnce(trimMesh(tree, places, mask, 0))).toBe(tree);
  expect(atOnce(trimMesh(tree, places, mask, 10_000)).indices.length).toBeGreaterThan(30);
});

test('a square of the mask that is not mixed is the same all over', () => {
  const wrap = fc.constantFrom('repeat', 'mirror', 'clamp', 'border');
  const place = fc.double({ min: -20, max: 20, noNaN: true });
  const share = fc.double({ min: -1, max: 1, noNaN: true });
  const radius = fc.double({ min: 0, max: 9, noNaN: true });
  const image = picture(7, 5, (x, y) => [0, 0, 0, x < 3 && y > 1 ? 0 : 255]);
  let even = 0;
  const holds = (wraps, filter, [x, y], reach, [dx, dy]) => {
    const mask = new AlphaMask(image, { wrap: wraps, filter }, 0.5);
    if (mask.isMixed(x, y, reach)) return;
    even++;
    expect(mask.isSolid(x + dx * reach, y + dy * reach)).toBe(mask.isSolid(x, y));
  };
  const filter = fc.constantFrom('nearest', 'linear');
  const cases = [fc.tuple(wrap, wrap), filter, fc.tuple(place, place), radius, fc.tuple(share, share)];
  fc.assert(fc.property(...cases, holds), { seed: 4, numRuns: 3000 });
  expect(even).toBeGreaterThan(300);
});
