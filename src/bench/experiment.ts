import type { Kernel, Timings } from '../renderer/types.ts';
import type { PipelineName } from '../scene/names.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Claim, Result } from './types.ts';

/** One way of drawing an experiment's scene. */
export interface Variant {
  /** Unique within its experiment. */
  name: string;
  pipeline: PipelineName;
  kernel?: Kernel;
  /** Stands in for the experiment's scene. */
  scene?: Scene;
  /** Frames that count as one sample, for a load of known size. */
  repeat?: number;
  /** The variant that this one is compared with. By default, the first. */
  baseline?: string;
}

/** Variants that are measured together, in turn. */
export interface Experiment extends Size {
  /** Unique within its suite. */
  name: string;
  scene: Scene;
  variants: Variant[];
  /** Draws the viewer's frame. */
  smooth?: boolean;
  sweep?: Result['sweep'];
}

/** One wait for the queue, as it happened. Milliseconds; `startMs` is on `performance.now`. */
export interface Span {
  startMs: number;
  cpuMs: number;
  wallMs: number;
  /** Null unless they are possible. */
  timings: Timings | null;
}

/** One frame's times, in milliseconds. */
export interface Sample {
  /** NaN where there is no valid timestamp. */
  gpuMs: number;
  wallMs: number;
  cpuMs: number;
  /** Empty where `gpuMs` is NaN. */
  passes: { name: string; ms: number }[];
  spans?: Span[];
}

/** What one variant gave. The samples of an experiment's variants line up, round by round. */
export interface Series {
  variant: Variant;
  triangles: number;
  filter: string;
  lineWidth?: number;
  simplified?: boolean;
  occlusionCulled?: boolean;
  targets: Result['targets'];
  samples: Sample[];
}

export interface Measurement {
  experiment: Experiment;
  series: Series[];
  thumbnail?: string;
  framesPerSample?: number;
}

export interface Size {
  width: number;
  height: number;
}

/** What the caller chose, in place of the suite's own. */
export interface Choices {
  subject?: { name: string; scene: Scene };
  /** The subject's scene with its own lines, where `subject` has had them thinned. */
  ownScene?: Scene;
  size?: Size;
  /** For a suite that has no size of its own: `size`, or else one that suits the adapter. */
  suiteSize: Size;
  pipelines?: readonly PipelineName[];
}

export interface Suite {
  experiments: Experiment[];
  /** The time to give each experiment, if the caller names no number of frames. */
  secondsEach: number;
  warnings?: string[];
  /** Sets what was expected beside what was measured, which may be only a part. */
  judge?(measurements: Measurement[], clockStepMs: number): Claim[];
  /** Words the report's verdict, given the usual one. */
  conclude?(verdict: string, claims: Claim[]): string;
}
