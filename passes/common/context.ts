// What a pass is given when it is added to the graph.
import type { Program, RenderProgram } from '../../src/gpu/pipelines.ts';
import type { Source } from '../../src/gpu/shader.ts';
import type { Graph } from '../../src/graph/graph.ts';
import type { BufferHandle, TextureHandle } from '../../src/graph/types.ts';
import sampledFetch from '../../wgsl/common/fetch/sampled.wgsl';
import storageFetch from '../../wgsl/common/fetch/storage.wgsl';
import type { DrawListName, DrawState, FrameData } from './frame-data.ts';

/** The form of the screen-space compute kernels. Every form draws the same picture. Unset keys suit the adapter. */
export interface Kernel {
  /** A pixel a thread; a strip of pixels a thread; or a tile staged in workgroup memory. */
  form?: 'pixel' | 'row' | 'shared';
  /** Threads a side of a workgroup. */
  workgroup?: 8 | 16;
  /** How the G-buffer is read. */
  fetch?: 'sampled' | 'storage';
}

export type DraftingDraw = (encoder: GPURenderPassEncoder, groups: GPUBindGroup[], data: FrameData) => void;

/** What a section, hidden lines or wires add to a frame. Their code is loaded on demand, so it comes with the shape. */
export interface DraftingPasses {
  name: string;
  /** Adds a last draw to a pass of the opaque surfaces. `surfaces` is that pass's program for plain ones. */
  extendOpaque?(context: PassContext, surfaces: RenderProgram): DraftingDraw;
  /** Draws over the inked opaque picture, and gives the result. */
  addPasses?(context: PassContext, targets: GBufferTargets, image: TextureHandle): TextureHandle;
}

/** The part of a frame's shape that passes read. */
export interface PassSettings {
  width: number;
  height: number;
  /** Display values, premultiplied. */
  background: number[];
  /** The WGSL of the lighting models that the scene uses, and of its edge filter. */
  models: readonly Source[];
  filter: Source;
  /** `thin` lines are 1 px or less, and need no stroke passes. */
  lines: 'none' | 'thin' | 'wide';
  /** Values for wgsl/common/switches.wgsl. */
  switches: Record<string, number>;
  kernel: Required<Kernel>;
  drafting: readonly DraftingPasses[];
}

/** The arguments of the draws that are tested for occlusion, in each phase. */
export interface OcclusionPhases {
  early: BufferHandle;
  late: BufferHandle;
}

/** A plan serves many frames, so nothing here differs between them: that comes as `FrameData`. */
export interface PassContext extends PassSettings {
  graph: Graph<FrameData>;
  shadowMaps?: TextureHandle;
  occlusion?: OcclusionPhases;
  /** Each pass lists its programs here, so that `setScene` can compile them. */
  programs: Program[];
  geometryPrograms: { list: DrawListName; programOf(state: DrawState): RenderProgram }[];
}

/** What the geometry left for the screen-space passes. */
export interface GBufferTargets {
  gbuffer: TextureHandle;
  /** Only where the scene has textures, vertex colours or lighting at the vertices. */
  surfaces?: TextureHandle;
  depth: TextureHandle;
  /** The centres of the lines, once wide ones have been drawn from it. */
  seeds?: TextureHandle;
}

export const NOTHING: GPUColor = [0, 0, 0, 0];

export const createTarget = ({ graph, width, height }: PassContext, name: string, format: GPUTextureFormat) =>
  graph.createTexture(name, { format, width, height });

/** Gives `loadQuad` and its kin, in the kernel's manner. */
export const fetchSource = ({ kernel }: PassContext): Source =>
  kernel.fetch === 'storage' ? storageFetch : sampledFetch;
