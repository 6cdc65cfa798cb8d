import type { Animation } from '../animation/clip.ts';
import type { Vec3 } from '../math/vector.ts';
import type { Mesh, WireMesh } from '../mesh/mesh.ts';
import type { Material } from './schema/material.ts';

/** RGBA rows from the top, with straight alpha. Bytes are as the file had them; floats are linear light. */
export interface Image<Data = Uint8Array | Float32Array> {
  width: number;
  height: number;
  data: Data;
}

export interface MeshUse<Kind extends Mesh = Mesh> {
  mesh: Kind;
  /** A key of the model's `materials`. */
  material?: string;
  /** By the index of one of the model's `variants`: the material that then takes its place. */
  variants?: Record<number, string>;
}

export interface ModelNode {
  name?: string;
  /** Index of an earlier node. */
  parent?: number;
  translation?: Vec3;
  /** Unit quaternion: x, y, z, w. */
  rotation?: [number, number, number, number];
  scale?: Vec3;
  /** The parts of one node share one identity. */
  parts?: MeshUse[];
  /** Its points and lines. They share the identity of its parts. */
  wires?: MeshUse<WireMesh>[];
  /** 16 numbers an instance, column-major, applied before the node's transform. Each has its own identity. */
  instances?: Float32Array;
  /** Index into the model's `skins`. */
  skin?: number;
  morphWeights?: number[];
}

/** What a loader makes of one file. Plain data, so it can pass between threads. */
export interface Model {
  nodes: ModelNode[];
  /** How many metres one of its units is, where the file says. */
  unit?: number;
  /** The turn, as a unit quaternion, that stands it upright and makes it face +z. An object's `up` takes its place. */
  orientation?: [number, number, number, number];
  /** A texture's `file` is a key of `images`. */
  materials?: Record<string, Material>;
  images?: Record<string, Image>;
  /** Other choices of materials, such as the colours that a product comes in. */
  variants?: { name: string }[];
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
