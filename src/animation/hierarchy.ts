import type { Vec3 } from '../math/vector.ts';
import { memo } from '../util/cache.ts';

export interface TransformNode {
  /** Index of an earlier node. */
  parent?: number;
  translation?: Vec3;
  /** Unit quaternion: x, y, z, w. */
  rotation?: [number, number, number, number];
  scale?: Vec3;
  morphWeights?: number[];
}

/** What posing needs of a model. It is cached by identity. */
export interface Hierarchy {
  nodes: TransformNode[];
  /** `joints` are node indices; `inverseBind` has 16 numbers for each. */
  skins?: { joints: number[]; inverseBind: Float32Array }[];
}

const knownChildren = new WeakMap<Hierarchy, number[][]>();

/** For each node. A leaf has no entry. */
function childrenOf(model: Hierarchy): number[][] {
  return memo(knownChildren, model, () => {
    const children: number[][] = [];
    model.nodes.forEach(({ parent }, node) => {
      if (parent === undefined) return;
      children[parent] ??= [];
      children[parent].push(node);
    });
    return children;
  });
}

/** The `roots` and all that is under them, parents first. */
export function subtreesOf(model: Hierarchy, roots: Iterable<number>): number[] {
  const children = childrenOf(model);
  const found = new Set(roots);
  for (const node of found) for (const child of children[node] ?? []) found.add(child);
  return [...found].sort((a, b) => a - b);
}
