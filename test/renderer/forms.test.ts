// Lines on meshes as people make them: bevelled, smooth-shaded, scanned, dark and dense.
import { describe, expect, test } from 'vitest';
import { cases, drawLines, scoreView, views } from '../../scripts/lines/cases.ts';
import { inkOf, specks } from '../../scripts/lines/score.ts';
import * as shapes from '../../scripts/lines/shapes.ts';
import { pipelineNames } from '../../src/scene/names.ts';
import { draw, gap, pixel, pixels, stageRenderer } from '../support/stage.ts';
import { drawInk, inkAt, inkedInRow, quads, sheet } from './figures.ts';

const half = [1, 0.6, 0.7];
const bevelled = shapes.roundedBox(half, 0.03, 3);
const lines = { width: 1 };

async function staged(scene) {
  const renderer = await stageRenderer();
  await renderer.setScene({ lines, ...scene });
  return renderer;
}

test.each([
  'box with smoothed normals',
  'hairline bevel',
  'flange, fine fillets',
  'emboss from above',
  'cushion',
  'knot',
])('%s: the ink is where the geometry has its lines', async (name) => {
  const subject = cases[name]();
  const renderer = await staged({ objects: [{ mesh: subject.mesh }] });
  const { precision, recall } = await scoreView(renderer, subject, (subject.views ?? views)[0], 256);
  expect(Math.min(precision, recall)).toBeGreaterThan(0.98);
});

test('contours that fade out do not end in rows of dots', async () => {
  const renderer = await staged({ objects: [{ mesh: shapes.knot() }] });
  expect(specks(await drawLines(renderer, { azimuth: 80, elevation: 15 }, 384))).toBeLessThan(2);
  for (const view of views) expect(specks(await drawLines(renderer, view, 1024))).toBeLessThan(2);
});

// 0.6 of the default `creaseAngle` is 21°.
test.each([
  [18, 0],
  [24, 1],
])('a piece that comes through another at %d° has a seam of %d px', async (degrees, width) => {
  const rise = 20 * Math.tan((degrees * Math.PI) / 180);
  const slope = quads([-20, -20, -rise], [20, -20, rise], [20, 20, rise], [-20, 20, -rise]);
  const image = await drawInk({ objects: [{ mesh: shapes.merged([sheet(-28, -28, 28, 28), slope]) }] });
  for (let y = 20; y < 44; y++) expect(inkedInRow(image, y).filter((x) => Math.abs(x - 32) < 8)).toHaveLength(width);
});

describe('a bevel keeps its line', () => {
  const stretched = { mesh: bevelled, sharp: shapes.box([1, 1.2, 0.7]), slack: 0.06 };
  const count = bevelled.positions.length / 3;
  const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  const ofModel = (model) => ({ objects: [{ file: 'model' }], assets: { models: { model } } });
  const morphs = [{ positions: bevelled.positions.map((x, i) => (i % 3 === 1 ? x : 0)) }];
  const joints = new Uint16Array(count * 4);
  const weights = Float32Array.from(joints, (_, i) => Number(i % 4 === 0));

  test.each([
    ['scaled and mirrored', { objects: [{ mesh: bevelled, scale: [-1, 2, 1] }] }],
    [
      'instanced',
      ofModel({ nodes: [{ parts: [{ mesh: bevelled }], instances: Float32Array.from(identity.with(5, 2)) }] }),
    ],
    ['morphed', ofModel({ nodes: [{ parts: [{ mesh: { ...bevelled, morphs } }], morphWeights: [1] }] })],
    [
      'skinned',
      ofModel({
        nodes: [{ scale: [1, 2, 1] }, { parts: [{ mesh: { ...bevelled, joints, weights } }], skin: 0 }],
        skins: [{ joints: [0], inverseBind: Float32Array.from(identity) }],
      }),
    ],
  ])('%s', async (_, scene) => {
    const { precision, recall } = await scoreView(await staged(scene), stretched, views[0], 128);
    expect(Math.min(precision, recall)).toBeGreaterThan(0.98);
  });

  test('in every pipeline', async () => {
    for (const pipeline of pipelineNames) {
      const renderer = await staged({ pipeline, objects: [{ mesh: bevelled }] });
      const { recall } = await scoreView(
        renderer,
        { mesh: bevelled, sharp: shapes.box(half), slack: 0.03 },
        views[0],
        96,
      );
      expect(recall, pipeline).toBeGreaterThan(0.98);
    }
  });
});

