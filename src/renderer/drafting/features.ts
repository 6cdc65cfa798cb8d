// Sections, hidden lines and a model's own lines, as the frame's steps see them.
// Their code is loaded only for a scene that has them.
import type { DraftingPasses } from '../../../passes/common/context.ts';
import type { StructValues } from '../../gpu/struct.ts';
import type { View } from '../culling/view.ts';
import type { PosedScene } from '../gpu-scene/gpu-scene.ts';
import type { ResolvedScene } from '../gpu-scene/resolve-scene.ts';
import { shadingOf } from '../materials/shading.ts';

/** It is the same object for as long as its contents hold, and is uploaded once. */
export interface DraftingGeometry {
  vertices: Float32Array;
  indices?: Uint32Array;
  /** How many vertices to draw. */
  count: number;
}

export interface DraftingFeature extends DraftingPasses {
  /** Whether only the views that have lines show it. */
  ink: boolean;
  /** Its slow work, for `setScene`. */
  prepare?(resolved: ResolvedScene): Promise<void>;
  /** Its part of culling. `view` is of the whole image, so that tiles and samples share the result. */
  geometry?(scene: PosedScene, view: View, live: boolean): DraftingGeometry | undefined;
  /** Its part of the `Frame` struct. */
  uniforms?(resolved: ResolvedScene, imageHeight: number): StructValues;
  /** How many pixels past the visible lines its ink may lie. */
  margin?(resolved: ResolvedScene, imageHeight: number, pixelSize: number): number;
}

/** In the order of drawing. */
export async function loadDrafting(resolved: ResolvedScene): Promise<DraftingFeature[]> {
  const { section } = resolved.scene;
  const [cut, dashed, wires] = await Promise.all([
    section && import('./section.ts'),
    resolved.lines.hidden && import('./hidden-lines.ts'),
    shadingOf(resolved).wires && import('../../../passes/lines/wires.ts'),
  ]);
  return [
    ...(cut ? [cut.caps] : []),
    ...(cut && section?.hatch !== false ? [cut.hatching] : []),
    ...(dashed ? [dashed.hiddenLines] : []),
    ...(wires ? [{ name: 'wires', ink: true, addPasses: wires.addWires }] : []),
  ];
}
