import { type Signal, signal } from '@preact/signals';
import type { Camera, Scene, Vec3 } from 'inkpass';
import type { Change } from './paths.ts';

/** One material of one object. */
export interface Selection {
  object: number;
  /** The name of the file's own material. */
  materialName?: string;
  /** Where it was clicked, in world space. */
  position?: Vec3;
}

/** What the right side of a comparison has that the left has not. */
export interface Comparison extends Pick<Scene, 'style' | 'pipeline' | 'view'> {
  mode: 'split' | 'difference';
  filter?: string;
  /** The edits as they stood when the right side was frozen. */
  frozen?: readonly Change[];
}

/** How a scene is being looked at. Undo leaves it alone, and it lasts through a reload of the files. */
export interface Viewpoint {
  /** With none, the scene's own. */
  camera: Signal<Camera | undefined>;
  /** Seconds. With none, the scene's own. */
  time: Signal<number | undefined>;
  selection: Signal<Selection | undefined>;
  comparison: Signal<Comparison | undefined>;
}

/** What was opened. */
export interface Source {
  name: string;
  /** A `served` one comes from `inkpass view`. */
  kind: 'built-in' | 'local' | 'served';
  /** As loaded, before any edit. */
  scene: Scene;
  viewpoint: Viewpoint;
}

/** A source with the user's edits. */
export interface Draft {
  source: Source;
  scene: Scene;
}

export const newViewpoint = (): Viewpoint => ({
  camera: signal(),
  time: signal(),
  selection: signal(),
  comparison: signal(),
});
