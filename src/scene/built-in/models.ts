import type { Material } from '../schema/material.ts';
import type { Scene } from '../schema/scene.ts';
import { keysOf } from '../schema/values.ts';
import { type ShadingName, shadings } from '../shadings.ts';
import { part } from './parts.ts';

const color = '#f08a5d';
const COLUMNS = 4;

/** Values that bring out a model's character, where its defaults do not. */
const samples = (): Partial<Record<ShadingName, Material>> => ({
  'oren-nayar': { roughness: 0.9 },
  phong: { specular: '#c0c0c0', shininess: 20 },
  'blinn-phong': { specular: '#c0c0c0', shininess: 20 },
  ward: { specular: '#606060', roughness: 0.12, roughnessAcross: 0.45 },
  'cook-torrance': { specular: '#686868', roughness: 0.25 },
  'ashikhmin-shirley': { specular: '#585858', anisotropy: [10, 300] },
  metallic: { metallic: 1, roughness: 0.1 },
});

export function models(): Scene {
  // MToon would bring in the G-buffer's second target, which this scene's timings have never had.
  const names = keysOf(shadings).filter((name) => name !== 'mtoon');
  return {
    camera: { azimuth: 0, elevation: 0, projection: 'orthographic' },
    environment: true,
    materials: Object.fromEntries(names.map((shading) => [shading, { shading, color, ...samples()[shading] }])),
    objects: names.map((name, i) =>
      part('sphere', name, [2.3 * (i % COLUMNS), -2.3 * Math.floor(i / COLUMNS), 0], 1, { name }),
    ),
  };
}
