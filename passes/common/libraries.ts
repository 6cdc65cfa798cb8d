// The WGSL that several passes are built on, and the bindings that it declares.
import { Stage } from '../../src/gpu/bindings.ts';
import type { Bindings } from '../../src/gpu/pipelines.ts';
import type { Source } from '../../src/gpu/shader.ts';
import type { StructLayout } from '../../src/gpu/struct.ts';
import begin from '../../wgsl/common/begin.wgsl';
import color from '../../wgsl/common/color.wgsl';
import sampledFetch from '../../wgsl/common/fetch/sampled.wgsl';
import storageFetch from '../../wgsl/common/fetch/storage.wgsl';
import frame from '../../wgsl/common/frame.wgsl';
import frameLayouts from '../../wgsl/common/frame.wgsl?layout';
import material from '../../wgsl/common/material.wgsl';
import materialLayouts from '../../wgsl/common/material.wgsl?layout';
import noise from '../../wgsl/common/noise.wgsl';
import switches from '../../wgsl/common/switches.wgsl';
import gbuffer from '../../wgsl/gbuffer/packing.wgsl';
import maps from '../../wgsl/gbuffer/read.wgsl';
import light from '../../wgsl/lighting/light.wgsl';
import lightLayouts from '../../wgsl/lighting/light.wgsl?layout';
import lighting from '../../wgsl/lighting/lighting.wgsl';
import lights from '../../wgsl/lighting/lights.wgsl';
import shading from '../../wgsl/lighting/shading.wgsl';
import surface from '../../wgsl/lighting/surface.wgsl';
import ink from '../../wgsl/lines/ink.wgsl';
import seed from '../../wgsl/lines/strokes/seed.wgsl';
import type { FrameContext } from './context.ts';

/** Copies a struct field by field, so that the compiler can drop the fetch of each one that goes unread. */
function copier(signature: string, to: string, from: string, { fields }: StructLayout): Source {
  const body = Object.keys(fields).map((field) => `${to}.${field} = ${from}.${field};`);
  return { file: signature, code: `fn ${signature} { ${body.join(' ')} }` };
}

const copiers = [
  copier('useFrame()', 'frame', 'boundFrame', frameLayouts.Frame),
  copier('useMaterial(index: u32)', 'material', 'materials[index]', materialLayouts.Material),
  copier('useLight(index: u32)', 'activeLight', 'lights[index]', lightLayouts.Light),
];

export const basics = [switches, frame, color, material, light, gbuffer, ...copiers, begin];
export const fetching = ({ kernel }: FrameContext): Source[] => [
  kernel.fetch === 'storage' ? storageFetch : sampledFetch,
];
export const lit = ({ models }: FrameContext): Source[] => [surface, noise, lights, lighting, shading, ...models];
export const inking = ({ filter }: FrameContext): Source[] => [maps, seed, ink, ...filter];
export const inkSwitches = [
  'view',
  'hasOneMaterial',
  'hasSurfaces',
  'hasVertexLighting',
  'hasSurfaceInk',
  'blendedOnly',
];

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
  { ...storage, visibility: Stage.compute },
];

/** Group 2 of textured geometry: the mappings, and four maps with their samplers. */
export const materialBindings: Bindings = [
  { visibility: Stage.fragment, buffer: {} },
  ...[0, 1, 2, 3].flatMap(() => [
    { visibility: Stage.fragment, texture: {} },
    { visibility: Stage.fragment, sampler: {} },
  ]),
];
