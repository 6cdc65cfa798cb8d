import { subtreesOf } from '../animation/hierarchy.ts';
import { type Bounds, emptyBounds, include, isEmpty } from '../math/bounds.ts';
import { isWire } from '../mesh/wires.ts';
import { InkpassError } from '../util/errors.ts';
import type { FlatScene, Primitive } from './flatten.ts';
import { findPart } from './parts.ts';
import { ScenePose } from './scene-pose.ts';

function shownOf(flat: FlatScene, object: number | undefined, part: string | undefined): Primitive[] {
  if (object === undefined && part === undefined) return flat.shown;
  const index = object ?? 0;
  const placement = flat.placements[index];
  if (!placement) throw new InkpassError(`measure: there is no object ${index}`);
  const { model } = placement;
  const root = part === undefined ? undefined : findPart(placement.object, model, part, 'measure');
  const nodes = root === undefined ? undefined : new Set(subtreesOf(model, [root]));
  return flat.shown.filter((one) => one.placement.index === index && (!nodes || nodes.has(one.node)));
}

/** Of the whole scene, one object, or one of its parts. Null if none of that is shown. */
export function measureVisible(
  flat: FlatScene,
  time: number | undefined,
  object?: number,
  part?: string,
): { triangles: number; bounds: Bounds } | null {
  const pose = new ScenePose(flat, time);
  const bounds = emptyBounds();
  let triangles = 0;
  for (const primitive of shownOf(flat, object, part)) {
    include(bounds, pose.bounds(primitive));
    if (!isWire(primitive.mesh)) triangles += (primitive.count * primitive.mesh.indices.length) / 3;
  }
  return isEmpty(bounds) ? null : { triangles, bounds };
}
