import type { Region } from '../../gpu/readback.ts';
import type { Accumulation } from '../output/accumulator.ts';
import type { CustomPass } from '../types.ts';
import type { Request } from './request.ts';

/** The part of a request that one frame draws, and where it goes. */
export interface FrameParams {
  request: Request;
  region: Region;
  /** For one of a picture's samples. */
  accumulation?: Accumulation;
  /** Whether the last frame left the shadow maps and the deformed meshes as this one needs them. */
  reusesShadows?: boolean;
  customPasses?: CustomPass[];
  target?: GPUTexture;
  smooth?: boolean;
  /** One of a run of frames, which may leave out what would not show: by levels of detail, and by occlusion. */
  live?: boolean;
  /** Gives a `Picked` struct for a region of one pixel, in place of an image. */
  picks?: boolean;
  /** Leaves blended surfaces at their true depth, where they may fight with a face that they lie on. */
  unbiased?: boolean;
  timed?: boolean;
}
