// The bind groups that several passes share.
import { Stage } from '../../src/gpu/bindings.ts';
import type { Bindings } from '../../src/gpu/pipelines.ts';

const visibility = Stage.all;
const storage = { visibility, buffer: { type: 'read-only-storage' } } as const;

/** Group 0: frame, materials, tables, lights, light lists, shadow maps, environment, tiles. */
export const sceneBindings: Bindings = [
  { visibility, buffer: {} },
  storage,
  storage,
  storage,
  storage,
  { visibility, texture: { sampleType: 'depth', viewDimension: '2d-array' } },
  { visibility, sampler: { type: 'comparison' } },
  { visibility, texture: { viewDimension: 'cube' } },
  { visibility, sampler: {} },
  { ...storage, visibility: Stage.compute | Stage.vertex },
];

/** Group 2 of textured geometry: the mappings, and each map with its sampler. */
export const materialBindings: Bindings = [
  { visibility: Stage.fragment, buffer: {} },
  ...Array.from({ length: 9 }).flatMap(() => [
    { visibility: Stage.fragment, texture: {} },
    { visibility: Stage.fragment, sampler: {} },
  ]),
];
