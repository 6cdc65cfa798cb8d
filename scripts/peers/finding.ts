import type { Kernel } from '../../src/renderer/types.ts';
import type { PipelineName } from '../../src/scene/names.ts';

/** One way for inkpass to draw. */
export interface Variant {
  name: string;
  pipeline: PipelineName;
  kernel?: Kernel;
}

export interface Finding {
  name: string;
  pipeline: string;
  measured: string;
  goal?: { text: string; met: boolean };
}

/** A measurement that is not one of the scenes' races. */
export type Figure = (device: GPUDevice, variant: Variant, frames: number) => Promise<Finding[]>;
