import type { Material } from './schema/material.ts';

export type Vec3 = [number, number, number];

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

/** RGBA rows from the top, with straight alpha. Bytes are as the file had them; floats are linear light. */
export interface Image<Data = Uint8Array | Float32Array> {
  width: number;
  height: number;
  data: Data;
}

/** Indexed triangles, counter-clockwise from outside. The renderer caches by identity: replace a mesh, never edit it. */
export interface Mesh {
  positions: Float32Array;
  indices: Uint32Array;
  /** Unit length. Made by crease angle where absent. */
  normals?: Float32Array;
  /** Degrees. Set when `normals` were made by crease angle, so that a scene with a smaller angle makes them again. */
  creaseAngle?: number;
  /** (0, 0) is the image's top left corner. */
  uvs?: Float32Array;
  uvs1?: Float32Array;
  /** Linear RGBA. */
  colors?: Float32Array;
  /** Indices into the skin's joints: the same number for each vertex, a multiple of four. */
  joints?: Uint16Array;
  /** One for each entry of `joints`. A vertex's weights sum to 1. */
  weights?: Float32Array;
  /** Offsets from `positions` and `normals`. */
  morphs?: { positions: Float32Array; normals?: Float32Array }[];
}

export interface ModelNode {
  name?: string;
  /** Index of an earlier node. */
  parent?: number;
  translation?: Vec3;
  /** Unit quaternion: x, y, z, w. */
  rotation?: [number, number, number, number];
  scale?: Vec3;
  /** `material` is a key of the model's `materials`. The parts of one node share one identity. */
  parts?: { mesh: Mesh; material?: string }[];
  /** 16 numbers an instance, column-major, applied before the node's transform. Each has its own identity. */
  instances?: Float32Array;
  /** Index into the model's `skins`. */
  skin?: number;
  morphWeights?: number[];
}

export interface Animation {
  name: string;
  /** Seconds. */
  duration: number;
  channels: {
    node: number;
    path: 'translation' | 'rotation' | 'scale' | 'weights';
    interpolation: 'step' | 'linear' | 'cubic';
    times: Float32Array;
    /** With `cubic`: in-tangent, value and out-tangent for each key. */
    values: Float32Array;
  }[];
}

/** What a loader makes of one file. Plain data, so it can pass between threads. */
export interface Model {
  nodes: ModelNode[];
  /** A texture's `file` is a key of `images`. */
  materials?: Record<string, Material>;
  images?: Record<string, Image>;
  /** `joints` are node indices; `inverseBind` has 16 numbers for each. */
  skins?: { joints: number[]; inverseBind: Float32Array }[];
  animations?: Animation[];
  /** Each looks down its node's −z, with +y up. */
  cameras?: { name: string; node: number; fov?: number; orthoHeight?: number }[];
  /** Each shines down its node's −z. Units are the scene file's. */
  lights?: {
    node: number;
    type: 'directional' | 'point' | 'spot';
    color: Vec3;
    intensity: number;
    attenuation?: Vec3;
    range?: number;
    innerAngle?: number;
    outerAngle?: number;
  }[];
}

/** The contents of the files that a scene names, each under the `file` text that names it. */
export interface Assets {
  models?: Record<string, Model>;
  images?: Record<string, Image>;
  /** Shader sources. */
  texts?: Record<string, string>;
}
