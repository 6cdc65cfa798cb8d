// The rows that the tree of parts lists.
import { ancestry, type PartNode, type PartTree } from '../state/part-tree.ts';

export interface Row {
  node: PartNode;
  /** Undefined for a part with nothing under it. */
  expanded?: boolean;
  /** Among the listed rows that have its parent, from 1. */
  position: number;
  siblings: { count: number };
}

/** Those whose names hold every word of the query. Undefined for a query of no words. */
export function search({ nodes }: PartTree, query: string): PartNode[] | undefined {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (!words.length) return undefined;
  return nodes.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
}

/** The parts that hold the matches, and so are open while searching. */
export function holdersOf(matches: PartNode[]): Set<PartNode> {
  const holders = new Set<PartNode>();
  for (const match of matches) {
    for (let node = match.parent; node && !holders.has(node); node = node.parent) holders.add(node);
  }
  return holders;
}

/** With `matches`, only they, what holds them, and what is under them. */
export function listRows({ nodes }: PartTree, isExpanded: (node: PartNode) => boolean, matches?: PartNode[]): Row[] {
  const [found, holders] = [new Set(matches), holdersOf(matches ?? [])];
  const groups = new Map<PartNode | undefined, Row['siblings']>();
  const rows: Row[] = [];
  for (let index = 0; index < nodes.length; ) {
    const node = nodes[index];
    const listed = !matches || holders.has(node) || ancestry(node).some((one) => found.has(one));
    const expanded = node.children.length ? isExpanded(node) : undefined;
    if (listed) {
      const siblings = groups.get(node.parent) ?? { count: 0 };
      groups.set(node.parent, siblings);
      rows.push({ node, expanded, position: ++siblings.count, siblings });
    }
    index = listed && expanded ? index + 1 : node.end;
  }
  return rows;
}
