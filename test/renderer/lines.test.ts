// Where the default filter puts ink, and where it must not.
import { describe, expect, test } from 'vitest';
import { draw, pixel, pixels } from '../support/stage.ts';
import {
  corners,
  differing,
  drawInk,
  headOn,
  inkAt,
  inkedInColumn,
  inkedInRow,
  meshOf,
  quads,
  sheet,
  totalInk,
} from './figures.ts';

const perspective = { position: [0, 0, 640], target: [0, 0, 0], fov: (360 / Math.PI) * Math.atan(0.05) };
const cameras = [
  ['orthographic', headOn(64)],
  ['perspective', perspective],
];

/** Two faces that meet along x = 0, with `degrees` between their normals. */
function roof(degrees) {
  const z = -20 * Math.tan((degrees * Math.PI) / 360);
  return quads(
    [-20, -20, z],
    [0, -20, 0],
    [0, 20, 0],
    [-20, 20, z],
    [0, -20, 0],
    [20, -20, z],
    [20, 20, z],
    [0, 20, 0],
  );
}

test('an outline is the outermost pixels of the surface, and closes at its corners', async () => {
  const image = await drawInk({ objects: [{ mesh: sheet(-10, -6, 10, 6) }] });
  const wrong = pixels(image).filter(({ x, y, rgb }) => {
    const inside = x >= 22 && x <= 41 && y >= 26 && y <= 37;
    return rgb[0] !== (inside && (x === 22 || x === 41 || y === 26 || y === 37) ? 0 : 255);
  });
  expect(wrong).toEqual([]);
});

describe.each(cameras)('%s', (_, camera) => {
  const step = (gap) => [{ mesh: quads(...corners(-20, -20, 20, 20, -gap), ...corners(-8, -8, 8, 8)) }];

  test('parallel faces seen head-on get one line, on the nearer', async () => {
    expect(inkedInRow(await drawInk({ camera, objects: step(10) }), 32)).toEqual([12, 24, 39, 51]);
  });

  test('a step of less than the depth gap is relief, which is a crease; and one of under a sixteenth gets no line', async () => {
    const row = async (gap, lines) => inkedInRow(await drawInk({ camera, objects: step(gap), lines }), 32);
    expect(await row(0.6)).toEqual([12, 24, 39, 51]);
    expect(await row(3, { creases: false })).toEqual([12, 51]);
    expect(await row(3, { creases: false, depthGap: 2 })).toEqual([12, 24, 39, 51]);
    expect(await row(0.3)).toEqual([12, 51]);
  });

  test.each([1e-6, 1e6])('the lines are the same at a scale of %d', async (scale) => {
    const objects = [...step(10), { mesh: roof(60), position: [12, 14, 15], scale: 0.4 }];
    const scaled = {
      camera: { ...camera, position: [0, 0, 640 * scale], ...(camera.orthoHeight && { orthoHeight: 64 * scale }) },
      objects: objects.map((o) => ({
        ...o,
        position: o.position?.map((x) => x * scale),
        scale: (o.scale ?? 1) * scale,
      })),
    };
    expect(differing(await drawInk({ camera, objects }), await drawInk(scaled))).toBe(0);
  });
});

test('a floor that runs to the horizon has no line but the horizon', async () => {
  const floor = quads([-9000, 0, 10], [9000, 0, 10], [9000, 0, -5000], [-9000, 0, -5000]);
  const image = await drawInk(
    { camera: { position: [0, 1, 0], target: [0, 1, -1], fov: 50 }, objects: [{ mesh: floor }] },
    128,
  );
  for (const x of [0, 64, 127]) expect(inkedInColumn(image, x)).toEqual([64]);
});

describe('the crease threshold is an angle', () => {
  test.each([0, 20, 45, 90, 135])('with the fold turned %d°', async (turn) => {
    const inner = async (degrees, creaseAngle) => {
      const image = await drawInk({
        objects: [{ mesh: roof(degrees), rotation: [0, 0, turn] }],
        lines: { creaseAngle },
      });
      return pixels(image).filter(({ x, y, rgb }) => Math.hypot(x - 31.5, y - 31.5) < 12 && rgb[0] < 128).length;
    };
    // A line of one pixel has one for each step along its longer axis.
    const expected = 24 * Math.max(...[Math.cos, Math.sin].map((f) => Math.abs(f((turn * Math.PI) / 180))));
    for (const [degrees, angle] of [
      [37, 35],
      [-37, 35],
      [12, 10],
      [82, 80],
    ]) {
      expect(Math.abs((await inner(degrees, angle)) - expected)).toBeLessThan(2);
      expect(await inner(degrees - 4 * Math.sign(degrees), angle)).toBe(0);
    }
  });
});

test('a sphere has an outline of one pixel, and nothing inside', async () => {
  const image = await drawInk({ objects: [{ shape: 'sphere', detail: 128, scale: 120 }] }, 256);
  const radii = pixels(image).flatMap(({ x, y, rgb }) => (rgb[0] < 255 ? Math.hypot(x - 127.5, y - 127.5) : []));
  expect(Math.min(...radii)).toBeGreaterThan(118.9);
  expect(radii.length / (4 * Math.SQRT2 * 120)).toBeCloseTo(1, 1);
});

test('an object that leaves the frame inks neither that border nor the opposite one', async () => {
  const image = await drawInk({ objects: [{ mesh: sheet(10, 10, 90, 90), rotation: [0, 0, 0] }] });
  expect([inkedInRow(image, 0), inkedInColumn(image, 63), inkedInRow(image, 63), inkedInColumn(image, 0)]).toEqual([
    [42],
    [21],
    [],
    [],
  ]);
});

