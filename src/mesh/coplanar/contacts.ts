// Where a scene's faces lie on each other.
import { type Bounds, diagonalOf, emptyBounds, grown, include, overlap } from '../../math/bounds.ts';
import { overlappingPairs } from '../../math/box-pairs.ts';
import { memo } from '../../util/cache.ts';
import { flatContacts, NEAR } from './flat-contacts.ts';
import { twinContacts } from './twin-contacts.ts';
import type { Contact, Surface } from './types.ts';

/** A mesh of more triangles is a scan, and is not searched for faces of its own that overlap. */
const MOST_TRIANGLES = 1e6;
/** No more changed surfaces than this are each compared with all the rest. More are sorted by place first. */
const FEW = 16;

const fightsItself = ({ varies, mesh }: Surface) => varies && mesh.indices.length <= 3 * MOST_TRIANGLES;

/** With `changed`, only the contacts that one of those takes part in. */
export function findContacts<Owner extends Surface>(surfaces: Owner[], changed?: ReadonlySet<Owner>): Contact<Owner>[] {
  const isNew = (surface: Owner) => !changed || changed.has(surface);
  const wanted = (a: Owner, b: Owner) => (isNew(a) || isNew(b)) && (a !== b || fightsItself(a));
  const boxes = surfaces.map(({ bounds }) => grown(bounds, NEAR * diagonalOf(bounds)));
  /** For each surface that touches any: the box of those that it touches. */
  const regions = new Map<Owner, Bounds>();
  const meet = (i: number, j: number) => {
    if (!wanted(surfaces[i], surfaces[j])) return;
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
