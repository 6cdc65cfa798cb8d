export interface TextureDescription {
  format: GPUTextureFormat;
  width: number;
  height: number;
  /** With this key the texture is a 2D array, even of one layer. */
  layers?: number;
}

/** Names a texture of one frame's graph. The texture itself exists only while passes run. */
export interface TextureHandle extends Readonly<TextureDescription> {
  readonly name: string;
}

export interface BufferDescription {
  /** Bytes: a multiple of 4. */
  size: number;
  /** What is zeroed before its first writer runs: all of it, which is the default; nothing; or so many leading bytes. */
  clear?: boolean | number;
}

/** Names a buffer of one frame's graph. The buffer itself may be larger. */
export interface BufferHandle extends Readonly<BufferDescription> {
  readonly name: string;
}

export type ResourceHandle = TextureHandle | BufferHandle;

/** `read` and `write` are as a storage buffer; `indirect` holds the arguments of a dispatch or a draw. */
export type BufferUse = 'read' | 'write' | 'uniform' | 'indirect' | 'vertex' | 'index';

/** Hands a running pass what it declared, and nothing else. */
export interface PassResources {
  view(texture: TextureHandle): GPUTextureView;
  buffer(buffer: BufferHandle): GPUBuffer;
}

interface PassBase {
  name: string;
  /** Bound as sampled textures. */
  reads?: TextureHandle[];
  /** Bound as read-only storage textures. */
  storageReads?: TextureHandle[];
  buffers?: { buffer: BufferHandle; use: BufferUse }[];
  /** Runs even if nothing reads what it writes, as when it fills a buffer of your own. */
  sideEffect?: boolean;
}

/** An attachment is cleared by its first writer, to `clear` or to zero, and loaded by later ones. */
export interface RenderPass<Data = unknown> extends PassBase {
  colors?: { texture: TextureHandle; clear?: GPUColor }[];
  depth?: { texture: TextureHandle; layer?: number; clear?: number; readOnly?: boolean };
  run(encoder: GPURenderPassEncoder, resources: PassResources, data: Data): void;
}

export interface ComputePass<Data = unknown> extends PassBase {
  /** Bound as write-only storage textures. With `clear`, the pass may leave pixels unwritten. */
  writes?: { texture: TextureHandle; clear?: GPUColor }[];
  run(encoder: GPUComputePassEncoder, resources: PassResources, data: Data): void;
}

/** Passes run in the order in which they are added. Those whose results nothing reads are culled. */
export interface GraphBuilder {
  createTexture(name: string, description: TextureDescription): TextureHandle;
  createBuffer(name: string, description: BufferDescription): BufferHandle;
  addRenderPass(pass: RenderPass): void;
  addComputePass(pass: ComputePass): void;
}

export interface GraphSummary {
  /** The passes that ran, in order, with the names of their resources. */
  passes: { name: string; kind: 'render' | 'compute'; reads: string[]; writes: string[] }[];
  /** The render targets that they used, the output included; and their buffers, whose format is "buffer". */
  resources: { name: string; format: string; bytes: number }[];
}

export interface Timings {
  /** From the earliest start of a pass to the latest end. Some drivers give only zeros. */
  gpuMs: number;
  /** `startMs` counts from the frame's start. A pass that the driver gave no possible times has 0 for both. */
  passes: { name: string; startMs: number; ms: number }[];
}
