// Where a scene's faces lie on each other.
import { type Bounds, diagonalOf, emptyBounds, grown, include, overlap } from '../../math/bounds.ts';
import { overlappingPairs } from '../../math/box-pairs.ts';
import { memo } from '../../util/cache.ts';
import { flatContacts, NEAR } from './flat-contacts.ts';
import { twinContacts } from './twin-contacts.ts';
import type { Contact, Surface } from './types.ts';

/** No more changed surfaces than this are each compared with all the rest. More are sorted by place first. */
const FEW = 16;

/** Solids that only touch, as bricks do, hide each other's faces there. */
function onlyTouch(a: Surface, b: Surface): boolean {
  if (!a.closed || !b.closed) return false;
  const [p, q] = [a.bounds, b.bounds];
  const margin = 1e-5 * (p.max[0] - p.min[0] + p.max[1] - p.min[1] + p.max[2] - p.min[2]);
  for (let axis = 0; axis < 3; axis++)
    if (p.min[axis] > q.max[axis] - margin || q.min[axis] > p.max[axis] - margin) return true;
  return false;
}

/** With `changed`, only the contacts that one of those takes part in. */
export function findContacts<Owner extends Surface>(surfaces: Owner[], changed?: ReadonlySet<Owner>): Contact<Owner>[] {
  const isNew = (surface: Owner) => !changed || changed.has(surface);
  const wanted = (a: Owner, b: Owner) => (isNew(a) || isNew(b)) && (a !== b || a.varies);
  const boxes = surfaces.map(({ bounds }) => grown(bounds, NEAR * diagonalOf(bounds)));
  /** For each surface that touches any: the box of those that it touches. */
  const regions = new Map<Owner, Bounds>();
  const meet = (i: number, j: number) => {
    if (!wanted(surfaces[i], surfaces[j]) || (i !== j && onlyTouch(surfaces[i], surfaces[j]))) return;
    include(memo(regions, surfaces[i], emptyBounds), boxes[j]);
    include(memo(regions, surfaces[j], emptyBounds), boxes[i]);
  };
  const few = changed && changed.size <= FEW;
  if (!few) overlappingPairs(boxes, meet);
  surfaces.forEach((surface, i) => {
    if (!isNew(surface)) return;
    meet(i, i);
    for (let j = 0; few && j < boxes.length; j++) if (overlap(boxes[i], boxes[j])) meet(i, j);
  });
  return [...flatContacts(regions, wanted), ...twinContacts([...regions.keys()], wanted)];
}
