import type { PlacedCamera } from '../scene/camera.ts';
import type { Image } from '../scene/model.ts';
import type { Camera } from '../scene/schema/scene.ts';
import type { PaperName, UnitName } from './names.ts';

/**
 * A `silhouette` has a step in depth beside it; a `border` is the edge of an open surface; `object` and `material` part
 * two of those; a `wire` is a model's own line; a `section` outlines a cut. A sheet adds `dimension` and `frame`.
 */
export type StrokeKind =
  | 'silhouette'
  | 'border'
  | 'object'
  | 'crease'
  | 'valley'
  | 'material'
  | 'wire'
  | 'section'
  | 'hatch'
  | 'dimension'
  | 'frame';

/** One movement of a pen. Lengths are in pixels, from the picture's top left corner. */
export interface Stroke {
  kind: StrokeKind;
  /** Whether it is behind a surface. */
  hidden: boolean;
  /** Index into the drawing's `parts`. A sheet's own lines have none. */
  part?: number;
  /** `#rrggbb`. */
  color: string;
  width: number;
  /** The lengths of a dash and a gap. */
  dash?: [number, number];
  /** A closed stroke ends at its first point. */
  closed: boolean;
  /** The line as a polyline: x, y, x, y and so on. */
  points: number[];
  /** The same with curves fitted: the start, then `[x, y]` for each line and six numbers for each cubic Bézier. */
  path: number[][];
}

/** The face that a section leaves on one part. No two overlap. */
export interface Cut {
  part: number;
  /** Closed polygons, as x, y, x, y and so on, to be filled by the even-odd rule. */
  outlines: number[][];
}

/** What has an identity of its own: an object, a node of its model, or an instance of that. */
export interface DrawingPart {
  /** Index into the scene's `objects`. */
  object: number;
  /** The part of the object's model, as `pick` names it. */
  node?: string;
  /** For people: the object's name or file, and the node's. */
  name: string;
}

export interface Label {
  text: string;
  /** A point of the baseline. */
  x: number;
  y: number;
  /** The font's size. */
  size: number;
  anchor: 'start' | 'middle';
  /** Whether it reads from the bottom up. */
  upright: boolean;
  layer: 'dimension' | 'frame';
}

/** Plain data, so it can pass between threads. */
export interface Drawing {
  /** Pixels. */
  width: number;
  height: number;
  /** Those of one kind and visibility come together, in an order that keeps a pen's travel short. */
  strokes: Stroke[];
  cuts: Cut[];
  labels: Label[];
  parts: DrawingPart[];
  /** In an orthographic view: the length in the scene that a pixel stands for. */
  unitsPerPixel?: number;
  /** The unit of the scene's lengths, where it is known. */
  unit?: UnitName;
  /** On a sheet: the paper's width and height in millimetres, and the scale, such as "1:2". */
  sheet?: { size: [number, number]; scale: string };
}

export interface DrawingProgress {
  /** The first three are the work for a model, and the last two for a view. */
  stage: 'edges' | 'section' | 'seams' | 'visibility' | 'strokes';
  /** From 0 to 1, over the whole call. */
  fraction: number;
}

export interface TaskOptions {
  onProgress?(progress: DrawingProgress): void;
  /** Stops the work between steps, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface ViewOptions extends TaskOptions {
  /** Pixels. By default the scene's `size`, or else 1024. */
  width?: number;
  height?: number;
  /** By default, the scene's own. */
  camera?: Camera;
  /** Seconds. A time other than the last one repeats the work for the model. */
  time?: number;
  /** The unit of the scene's lengths. By default, the one that its models' files give. */
  unit?: UnitName;
}

export interface SheetOptions extends TaskOptions, Pick<ViewOptions, 'time' | 'unit'> {
  /** By default A4. */
  paper?: PaperName;
  /** Where the views stand: by default `third` on Letter, and `first` on the others. */
  angle?: 'first' | 'third';
  /** Lengths on paper over true lengths. By default, the largest of 1, 2 and 5 times a power of ten that fits. */
  scale?: number;
  /** For the title block. By default, the name of a lone object. */
  title?: string;
}

export interface Drafter {
  /** Every instance counted. */
  readonly triangles: number;
  /** Seconds: the longest clip in play, or 0. */
  readonly duration: number;
  /** The lines of the picture that a renderer gives for the same size and camera. */
  draw(options?: ViewOptions): Promise<Drawing>;
  /** Front, top, side and isometric views at one scale, with the overall dimensions and a title block. */
  drawSheet(options?: SheetOptions): Promise<Drawing>;
  /** Where `camera`, or else the scene's own, stands for a picture of this width over height. */
  placeCamera(aspect: number, camera?: Camera): PlacedCamera;
}

export interface WriteOptions {
  /** A picture to lay under the lines, stretched to the drawing: a renderer's `shaded` view. */
  image?: Image<Uint8Array>;
}
