import type { Kernel } from '../../passes/common/context.ts';
import type { AdapterSummary } from '../gpu/device.ts';
import type { GraphBuilder, GraphSummary, TextureHandle, Timings } from '../graph/types.ts';
import type { Bounds } from '../math/bounds.ts';
import type { Vec3 } from '../math/vector.ts';
import type { PlacedCamera } from '../scene/camera.ts';
import type { Image } from '../scene/model.ts';
import type { PipelineName, ViewName } from '../scene/names.ts';
import type { ObjectChanges } from '../scene/object-changes.ts';
import type { Material } from '../scene/schema/material.ts';
import type { Camera, Scene } from '../scene/schema/scene.ts';

export interface RendererOptions {
  /** Your own device, which `dispose` leaves alone. By default the renderer requests one. */
  device?: GPUDevice;
  /** Where `render` draws, unless it is given a target. */
  canvas?: HTMLCanvasElement | OffscreenCanvas;
  /** For editors: compile ahead, so that changing a number or a colour never compiles a shader. A little slower. */
  tunable?: boolean;
}

export type { AdapterSummary, Kernel, PlacedCamera, Timings };

/** Each wins over the scene's own setting, for this picture alone. */
export interface DrawOptions {
  /** Pixels. By default the target's, the canvas's, or else the scene's `size`. */
  width?: number;
  height?: number;
  camera?: Camera;
  /** Seconds. Past the end of a clip, its last pose holds. */
  time?: number;
  pipeline?: PipelineName;
  view?: ViewName;
  kernel?: Kernel;
}

export interface FrameOptions extends DrawOptions {
  /** A colour texture with RENDER_ATTACHMENT usage. It gets sRGB values with premultiplied alpha. */
  target?: GPUTexture;
  /** Refines a still picture: draw sample 0, 1, 2 and so on, and each frame shows the mean so far. */
  sample?: number;
  /** Softens the jagged edges of a one-sample frame, for a moving camera. */
  smooth?: boolean;
  /** Draws every triangle in view, as a `sample` and a still do: no levels of detail, and no occlusion culling. */
  fullDetail?: boolean;
  /** Writes timestamp queries, for `Frame.timings`. */
  timed?: boolean;
}

export interface ImageOptions extends DrawOptions {
  /** Samples a pixel. By default the scene's, or else 8, or 4 from a million pixels up. */
  samples?: number;
}

export interface Frame extends GraphSummary {
  /** How long the call held the thread: updating, culling, encoding and submitting. */
  cpuMs: number;
  /** Whether a mesh was drawn at a level of detail, with an error of about half a pixel at most. */
  simplified: boolean;
  /** Present while levels of detail are being built in the background. Frames after it has resolved are faster. */
  pending?: Promise<void>;
  /** Null unless the frame was `timed` on a device with timestamp queries. Never stalls the GPU. */
  timings: Promise<Timings | null>;
}

export interface SceneSummary {
  /** Of what is visible, every instance counted. */
  triangles: number;
  /** World space. It holds everything, and may be loose around what is turned or skinned. */
  bounds: Bounds;
  /** Seconds: the longest clip in play, or 0. */
  duration: number;
}

export interface Picked {
  /** Index into the scene's `objects`. */
  object: number;
  /** The part's name, as `parts` takes it. A shape or a mesh made in code has none. */
  node?: string;
  /** The name of the file's own material, as `overrides` takes it. */
  materialName?: string;
  /** The material in effect, with the style's and the default values filled in. */
  material: Material;
  /** World space. */
  position: Vec3;
}

export interface MeasureOptions {
  /** Index into the scene's `objects`. By default, all of them. */
  object?: number;
  /** The name of one of that object's parts. */
  part?: string;
  /** Seconds. By default, the scene's `time`. */
  time?: number;
}

export interface Renderer {
  readonly device: GPUDevice;
  readonly adapter: AdapterSummary;
  /** Checks, uploads and compiles, and keeps what the last scene had of it. On failure, the last scene stays. */
  setScene(scene: Scene): Promise<SceneSummary>;
  /**
   * Moves, hides or repaints one of the scene's `objects`, or its parts, from the next frame on. Keys that are not given
   * stay. A bad change throws, and changes nothing.
   */
  updateObject(indexOrName: number | string, changes: ObjectChanges): void;
  /** Encodes and submits one frame. A canvas of zero size gets a frame of no passes. */
  render(options?: FrameOptions): Frame;
  /** Draws an anti-aliased still of any size, and reads it back: 8-bit sRGB with straight alpha. An empty one says why. */
  renderImage(options?: ImageOptions): Promise<Image<Uint8Array> & { warnings?: string[] }>;
  /** Where `camera`, or else the scene's own, stands for a picture of this width over height. */
  placeCamera(aspect: number, camera?: Camera): PlacedCamera;
  /** What is at a pixel, counted from the top left, of the picture that `options` describe. */
  pick(x: number, y: number, options?: DrawOptions): Promise<Picked | null>;
  /**
   * The visible corner nearest to a pixel, within `radius` pixels, in world space: a point where creases meet, turn or
   * cross the section's plane. Failing that, it is a vertex along a crease.
   */
  pickCorner(x: number, y: number, radius: number, options?: DrawOptions): Promise<Vec3 | null>;
  /** The triangles and the tight world bounds of what is visible now, before any section. Null if nothing is. */
  measure(options?: MeasureOptions): Omit<SceneSummary, 'duration'> | null;
  /** Adds your own passes to every frame, after the ink. Returns a function that removes them. */
  addPass(pass: CustomPass): () => void;
  /** Frees everything that the renderer made. */
  dispose(): void;
}

/** Declares passes on `graph`, and returns the texture that replaces `image`, if any. */
export type CustomPass = (frame: {
  graph: GraphBuilder;
  /** The picture so far: rgba8unorm, sRGB values, premultiplied alpha. */
  image: TextureHandle;
  /** depth32float, reversed: 0 is the background. */
  depth: TextureHandle;
  /** Of the targets, which hold only a tile of a large still. */
  width: number;
  height: number;
  camera: PlacedCamera;
  /** A uniform buffer, the same in every frame, and the WGSL of the struct `FrameUniforms` that it holds. */
  uniforms: { buffer: GPUBuffer; wgsl: string };
}) => TextureHandle | undefined;