test('T-junctions and split vertices on a flat face draw nothing', async () => {
  const faces = quads(...corners(-40, -40, 0, 40), ...corners(0, -40, 40, 3), ...corners(0, 3, 40, 40));
  const uvs = Float32Array.from({ length: 24 }, (_, i) => (i * 0.37) % 1);
  const flipped = meshOf(corners(-40, -40, 40, 40), [
    [0, 1, 2],
    [0, 3, 2],
  ]);
  for (const mesh of [{ ...faces, uvs }, flipped]) {
    expect(totalInk(await drawInk({ objects: [{ mesh, rotation: [25, 0, 0], scale: 2 }] }))).toBe(0);
  }
});

describe('identity', () => {
  const tile = sheet(0, -10, 10, 10);
  const shifted = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];
  const ofModel = (model, more) => ({ objects: [{ file: 'model', ...more }], assets: { models: { model } } });
  const twoMaterials = {
    nodes: [
      {
        parts: [
          { mesh: sheet(-10, -10, 0, 10), material: 'a' },
          { mesh: tile, material: 'b' },
        ],
      },
    ],
    materials: { a: {}, b: {} },
  };
  const flush = {
    objects: [{ objects: [{ mesh: tile }, { mesh: tile, position: [-10, 0, 0] }] }, 'objects'],
    instances: [
      ofModel({ nodes: [{ parts: [{ mesh: tile }], instances: Float32Array.of(...shifted(0), ...shifted(-10)) }] }),
      'objects',
    ],
    materials: [ofModel(twoMaterials), 'materials'],
  };

  test.each(Object.entries(flush))('flush %s get one line, which has its own switch', async (_, [scene, kind]) => {
    expect(inkedInRow(await drawInk(scene), 32)).toEqual([22, expect.toBeOneOf([31, 32]), 41]);
    expect(inkedInRow(await drawInk({ ...scene, lines: { [kind]: false } }), 32)).toEqual([22, 41]);
  });

  test('survives interpolation, and runs past 16 bits', async () => {
    const far = Array.from({ length: 65_535 }, () => shifted(1e4)).flat();
    const instances = Float32Array.from([...shifted(-10), ...far, ...shifted(0)]);
    const scene = ofModel({ nodes: [{ parts: [{ mesh: tile }], instances }] }, { rotation: [30, 0, 0] });
    const ids = await drawInk({ ...scene, camera: perspective }, 64, { view: 'ids' });
    expect(new Set(pixels(ids).map(({ rgb }) => `${rgb}`)).size).toBe(3);
    expect(inkedInRow(await drawInk({ ...scene, camera: perspective }), 32)).toHaveLength(3);
  });
});

describe('pens', () => {
  const house = { camera: headOn(64), objects: [{ mesh: roof(90), material: { shading: 'unlit', color: '#80c0ff' } }] };
  /** How many pixels of the middle row have each colour. */
  function runs(image) {
    const counts = {};
    for (const { rgb } of pixels(image).filter(({ y }) => y === 32)) counts[rgb] = (counts[rgb] ?? 0) + 1;
    return counts;
  }
  const withLines = (lines, own) =>
    draw(
      { ...house, lines, objects: [{ ...house.objects[0], material: { ...house.objects[0].material, lines: own } }] },
      64,
    );

  test('each kind has its own colour and width', async () => {
    const image = await withLines({
      silhouettes: { width: 3, color: '#ff0000' },
      creases: { width: 5, color: '#00ff00' },
    });
    expect(runs(image)).toEqual({ '255,255,255': 22, '255,0,0': 6, '0,255,0': 5, '128,192,255': 31 });
  });

  test('each kind has its own switch', async () => {
    expect(inkedInRow(await drawInk({ ...house, lines: { creases: false } }), 32)).toEqual([12, 51]);
    expect(inkedInRow(await drawInk({ ...house, lines: { silhouettes: false } }), 32)).toEqual([
      expect.toBeOneOf([31, 32]),
    ]);
  });

  test('a material changes its lines, or turns them off', async () => {
    expect(runs(await withLines({ width: 1 }, false))).toEqual({ '255,255,255': 24, '128,192,255': 40 });
    expect(runs(await withLines({ width: 1 }, { width: 3, color: '#ff0000', creases: false }))['255,0,0']).toBe(6);
  });

  test('a line can take the darkened colour of its surface', async () => {
    expect(pixel(await withLines({ width: 1, color: 'surface', darken: 0.75 }), 12, 32)).toEqual([32, 48, 64]);
  });

  test('a surface with no lines does not rub out the line of one that touches it', async () => {
    for (const bare of [0, 1]) {
      const objects = [-10, 0].map((x, i) => ({ mesh: sheet(x, -10, x + 10, 10), material: { lines: i !== bare } }));
      const image = await drawInk({ objects });
      expect(inkAt(image, 31, 32) + inkAt(image, 32, 32)).toBe(1);
    }
  });

  test('the line-types view has silhouettes in red and creases in blue', async () => {
    expect(runs(await drawInk(house, 64, { view: 'line-types' }))).toEqual({
      '255,255,255': 61,
      '255,0,0': 2,
      '0,0,255': 1,
    });
  });
});

test('a blended surface shows the lines of a blended one behind it, but not of one behind a wall', async () => {
  const glass = (half, z) => ({ mesh: sheet(-half, -half, half, half, z), material: { opacity: 0.5 } });
  const objects = [glass(20, 20), glass(10, 0), { mesh: sheet(-25, -25, 25, 25, -20) }, glass(5, -40)];
  const columns = inkedInRow(await drawInk({ objects }), 32);
  expect(columns).toEqual([7, 12, expect.toBeOneOf([21, 22]), expect.toBeOneOf([41, 42]), 51, 56]);
});
