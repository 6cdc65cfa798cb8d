import type { Pose } from '../animation/pose.ts';
import type { Placement } from './placement.ts';

const sameNumbers = (a: ArrayLike<number> | undefined, b: ArrayLike<number> | undefined) =>
  a === b || (a !== undefined && b !== undefined && Array.prototype.every.call(a, (value, i) => value === b[i]));

/**
 * The indices into `layout.primitives` of those that have moved, bent, appeared or vanished between two states of one
 * object. Unless the object as a whole has, the time does not grow with the nodes that stay at rest.
 */
export function changedPrimitives(before: Placement, after: Placement, was: Pose, now: Pose): Iterable<number> {
  const { primitives, starts } = after.layout;
  if (before.matrix !== after.matrix || before.object.visible !== after.object.visible) return primitives.keys();
  const changed = new Set<number>();
  const addNode = (node: number) => {
    for (let i = starts[node]; i < starts[node + 1]; i++) changed.add(i);
  };
  const [hid, hides] = [before.parts.hidden, after.parts.hidden];
  if (hid !== hides) for (const node of [...hid, ...hides]) if (hid.has(node) !== hides.has(node)) addNode(node);
  if (was === now) return changed;
  for (const node of new Set([...was.moved, ...now.moved])) {
    if (!sameNumbers(was.world[node], now.world[node]) || was.morphWeights[node] !== now.morphWeights[node])
      addNode(node);
  }
  if (now.jointMatrices.length) for (const [i, { mesh }] of primitives.entries()) if (mesh.joints) changed.add(i);
  return changed;
}
