// Which face wins where several lie in one plane, as a layer for each side of each: the higher layer is drawn nearer.
import { memo } from '../../util/cache.ts';
import type { Contact, Face, Surface } from './types.ts';

/** Each layer moves a face by a fraction of a pixel, and this many stay within about one. */
export const TOP_LAYER = 6;
/** Areas that differ by less than this factor are equal. */
const EQUAL = 1.02;

/** One side of a face that has to be raised. */
export interface RaisedFace<Owner extends Surface> {
  face: Face<Owner>;
  back: boolean;
  /** From 1. */
  layer: number;
}

interface Node<Owner extends Surface> extends RaisedFace<Owner> {
  below: Node<Owner>[];
  above: Node<Owner>[];
  /** How many of `below` have no layer yet. */
  waiting: number;
}

/** The inside of a solid is not seen, unless it is a room: then smaller sheets hang on its walls. */
const shows = ({ surface, area, triangles }: Face, back: boolean, other: Face) =>
  !back ||
  (surface.doubleSided && (!surface.closed || (triangles && !other.surface.closed && area > EQUAL * other.area)));

/** The smaller wins, as a label does on its box; and of equals, the later. */
function outranks(a: Face, b: Face): boolean {
  if (a.area > EQUAL * b.area || b.area > EQUAL * a.area) return a.area < b.area;
  return (a.surface.order - b.surface.order || (a.triangles?.[0] ?? 0) - (b.triangles?.[0] ?? 0)) > 0;
}

/** Whether `b` wins, seen from the back of `a` or from its front. */
function secondWins({ a, b, opposite, side }: Contact, back: boolean): boolean {
  if (side) return side > 0 !== back;
  if (!opposite) return outranks(b, a);
  // A face that looks at the eye wins over the back of another, so that each side of a wall has its own material.
  // On a solid, though, a smaller sheet whose front looks inward can only be a label that is wound the wrong way.
  const [facing, turned] = back ? [b, a] : [a, b];
  const isLabel = facing.surface.closed && facing.triangles && facing.area > EQUAL * turned.area;
  return isLabel ? !back : back;
}

export function layerFaces<Owner extends Surface>(contacts: Contact<Owner>[]): RaisedFace<Owner>[] {
  const nodes: Node<Owner>[] = [];
  const known = new Map<Owner, Map<unknown, Node<Owner>[]>>();
  const nodeOf = (face: Face<Owner>, back: boolean) => {
    const sides = memo(
      memo(known, face.surface, () => new Map()),
      face.triangles,
      () => [],
    );
    sides[Number(back)] ??= nodes[nodes.push({ face, back, layer: -1, below: [], above: [], waiting: 0 }) - 1];
    return sides[Number(back)] as Node<Owner>;
  };
  for (const contact of contacts) {
    for (const back of [false, true]) {
      const { a, b, opposite } = contact;
      if (!shows(a, back, b) || !shows(b, back !== opposite, a)) continue;
      const pair = [nodeOf(a, back), nodeOf(b, back !== opposite)];
      const [lower, upper] = secondWins(contact, back) ? pair : pair.reverse();
      lower.above.push(upper);
      upper.below.push(lower);
      upper.waiting++;
    }
  }

  // From the bottom up. Whatever is left over lies in a cycle, and is taken as it comes.
  const queue = nodes.filter(({ waiting }) => !waiting);
  for (let at = 0, spare = 0; at < queue.length || spare < nodes.length; ) {
    const node = at < queue.length ? queue[at++] : nodes[spare++];
    if (node.layer >= 0) continue;
    node.layer = node.below.reduce((top, { layer }) => Math.max(top, layer), -1) + 1;
    if (node.layer > TOP_LAYER) {
      // A long row of blocks, each over the last, runs out of layers. Any free one still keeps each face whole.
      const taken = new Set([...node.below, ...node.above].map(({ layer }) => layer));
      for (node.layer = 0; node.layer < TOP_LAYER && taken.has(node.layer); ) node.layer++;
    }
    for (const upper of node.above) if (!--upper.waiting) queue.push(upper);
  }
  return nodes.filter(({ layer }) => layer > 0);
}
