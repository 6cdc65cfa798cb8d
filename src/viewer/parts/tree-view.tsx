// An ARIA tree that builds only the rows in sight. The focus stays on the tree, which names its active row.
import { ChevronRight, Eye, EyeOff } from 'lucide-preact';
import { useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { ancestry, type PartNode, type PartTree } from '../state/part-tree.ts';
import { select, selectedPart, visibleParts } from '../state/selection.ts';
import { framePart, toggleVisible } from './actions.ts';
import { holdersOf, listRows, type Row } from './rows.ts';

/** CSS pixels. */
const ROW_HEIGHT = matchMedia('(pointer: coarse)').matches ? 36 : 26;
const INDENT = 14;
const DEEPEST_INDENT = 10;
/** Rows that are built beyond each end, so that scrolling shows no gap. */
const OVERSCAN = 8;
/** A tree of up to this many parts starts wholly open. */
const SMALL_TREE = 40;

const selectNode = ({ object, part }: PartNode) => select({ object, part });

/** What the user has opened or closed, for each tree and each search. */
const toggled = new WeakMap<object, Map<PartNode, boolean>>();

function useRows(tree: PartTree, matches: PartNode[] | undefined) {
  const [revision, setRevision] = useState(0);
  const selected = selectedPart.value;
  const own = toggled.get(matches ?? tree) ?? new Map<PartNode, boolean>();
  toggled.set(matches ?? tree, own);
  const revealed = useMemo(() => {
    const holders = selected ? ancestry(selected).slice(1) : [];
    const closed = holders.filter((node) => !own.get(node));
    for (const node of closed) own.set(node, true);
    return closed.length > 0 && selected;
  }, [selected, own]);
  const rows = useMemo(() => {
    const holders = matches && holdersOf(matches);
    // The way down to the first choice is open too.
    const isOnly = (node: PartNode) => (node.parent?.children ?? tree.roots).length === 1;
    const startsOpen = (node: PartNode) => holders?.has(node) ?? (tree.nodes.length <= SMALL_TREE || isOnly(node));
    return listRows(tree, (node) => own.get(node) ?? startsOpen(node), matches);
  }, [tree, matches, revision, revealed]);
  const expand = (node: PartNode, open: boolean) => {
    own.set(node, open);
    setRevision((last) => last + 1);
  };
  return { rows, expand };
}

interface ItemProps {
  id: string;
  row: Row;
  at: number;
  onExpand(node: PartNode, open: boolean): void;
}

function TreeItem({ id, row: { node, expanded, position, siblings }, at, onExpand }: ItemProps) {
  const visible = visibleParts.value[node.index];
  const Visibility = visible ? Eye : EyeOff;
  const control = ({ target }: Event) => (target as Element).closest('.twisty, .eye')?.className;
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the tree takes the keys
    // biome-ignore lint/a11y/useFocusableInteractive: the tree keeps the focus
    <div
      id={id}
      role="treeitem"
      class={visible ? undefined : 'hidden'}
      aria-label={visible ? node.label : `${node.label}, hidden`}
      aria-level={node.level}
      aria-posinset={position}
      aria-setsize={siblings.count}
      aria-expanded={expanded}
      aria-selected={node === selectedPart.value}
      style={{
        top: `${at * ROW_HEIGHT}px`,
        height: `${ROW_HEIGHT}px`,
        paddingLeft: `${Math.min(node.level - 1, DEEPEST_INDENT) * INDENT}px`,
      }}
      onClick={(event) => {
        if (control(event) === 'eye') toggleVisible(node);
        else if (control(event) && expanded !== undefined) onExpand(node, !expanded);
        else selectNode(node);
      }}
      onDblClick={(event) => control(event) || framePart(node)}
    >
      <span class="twisty">{expanded !== undefined && <ChevronRight size={14} aria-hidden="true" />}</span>
      <span class="name" title={node.label}>
        {node.label}
      </span>
      <span class="eye" title={visible ? 'Hide' : 'Show'}>
        <Visibility size={15} aria-hidden="true" />
      </span>
    </div>
  );
}

export function TreeView({ tree, matches }: { tree: PartTree; matches?: PartNode[] }) {
  const id = useId();
  const element = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);
  const { rows, expand } = useRows(tree, matches);
  const selected = selectedPart.value;
  const active = useMemo(() => rows.findIndex(({ node }) => node === selected), [rows, selected]);

  useLayoutEffect(() => {
    if (active >= 0) document.getElementById(`${id}-${selected?.index}`)?.scrollIntoView({ block: 'nearest' });
    else if (matches) element.current?.scrollTo(0, 0);
  }, [selected, matches]);

  function onKeyDown(event: KeyboardEvent): void {
    const { node, expanded } = rows[active] ?? {};
    const page = Math.floor((element.current?.clientHeight ?? 0) / ROW_HEIGHT) || 1;
    const go = (to: number) => rows.length > 0 && selectNode(rows[Math.min(Math.max(to, 0), rows.length - 1)].node);
    const actions: Record<string, () => unknown> = {
      ArrowDown: () => go(active + 1),
      ArrowUp: () => go(active - 1),
      PageDown: () => go(active + page),
      PageUp: () => go(active - page),
      Home: () => go(0),
      End: () => go(rows.length),
      ArrowRight: () => (node && expanded === false ? expand(node, true) : expanded && go(active + 1)),
      ArrowLeft: () => (node && expanded ? expand(node, false) : node?.parent && selectNode(node.parent)),
      Enter: () => node && framePart(node),
      ' ': () => node && toggleVisible(node),
    };
    if (!Object.hasOwn(actions, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    actions[event.key]();
  }

  // The tree is never taller than the window.
  const first = Math.max(Math.floor(Math.min(scrollTop, rows.length * ROW_HEIGHT) / ROW_HEIGHT) - OVERSCAN, 0);
  const end = Math.min(first + Math.ceil(innerHeight / ROW_HEIGHT) + 2 * OVERSCAN, rows.length);
  const built = Array.from({ length: end - first }, (_, i) => first + i);
  if (active >= 0 && (active < first || active >= end)) built.splice(active < first ? 0 : built.length, 0, active);
  return (
    <div
      ref={element}
      class="tree"
      role="tree"
      tabIndex={0}
      aria-label="Parts"
      aria-description="Space hides or shows a part, and Enter frames it."
      aria-activedescendant={active >= 0 ? `${id}-${selected?.index}` : undefined}
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
      onKeyDown={onKeyDown}
    >
      <div role="none" style={{ height: `${rows.length * ROW_HEIGHT}px` }}>
        {built.map((at) => (
          <TreeItem
            key={rows[at].node.index}
            id={`${id}-${rows[at].node.index}`}
            row={rows[at]}
            at={at}
            onExpand={expand}
          />
        ))}
      </div>
    </div>
  );
}