test('a valley is drawn on request, with its own pen, along the floor of a groove', async () => {
  const groove = shapes.sheet(80, 80, (i, j) => {
    const [x, y] = [i - 40, j - 40];
    return [[x, y, -3 * Math.exp(-((x / 3) ** 2) - (y / 26) ** 8)]];
  });
  const scene = (valleys) => ({ objects: [{ mesh: groove }], lines: { valleys, bevel: 0, creaseAngle: 90 } });
  expect(inkOf(await drawInk(scene(undefined)), 255).size).toBe(0);
  const marks = pixels(await drawInk(scene(true), 64, { view: 'line-types' })).filter(({ rgb }) => rgb[1] < 255);
  expect(marks.length).toBeGreaterThan(35);
  for (const { x, y, rgb } of marks) {
    // Toward its ends the groove has no one floor.
    expect(Math.abs(x - 31.5)).toBeLessThan(Math.abs(y - 31.5) < 18 ? 1 : 3);
    expect(rgb[0]).toBe(rgb[2]);
  }
  expect(inkOf(await drawInk(scene({ width: 0 })), 255).size).toBe(0);
});

test('fins that are about a pixel apart are lighter than their lines would be', async () => {
  const camera = { position: [0, 5, 0], target: [0, 0, 0], up: [0, 0, -1], orthoHeight: 2 };
  // 20 fins have 40 edges in 64 pixels.
  const image = await drawLines(await staged({ objects: [{ mesh: shapes.heatSink(20) }] }), camera, 64);
  const ink = Array.from({ length: 48 }, (_, i) => inkAt(image, 8 + i, 32));
  const share = ink.reduce((sum, value) => sum + value) / 48 / (40 / 64);
  expect(share).toBeLessThan(0.7);
  expect(share).toBeGreaterThan(0.3);
});

test('a width in scene units shrinks with distance, down to its floor', async () => {
  const widthAt = async (z, width) => {
    const camera = { position: [0, 0, z], target: [0, 0, 0], fov: 90 };
    const image = await drawInk({ camera, objects: [{ mesh: sheet(0, -900, 900, 900) }], lines: { width } });
    return Array.from({ length: 64 }, (_, x) => inkAt(image, x, 32)).reduce((sum, ink) => sum + ink);
  };
  // A pixel is z / 32 wide.
  expect(await widthAt(32, { world: 7 })).toBeCloseTo(7, 0);
  expect(await widthAt(64, { world: 7 })).toBeCloseTo(3.5, 0);
  expect(await widthAt(640, { world: 7 })).toBeCloseTo(1, 0);
  expect(await widthAt(640, { world: 7, min: 3 })).toBeCloseTo(3, 0);
});

describe('the defaults show form', () => {
  const camera = { position: [5, 3.6, 8.66], target: [0, 0, 0], orthoHeight: 4 };
  const cube = (material, more) =>
    draw({ camera, objects: [{ mesh: shapes.box([1, 1, 1]), material }], lines, ...more }, 64);
  const tones = (image) =>
    [
      [32, 17],
      [25, 37],
      [46, 35],
    ].map(([x, y]) => pixel(image, x, y)[1]);
  /** The row crosses the near edge, and the outline at its left. */
  const row = (image) => Array.from({ length: 64 }, (_, x) => pixel(image, x, 36)[1]);

  test('the top, front and side of a box take three tones, even a black one', async () => {
    for (const [material, least] of [
      [undefined, 20],
      [{ color: '#000000' }, 5],
    ]) {
      const [top, front, side] = tones(await cube(material));
      expect(Math.min(top - front, front - side)).toBeGreaterThanOrEqual(least);
    }
  });

  test('a dark part has grey edges inside a black outline, unless the ink has a colour', async () => {
    const material = { color: '#141414' };
    const [auto, given] = [await cube(material), await cube(material, { lines: { ...lines, color: '#000000' } })].map(
      row,
    );
    expect(Math.max(...auto.slice(20, 48))).toBeGreaterThan(120);
    expect(gap(auto.slice(0, 20), given.slice(0, 20))).toBe(0);
    expect(given.slice(20, 48)).toContain(0);
    expect(Math.max(...given.slice(20, 48))).toBeLessThan(70);
  });
});
