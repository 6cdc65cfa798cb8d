// The width and shape of lines.
import { describe, expect, test } from 'vitest';
import { draw, pixel, pixels } from '../support/stage.ts';
import { differing, drawInk, headOn, inkAt, inkedInRow, sheet, totalInk } from './figures.ts';

const square = (turn = 0) => [{ mesh: sheet(-60, -60, 60, 60), rotation: [0, 0, turn], position: [0.3, 0.2, 0] }];

/** Ink over the length of the line's centre, which runs half a pixel inside the square. */
const weight = async (width, turn, options) =>
  totalInk(await drawInk({ objects: square(turn), lines: { width } }, 224, options)) / (4 * 119);

describe('width', () => {
  test.each([0.3, 0.6, 1.5, 2, 3, 8, 32])('of %d px is even in every direction', async (width) => {
    for (const turn of [0, 10, 30, 45]) {
      expect(Math.abs((await weight(width, turn)) - width), `at ${turn}°`).toBeLessThan(0.1 + 0.1 * width);
    }
  });

  test('of 1 px is one pixel for each step, and never two', async () => {
    for (const turn of [0, 20, 45]) expect(await weight(1, turn)).toBeCloseTo(Math.cos((turn * Math.PI) / 180), 1);
  });

  test.each([1, 2.5])('of %d px weighs the same at any number of samples', async (width) => {
    const one = await weight(width, 20);
    for (const samples of [2, 5, 16]) expect((await weight(width, 20, { samples })) / one).toBeCloseTo(1, 1.7);
  });

  test('as a share of the height keeps a poster like its preview', async () => {
    const scene = { camera: headOn(200), objects: square(), lines: { width: '2%' } };
    for (const side of [100, 400]) {
      expect(totalInk(await drawInk(scene, side)) / (4 * 0.6 * side) / (0.02 * side)).toBeCloseTo(1, 1);
    }
  });
});

test('a join is round', async () => {
  const image = await drawInk({ objects: [{ mesh: sheet(0, -30, 30, 0) }], lines: { width: 20 } });
  // The corner's seed is pixel (32, 32).
  for (const { x, y } of pixels(image).filter(({ x, y }) => x < 32 && y < 32)) {
    expect(inkAt(image, x, y)).toBeCloseTo(Math.min(Math.max(10.5 - Math.hypot(32 - x, 32 - y), 0), 1), 1);
  }
});

test('a nearer object hides a farther line, and a farther one does not hide a nearer', async () => {
  const cover = (z) => ({ mesh: sheet(2, -40, 40, 40, z), material: { lines: false } });
  const outlined = { mesh: sheet(-40, -40, 0, 40) };
  const inked = async (z) => inkedInRow(await drawInk({ objects: [outlined, cover(z)], lines: { width: 15 } }), 32);
  expect([(await inked(50)).at(-1), (await inked(-50)).at(-1)]).toEqual([33, 38]);
});

test('a wide line is not hidden by its own curved surface', async () => {
  const image = await drawInk({ objects: [{ shape: 'sphere', detail: 96, scale: 80 }], lines: { width: 24 } }, 200);
  expect(totalInk(image) / (2 * Math.PI * 79.5) / 24).toBeCloseTo(1, 1);
});

describe('hand-drawn strokes', () => {
  const edge = (lines, side = 500) =>
    drawInk(
      { camera: headOn(500), objects: [{ mesh: sheet(0, -300, 300, 300) }], lines: { width: 6, ...lines } },
      side,
    );
  function rowsOf(image) {
    return Array.from({ length: image.height - 40 }, (_, row) => {
      const inks = inkedInRow(image, row + 20).map((x) => [x, inkAt(image, x, row + 20)]);
      const width = inks.reduce((sum, [, ink]) => sum + ink, 0);
      return { width, middle: inks.reduce((sum, [x, ink]) => sum + x * ink, 0) / width };
    });
  }
  const spread = (values) => Math.max(...values) - Math.min(...values);

  test('wander by up to 0.6% of the height, unbroken', async () => {
    const rows = rowsOf(await edge({ wobble: 1 }));
    expect(spread(rows.map(({ middle }) => middle))).toSatisfy((pixels) => pixels > 2 && pixels <= 6);
    expect(Math.min(...rows.map(({ width }) => width))).toBeGreaterThan(4);
  });

  test('swell and thin about their line', async () => {
    const rows = rowsOf(await edge({ widthVariation: 0.5 }));
    expect(spread(rows.map(({ width }) => width))).toSatisfy((pixels) => pixels > 2 && pixels <= 6);
    expect(spread(rows.map(({ middle }) => middle))).toBeLessThan(1);
  });

  test('follow their seed', async () => {
    const [first, again, other] = [
      await edge({ wobble: 1, seed: 1 }, 200),
      await edge({ wobble: 1, seed: 1 }, 200),
      await edge({ wobble: 1, seed: 2 }, 200),
    ];
    expect(differing(first, again)).toBe(0);
    expect(differing(first, other)).toBeGreaterThan(100);
  });
});

describe('anti-aliasing', () => {
  const orange = { shading: 'unlit', color: '#ff8000' };

  test('gives a pixel the share of it that is covered', async () => {
    const objects = [{ mesh: sheet(-9, -9, 0.25, 9), material: { shading: 'unlit', color: '#000000' } }];
    expect(pixel(await draw({ camera: headOn(8), objects }, 8, 8, { samples: 16 }), 4, 4)[0] / 255).toBeCloseTo(
      0.75,
      0.8,
    );
  });

  test.each([false, { width: 2.5, color: '#ff8000' }])(
    'leaves no fringe on a transparent background, with lines %j',
    async (lines) => {
      const scene = {
        background: 'transparent',
        lines,
        camera: headOn(32),
        objects: [{ shape: 'sphere', scale: 12, material: orange }],
      };
      const { data } = await draw(scene, 32, 32, { samples: 16 });
      const partial = Array.from({ length: 32 * 32 }, (_, i) => [...data.subarray(4 * i, 4 * i + 4)]).filter(
        ([, , , a]) => a > 8 && a < 255,
      );
      expect(partial.length).toBeGreaterThan(40);
      expect(partial.filter(([r, g, b]) => r < 254 || Math.abs(g - 128) > 3 || b > 0)).toEqual([]);
    },
  );
});
