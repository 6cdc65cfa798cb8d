// A toy train that heads toward +x, with the tops of the rails at y = 0.
import type { Scene, SceneObject } from '../schema/scene.ts';
import { bothSides, part, turned } from './parts.ts';

const GAUGE = 0.8;
const GROUND = -0.22;

function wheels(x: number, radius: number, spokes = 0): SceneObject[] {
  return bothSides((side) => [
    turned('torus', 'red', 'z', [x, radius, side * GAUGE], [radius, 0.42], 36),
    spokes
      ? turned('gear', 'brass', 'z', [x, radius, side * (GAUGE + 0.09)], [0.6 * radius, 0.25], 4 * spokes)
      : turned('cylinder', 'cream', 'z', [x, radius, side * GAUGE], [0.55 * radius, 0.08], 24),
    turned('cylinder', 'navy', 'z', [x, radius, side * (GAUGE + 0.04)], [(spokes ? 0.22 : 0.2) * radius, 0.13], 24),
  ]);
}

const engine = (): SceneObject[] => [
  part('box', 'navy', [1.7, 0.78, 0], [1.85, 0.12, 0.66]),
  part('box', 'red', [3.6, 0.74, 0], [0.08, 0.2, 0.76]),
  turned('cylinder', 'teal', 'x', [2, 1.52, 0], [0.64, 0.9]),
  turned('cylinder', 'navy', 'x', [3.05, 1.52, 0], [0.68, 0.22]),
  part('sphere', 'cream', [3.27, 1.52, 0], [0.3, 0.56, 0.56], { detail: 36 }),
  part('sphere', 'red', [3.58, 1.52, 0], 0.13, { detail: 24 }),
  ...[1.5, 2.3].map((x) => turned('cylinder', 'brass', 'x', [x, 1.52, 0], [0.67, 0.06])),
  // The funnel and the dome.
  part('cone', 'navy', [2.95, 2.3, 0], [0.4, 0.7, 0.4], { rotation: [180, 0, 0], detail: 36 }),
  turned('torus', 'brass', 'y', [2.95, 3.04, 0], [0.48, 0.42], 36),
  part('capsule', 'brass', [1.9, 2.08, 0], 0.52, { detail: 36 }),
  // The cab.
  part('box', 'red', [0.5, 1.38, 0], [0.64, 0.48, 0.68]),
  part('box', 'cream', [0.5, 1.9, 0], [0.68, 0.045, 0.72]),
  part('cylinder', 'navy', [0.5, 2.76, 0], [0.24, 0.84, 0.9], { rotation: [0, 0, -90] }),
  ...bothSides((side) => [
    ...[-0.05, 1.05].map((x) => part('box', 'red', [x, 2.32, side * 0.59], [0.09, 0.38, 0.09])),
    turned('cylinder', 'steel', 'x', [3.74, 0.74, side * 0.5], [0.06, 0.1], 24),
    part('sphere', 'brass', [3.86, 0.74, side * 0.5], [0.07, 0.17, 0.17], { detail: 24 }),
    part('box', 'steel', [2.45, 0.45, side * (GAUGE + 0.135)], [0.5, 0.055, 0.02]),
  ]),
  ...wheels(0.55, 0.72, 10),
  ...wheels(1.95, 0.45),
  ...wheels(2.95, 0.45),
];

const wagon = (): SceneObject[] => [
  turned('cylinder', 'steel', 'x', [-0.4, 0.78, 0], [0.07, 0.3], 24),
  part('box', 'navy', [-2.3, 0.78, 0], [1.6, 0.12, 0.66]),
  part('box', 'yellow', [-2.3, 1.05, 0], [1.7, 0.15, 0.76]),
  part('knot', 'pink', [-1.75, 1.94, 0.2], 0.85, { rotation: [0, 18, 0] }),
  part('vase', 'blue', [-3.1, 2, -0.05], 0.8),
  part('sphere', 'orange', [-3.7, 1.48, 0.46], 0.28, { detail: 36 }),
  ...wheels(-1.35, 0.45),
  ...wheels(-3.25, 0.45),
];

