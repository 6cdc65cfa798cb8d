import type { AdapterSummary, Kernel } from '../renderer/types.ts';
import type { PipelineName } from '../scene/names.ts';
import type { Scene } from '../scene/schema/scene.ts';

export const suiteNames = ['quick', 'scaling', 'filters', 'kernels', 'paper', 'calibration'] as const;
export type SuiteName = (typeof suiteNames)[number];

export const MOST_FRAMES = 100_000;
/** The percentage by which a result may slow before it is a regression. */
export const DEFAULT_THRESHOLD = 10;

export interface BenchmarkOptions {
  /** Draw nothing else on it while the benchmark runs. Without `timestamp-query`, the wall clock is used. */
  device: GPUDevice;
  /** By default `quick`, unless there is a `scene`. */
  suite?: SuiteName;
  /** Measured as given. With a `suite`, it stands in for the suite's own scenes. */
  scene?: Scene;
  /** What the report calls `scene`. */
  name?: string;
  /** Measures `scene` with 1 px lines, so that an opaque one with no shadows has only its pipeline's passes. */
  thinLines?: boolean;
  /** With no `suite`: measures `scene` as the viewer draws it, smoothed into a canvas's format. */
  smooth?: boolean;
  /** Pixels. By default the scene's `size`, or the suite's, or else 1280×720. */
  width?: number;
  height?: number;
  /** The first is the baseline. A name may come twice, to compare a pipeline with itself. */
  pipelines?: readonly PipelineName[];
  /** Measured frames for each result. By default, as many as fit the suite's time. */
  frames?: number;
  /** Adds `trace` to the report. */
  trace?: boolean;
  /** Ends the run early. The report then holds the results so far, and is `partial`. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Progress {
  /** Of the whole run, from 0 to 1. */
  fraction: number;
  /** The scene that is being measured. */
  scene: string;
}

/** Milliseconds. */
export interface Stats {
  median: number;
  p95: number;
  /** Of the median. With fewer than six samples, their range. */
  ci95: [number, number];
  /** Only on a rounded clock, where a median is a whole number of steps. It leaves stalls out. */
  mean?: number;
  meanCi95?: [number, number];
  /** In the order measured. */
  samples: number[];
}

/** One way of drawing one scene. */
export interface Result {
  scene: string;
  /** Tells the results of one scene apart: the pipeline's name, with whatever else differs. */
  variant: string;
  triangles: number;
  width: number;
  height: number;
  pipeline: string;
  /** "none" if the scene has no lines. */
  filter: string;
  /** Pixels: the widest of the scene's own lines, or 0 for none. Reports of release 1.0.0 lack it. */
  lineWidth?: number;
  /** True for the viewer's frame. */
  smooth?: boolean;
  /** Present where the viewer's frame drew fewer than `triangles`: by levels of detail, or by occlusion culling. */
  simplified?: boolean;
  occlusionCulled?: boolean;
  kernel?: Kernel;
  /** Where the scene stands in a series of scenes that differ in one quantity. */
  sweep?: { name: string; axis: string; value: number };
  /** The samples taken. */
  frames: number;
  /** Where the wall clock cannot time one frame: each sample is the mean of this many. */
  framesPerSample?: number;
  /** Frames whose timestamps were impossible, and are not in `gpuMs`. */
  dropped: number;
  /** From the first pass's start to the last pass's end. Null with the wall clock. */
  gpuMs: Stats | null;
  /** From the start of encoding until the queue is idle. */
  wallMs: Stats;
  /** The time for which `render` blocks. */
  cpuMs: Stats;
  passes: { name: string; ms: Stats }[];
  /** The render targets of a frame, the output included. */
  targets: { name: string; format: string; bytes: number }[];
}

/** One time over another. */
export interface Ratio {
  /** Below 1, the variant takes less time than the baseline. */
  ratio: number;
  /** Null if there were too few frames. */
  ci95: [number, number] | null;
  verdict: 'faster' | 'slower' | 'no clear difference';
}

/** Two variants of one scene, paired round by round. */
export interface Comparison extends Ratio {
  scene: string;
  variant: string;
  baseline: string;
  metric: 'gpuMs' | 'wallMs';
}

/** What was expected, beside what was measured. */
export interface Claim {
  claim: string;
  measured: string;
  verdict: 'agrees' | 'partly agrees' | 'disagrees' | 'unclear';
}

/** The contents of report.json. */
export interface Report {
  version: 1;
  /** ISO 8601. */
  date: string;
  /** Null for a single scene. */
  suite: string | null;
  adapter: AdapterSummary;
  clock: 'timestamp-query' | 'wall';
  /** The step to which the clock was found to be rounded, or null. */
  clockStepMs: number | null;
  /** True if the run ended early. The first warning says why. */
  partial: boolean;
  warnings: string[];
  /** The finding, in a sentence or two. */
  verdict: string;
  results: Result[];
  comparisons: Comparison[];
  claims: Claim[];
  /** `image` is a PNG data URI. */
  thumbnails: { scene: string; image: string }[];
  /** If it was asked for: the contents of trace.json, in the Trace Event format. It is no part of report.json. */
  trace?: { displayTimeUnit: 'ms'; traceEvents: object[] };
}

/** How a later report differs from an earlier one. */
export interface ReportChanges {
  /** One for each result that both have. `ratio` is after over before. */
  changes: (Ratio & {
    scene: string;
    variant: string;
    metric: 'gpuMs' | 'wallMs';
    beforeMs: number;
    afterMs: number;
    /** Clearly slower, and by more than the threshold. */
    regression: boolean;
  })[];
  /** What makes the two hard to compare: another adapter, a partial run, results that only one has. */
  warnings: string[];
}
