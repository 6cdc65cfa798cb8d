import type { BindGroups } from '../../src/gpu/bindings.ts';
import type { Pipelines, Program } from '../../src/gpu/pipelines.ts';
import type { Source } from '../../src/gpu/shader.ts';
import type { Graph } from '../../src/graph/graph.ts';
import type { TextureHandle } from '../../src/graph/types.ts';

/** The form of the screen-space compute kernels. Every form draws the same picture. Unset keys suit the adapter. */
export interface Kernel {
  /** A pixel a thread; a strip of pixels a thread; or a tile staged in workgroup memory. */
  form?: 'pixel' | 'row' | 'shared';
  /** Threads a side of a workgroup. */
  workgroup?: 8 | 16;
  /** How the G-buffer is read. */
  fetch?: 'sampled' | 'storage';
}

/** What a run of draws asks of its pipeline. */
export interface DrawState {
  textured: boolean;
  masked: boolean;
  cullMode: GPUCullMode;
}

/** What a pass gives its geometry to draw with. */
export interface DrawTarget {
  /** For render bundles: targets with one key have the same layout and pipelines. */
  key: string;
  layout: GPURenderBundleEncoderDescriptor;
  /** Groups 0 and 1. */
  groups: GPUBindGroup[];
  pipeline(state: DrawState): GPURenderPipeline;
}

/** Geometry that is ready to draw from one point of view. */
export type Drawable = (encoder: GPURenderPassEncoder, target: DrawTarget) => void;

/** A scene's blended surfaces. */
export interface Blended {
  all: Drawable;
  /** Only the faces that look at the eye, or every face of an open mesh. Present if one object may lie behind another. */
  layered?: Drawable;
}

/** What the passes of a frame share. A wiring may serve many frames, so what can differ between them is a function. */
export interface FrameContext {
  graph: Graph;
  pipelines: Pipelines;
  /** The screen-space kernels wired so far. */
  kernels: Program[];
  bindGroups: BindGroups;
  width: number;
  height: number;
  /** Display values, premultiplied. */
  background: GPUColor;
  /** The WGSL of the lighting models that the scene uses, and of its edge filter. */
  models: readonly Source[];
  filter: readonly Source[];
  /** `thin` lines are 1 px or less, and need no stroke passes. */
  lines: 'none' | 'thin' | 'wide';
  /** Values for wgsl/common/switches.wgsl. */
  switches: Record<string, number>;
  kernel: Required<Kernel>;
  /** How many tiles anything may be drawn in. */
  tileCount(): number;
  opaque: Drawable;
  shadowMaps?: TextureHandle;
  /** Bind group 0. A pass that lights hands in the shadow maps, if there are any; one that draws them, its layer. */
  sceneGroup(shadowMaps?: GPUTextureView, shadowLayer?: number): GPUBindGroup;
}

/** What the geometry left for the screen-space passes. */
export interface GBufferTargets {
  gbuffer: TextureHandle;
  /** Only where the scene has textures, vertex colours or lighting at the vertices. */
  surfaces?: TextureHandle;
  depth: TextureHandle;
}

export const NOTHING: GPUColor = [0, 0, 0, 0];

export const createTarget = ({ graph, width, height }: FrameContext, name: string, format: GPUTextureFormat) =>
  graph.createTexture(name, { format, width, height });

/** The switches of a pass that does not light, so that a change of lights compiles nothing for it. */
export function someSwitches({ switches }: FrameContext, ...names: string[]): Record<string, number> {
  return Object.fromEntries(names.map((name) => [name, switches[name] ?? 0]));
}
