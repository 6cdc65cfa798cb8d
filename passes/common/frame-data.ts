// What a pass is handed when it runs: all that differs between frames of one shape.
import type { BindGroups } from '../../src/gpu/bindings.ts';
import type { Pipelines } from '../../src/gpu/pipelines.ts';

/** Values for the overrides of wgsl/geometry/alpha-test.wgsl. */
export type AlphaRange = Partial<Record<'leastAlpha' | 'alphaLimit' | 'linedAlpha', number>>;

/** What a run of draws asks of its pipeline. */
export interface DrawState {
  /** Points are drawn as dots, and lines as ribbons. */
  shape: 'triangles' | 'dots' | 'ribbons';
  textured: boolean;
  /** Whether some fragments are discarded. */
  alphaTested: boolean;
  alphaRange?: AlphaRange;
  cullMode: GPUCullMode;
  /** Steps of depth bias toward the eye. */
  layer: number;
}

/** What a pass gives its geometry to draw with. */
export interface DrawTarget {
  /** For render bundles: targets with one key have the same layout and pipelines. */
  key: string;
  layout: GPURenderBundleEncoderDescriptor;
  /** Groups 0 and 1. */
  groups: GPUBindGroup[];
  pipeline(state: DrawState): GPURenderPipeline;
  /** Each holds indirect arguments for the list's tested draws. A `late` pass makes those draws alone. */
  phases: GPUBuffer[];
  late: boolean;
}

/**
 * `clear` is `blended` without the rims of cut-outs, and `clearOuter` also lacks the back faces of closed meshes. A number
 * is a layer of the shadow maps.
 */
export type DrawListName = 'opaque' | 'blended' | 'clear' | 'clearOuter' | 'wires' | number;

export interface FrameData {
  pipelines: Pipelines;
  bindGroups: BindGroups;
  /** Bind group 0. A pass that lights hands in the shadow maps, if there are any; one that draws them, its layer. */
  sceneGroup(shadowMaps?: GPUTextureView, shadowLayer?: number): GPUBindGroup;
  /** Records one of the draw lists that culling gave. */
  draw(list: DrawListName, encoder: GPURenderPassEncoder, target: DrawTarget): void;
  /** How many tiles anything may be drawn in. */
  tileCount: number;
  /** The skinned and morphed meshes. */
  deformers: readonly { group: GPUBindGroup; vertices: number }[];
  /** The caps of a section and the hidden lines, where there are any to draw. `count` is in vertices. */
  drafting: Record<string, { vertices: GPUBuffer; indices: GPUBuffer; count: number } | undefined>;
  /** How many draws are tested for occlusion, and what wgsl/geometry/occlusion/occludees.wgsl binds. */
  occludees?: { count: number; buffers: GPUBuffer[] };
  /** What the graph imports. */
  shadowMaps?: GPUTexture;
  sums?: GPUBuffer;
  target?: GPUTexture;
}
