import type { StructValues } from '../../gpu/struct.ts';
import type { DraftingGeometry } from '../drafting/features.ts';
import type { FrameParams } from '../frame/frame-params.ts';
import { draftingOf } from '../frame/line-plan.ts';
import type { PosedScene } from '../gpu-scene/gpu-scene.ts';
import { createView } from './view.ts';

export interface DraftingLists {
  /** It has a key for each of the scene's features, whether or not this frame draws it. */
  geometry: Map<string, DraftingGeometry | undefined>;
  /** Their part of the `Frame` struct. */
  uniforms: StructValues;
}

/** The caps and the hidden lines that a frame draws. */
export function cullDrafting(scene: PosedScene, { request, picks, live = false }: FrameParams): DraftingLists {
  const { resolved, camera, size } = request;
  const lists: DraftingLists = { geometry: new Map(), uniforms: scene.section ? { section: scene.section } : {} };
  if (!resolved.drafting.length) return lists;
  const whole = createView(camera, scene.table, size, { x: 0, y: 0, width: size[0], height: size[1] });
  const drawn = draftingOf(resolved, picks ? 'ids' : request.view);
  for (const feature of resolved.drafting) {
    lists.geometry.set(feature.name, drawn.includes(feature) ? feature.geometry?.(scene, whole, live) : undefined);
    Object.assign(lists.uniforms, feature.uniforms?.(resolved, size[1]));
  }
  return lists;
}
