import type { Vec3 } from '../../src/math/vector.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import type { Timings } from '../../src/renderer/types.ts';
import type { Image } from '../../src/scene/model.ts';

export interface Placement {
  position: Vec3;
  /** Degrees about x, then y, then z. */
  rotation: Vec3;
  scale: number;
}

export interface PeerModel {
  /** With normals. */
  mesh: Mesh;
  maps?: Partial<Record<'colorMap' | 'normalMap' | 'emissiveMap', Image>>;
}

/** What every contestant draws. The camera looks at the origin, with y up. Back faces are culled. */
export interface PeerScene extends PeerModel {
  name: string;
  /** The file that the mesh came from, if any. */
  model?: string;
  width: number;
  height: number;
  eye: Vec3;
  /** Everything lies within this distance of the origin. */
  radius: number;
  placements: Placement[];
  /** The frame that a page draws: default lines, smoothed, into a texture such as a canvas gives. */
  live?: boolean;
}

export const FOV = 30;
export const COLOR = '#e8743b';
export const LIGHT_DIRECTION: Vec3 = [-0.5, -0.6, -0.8];

export interface Contestant {
  /** Encodes and submits one whole frame. */
  draw(eye: Vec3): void;
  move?(placement: number, position: Vec3): void;
  /** Resolves once it has done what it prepares in the background. */
  settle?(eye: Vec3): Promise<void>;
  /** Draws a frame with timestamp queries. */
  profile?(eye: Vec3): Promise<Timings | null>;
  /** What `draw` fills: 8 bits a channel, or depth32float. */
  output: GPUTexture;
  dispose(): void | Promise<void>;
}

export type Entrant = (device: GPUDevice, scene: PeerScene) => Promise<Contestant>;

/** Stands in for a canvas's texture. */
export const createOutput = (device: GPUDevice, { width, height }: PeerScene, usage = 0) =>
  device.createTexture({
    label: 'output',
    size: [width, height],
    format: 'rgba8unorm',
    usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC | usage,
  });
