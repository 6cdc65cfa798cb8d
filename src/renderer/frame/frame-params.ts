import type { Region } from '../../gpu/readback.ts';
import type { Accumulator } from '../output/accumulator.ts';
import type { Request } from './request.ts';

/** The part of a request that one frame draws. */
export interface FrameParams {
  request: Request;
  region: Region;
  /** For one of a picture's samples. Frames that go on find the shadows and the deformed meshes as the last left them. */
  series?: { accumulator: Accumulator; sample: number; goesOn: boolean };
  /** Whether a user's pass may draw where the geometry cannot reach. */
  everywhere?: boolean;
  /** Frames of a scene that give the same text here, and ask for the same picture, share one wiring of the graph. */
  wiring?: string;
  /** The texture that the output is, if the wiring imports one. */
  target?: GPUTexture;
  timed?: boolean;
  /** Compiles what a frame with such lines could need, and submits nothing. */
  rehearse?: 'thin' | 'wide';
}
