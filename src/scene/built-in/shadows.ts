import type { Scene } from '../schema/scene.ts';
import { around, part, turned } from './parts.ts';

/** A small temple and a few solids, in the sun, with a lamp under the roof. */
export const shadows = (): Scene => ({
  camera: { azimuth: 20, elevation: 26 },
  ambient: [0.1, 0.1, 0.1],
  lights: [
    { type: 'directional', direction: [0.85, -0.8, -0.2], shadows: true },
    {
      type: 'spot',
      position: [-1.3, 2.2, -0.2],
      direction: [-0.2, -2, -0.5],
      innerAngle: 24,
      outerAngle: 26,
      color: '#ffeec4',
      intensity: 0.8,
      shadows: true,
    },
  ],
  materials: {
    sand: { color: '#f7e3bd', roughness: 1 },
    stone: { color: '#fffaf0', roughness: 0.8 },
    roof: { color: '#f0705a' },
    gold: { color: '#ffc94d', metallic: 1, roughness: 0.2 },
    teal: { color: '#2fb8b0', roughness: 0.3 },
    blue: { color: '#6db3f5', roughness: 0.3 },
    pink: { color: '#ff8fae', roughness: 0.3 },
  },
  objects: [
    turned('cylinder', 'sand', 'y', [0, -0.15, 0], [5, 0.15], 96),
    turned('cylinder', 'stone', 'y', [-1.5, 0.1, -0.6], [2, 0.1]),
    turned('cylinder', 'stone', 'y', [-1.5, 0.3, -0.6], [1.7, 0.1]),
    ...around(6, (cos, sin) => [
      turned('cylinder', 'stone', 'y', [1.3 * cos - 1.5, 1.4, 1.3 * sin - 0.6], [0.14, 1], 24),
      turned('torus', 'stone', 'y', [1.3 * cos - 1.5, 0.47, 1.3 * sin - 0.6], [0.24, 0.25], 24),
    ]),
    turned('cylinder', 'stone', 'y', [-1.5, 2.5, -0.6], [1.55, 0.1]),
    turned('cone', 'roof', 'y', [-1.5, 3.05, -0.6], [1.8, 0.45]),
    part('sphere', 'gold', [-1.5, 3.6, -0.6], 0.18, { detail: 24 }),
    part('vase', 'blue', [-1.5, 1.05, -0.6], 0.65),
    part('knot', 'pink', [1.8, 0.76, 2.2], 0.9, { rotation: [0, 20, 0] }),
    part('sphere', 'teal', [-1.3, 0.55, 3.2], 0.55),
    part('box', 'gold', [-3.4, 0.35, 2], 0.35, { rotation: [0, -15, 0] }),
  ],
});
