// A pair of gears between bearing blocks, driven by a motor. The shafts run along x.
import type { Scene, SceneObject } from '../schema/scene.ts';
import { around, bothSides, part, turned } from './parts.ts';

const SHAFT = 1.6;
const [INPUT, OUTPUT] = [-1, 0.88];

const bolt = (x: number, y: number, z: number): SceneObject[] => [
  turned('cylinder', 'steel', 'y', [x, y + 0.015, z], [0.17, 0.015], 24),
  turned('cylinder', 'steel', 'y', [x, y + 0.08, z], [0.13, 0.05], 6),
];

const bearing = (x: number, z: number): SceneObject[] => [
  part('box', 'casting', [x, 0.09, z], [0.26, 0.09, 0.82]),
  part('box', 'casting', [x, 0.09 + SHAFT / 2, z], [0.14, SHAFT / 2 - 0.09, 0.36]),
  turned('cylinder', 'casting', 'x', [x, SHAFT, z], [0.44, 0.22]),
  turned('cylinder', 'bronze', 'x', [x, SHAFT, z], [0.27, 0.26]),
  turned('cylinder', 'bronze', 'y', [x, SHAFT + 0.48, z], [0.07, 0.08], 6),
  ...bothSides((side) => bolt(x, 0.18, z + side * 0.6)),
];

const motor = (): SceneObject[] => [
  part('box', 'casting', [-2.3, 0.09, INPUT], [0.9, 0.09, 0.85]),
  part('box', 'casting', [-2.3, 0.55, INPUT], [0.7, 0.37, 0.45]),
  turned('gear', 'paint', 'x', [-2.3, SHAFT, INPUT], [0.92, 3.6], 96),
  turned('cylinder', 'paint', 'x', [-2.3, SHAFT, INPUT], [0.78, 0.95]),
  part('sphere', 'paint', [-3.25, SHAFT, INPUT], [0.35, 0.78, 0.78]),
  turned('cylinder', 'casting', 'x', [-1.28, SHAFT, INPUT], [0.9, 0.07]),
  turned('cylinder', 'casting', 'x', [-1.1, SHAFT, INPUT], [0.36, 0.12]),
  ...around(6, (cos, sin) => [
    turned('cylinder', 'steel', 'x', [-1.17, SHAFT + 0.68 * cos, INPUT + 0.68 * sin], [0.09, 0.05], 6),
  ]),
  ...bothSides((side) => [...bolt(-2.9, 0.18, INPUT + side * 0.65), ...bolt(-1.7, 0.18, INPUT + side * 0.65)]),
];

export const machine = (): Scene => ({
  style: 'technical',
  camera: { azimuth: 48, elevation: 28, projection: 'orthographic' },
  materials: {
    plate: { color: '#e8e8e8', roughness: 0.8 },
    casting: { color: '#bfc5cc', roughness: 0.7 },
    paint: { color: '#5fa8d8', roughness: 0.4 },
    steel: { color: '#f0f2f5', metallic: 1, roughness: 0.25 },
    bronze: { color: '#f0a850', metallic: 1, roughness: 0.3 },
  },
  objects: [
    part('box', 'plate', [-0.5, -0.12, 0], [3.2, 0.12, 2.15]),
    ...bolt(-3.35, 0, 1.8),
    ...motor(),
    turned('cylinder', 'steel', 'x', [0.5, SHAFT, INPUT], [0.16, 1.6]),
    turned('gear', 'bronze', 'x', [0.45, SHAFT, INPUT], [0.72, 1.3], 48),
    turned('cylinder', 'bronze', 'x', [0.45, SHAFT, INPUT], [0.3, 0.38]),
    ...bearing(1.7, INPUT),
    turned('cylinder', 'steel', 'x', [0.8, SHAFT, OUTPUT], [0.16, 2.1]),
    turned('gear', 'steel', 'x', [0.45, SHAFT, OUTPUT], [1.3, 1], 96),
    turned('cylinder', 'steel', 'x', [0.45, SHAFT, OUTPUT], [0.46, 0.36]),
    ...around(6, (cos, sin) => [
      turned('cylinder', 'bronze', 'x', [0.45, SHAFT + 0.78 * cos, OUTPUT + 0.78 * sin], [0.11, 0.27], 6),
    ]),
    ...bearing(-0.8, OUTPUT),
    ...bearing(1.7, OUTPUT),
    turned('cylinder', 'steel', 'x', [2.45, SHAFT, OUTPUT], [0.28, 0.1], 6),
  ],
});