/** Each puff is a few balls, whose meeting lines draw a cloud. */
const smoke = (): SceneObject[] =>
  [
    [2.8, 3.45, 0.22],
    [1.9, 3.75, 0.33],
    [0.35, 3.95, 0.46],
  ].flatMap(([x, y, size]) =>
    [
      [0, 0.1, 0, 1],
      [-0.95, -0.15, 0.2, 0.72],
      [0.9, -0.2, 0.1, 0.66],
      [-0.1, -0.42, 0.6, 0.62],
    ].map(([dx, dy, dz, share]) =>
      part('sphere', 'smoke', [x + dx * size, y + dy * size, dz * size], share * size, {
        detail: 36,
      }),
    ),
  );

const fir = (x: number, z: number, size: number): SceneObject[] => [
  turned('cylinder', 'wood', 'y', [x, GROUND + 0.25 * size, z], [0.13 * size, 0.25 * size], 24),
  ...[0, 1, 2].map((tier) =>
    turned(
      'cone',
      'fir',
      'y',
      [x, GROUND + (0.95 + 0.5 * tier) * size, z],
      [(0.72 - 0.15 * tier) * size, (0.55 - 0.05 * tier) * size],
      24,
    ),
  ),
];

const toadstool = (x: number, z: number, size: number): SceneObject[] => [
  turned('cone', 'cream', 'y', [x, GROUND + 0.6 * size, z], [0.45 * size, 0.6 * size], 24),
  turned('sphere', 'red', 'y', [x, GROUND + size, z], [0.8 * size, 0.42 * size], 24),
];

const land = (): SceneObject[] => [
  part('cylinder', 'grass', [0, GROUND - 0.08, -0.2], [5.5, 0.08, 3.1], { detail: 96 }),
  part('cylinder', 'earth', [0, GROUND - 0.34, -0.2], [5.4, 0.18, 3], { detail: 96 }),
  ...bothSides((side) => [part('box', 'steel', [0, -0.06, side * GAUGE], [4.65, 0.06, 0.06])]),
  ...Array.from({ length: 12 }, (_, i) => part('box', 'wood', [0.8 * i - 4.4, -0.17, 0], [0.17, 0.05, 1.1])),
  part('cylinder', 'water', [1.3, GROUND, 1.95], [1.3, 0.006, 0.55]),
  part('sphere', 'stone', [2.75, GROUND, 1.85], [0.26, 0.2, 0.22], { detail: 24 }),
  part('sphere', 'stone', [2.62, GROUND, 2.15], [0.16, 0.13, 0.14], { detail: 24 }),
  ...toadstool(-1.5, 2.1, 0.34),
  ...toadstool(-0.95, 2.35, 0.23),
  ...fir(3.1, -2.2, 1.2),
  ...fir(4.2, -1.65, 0.7),
];

export const showcase = (): Scene => ({
  camera: { azimuth: 32, elevation: 17 },
  materials: {
    red: { color: '#f0544a', roughness: 0.35 },
    teal: { color: '#2fb8b0', roughness: 0.3 },
    navy: { color: '#46588c', roughness: 0.4 },
    cream: { color: '#fff1d6' },
    brass: { color: '#ffc94d', metallic: 1, roughness: 0.2 },
    steel: { color: '#d5dde8', metallic: 1, roughness: 0.3 },
    yellow: { color: '#ffd966' },
    pink: { color: '#ff8fae', roughness: 0.3 },
    blue: { color: '#6db3f5', roughness: 0.25 },
    orange: { color: '#ff9a47' },
    smoke: { color: '#ffffff', roughness: 1 },
    grass: { color: '#bfe08a', roughness: 1 },
    water: { color: '#8fd6f2', roughness: 0.1 },
    stone: { color: '#d9d4dc', roughness: 1 },
    earth: { color: '#e3b98a', roughness: 1 },
    wood: { color: '#c98f62', roughness: 0.9 },
    fir: { color: '#58b874', roughness: 1, highlight: 0 },
  },
  objects: [...engine(), ...wagon(), ...smoke(), ...land()],
});
