import { type Signal, signal } from '@preact/signals';
import type { Camera, Scene, Vec3 } from 'inkpass';
import type { PartRef } from './part-tree.ts';
import type { Change } from './paths.ts';

export interface Selection extends PartRef {
  /** For a click in the picture: the file's own material there, and the place. */
  materialName?: string;
  point?: PosedPoint;
}

/** In world space. It holds only while the parts stand as `poseKey` said when it was picked. */
export interface PosedPoint {
  position: Vec3;
  poseKey: string;
}

/** It has one point until the second is picked. */
export type Measurement = readonly PosedPoint[];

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
  /** The `materialKey` of one that was chosen from the list. With none, the selected part's own is edited. */
  material: Signal<string | undefined>;
  measurements: Signal<readonly Measurement[]>;
  comparison: Signal<Comparison | undefined>;
}

/** What was opened. */
export interface Source {
  name: string;
  /** A `served` one comes from `inkpass view`. */
  kind: 'built-in' | 'local' | 'served';
  /** Under which a `local` one's files are stored. */
  filesId?: string;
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
  material: signal(),
  measurements: signal([]),
  comparison: signal(),
});
