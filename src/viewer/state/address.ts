// Keeps the settings in the page's address and in the session, and reads them back.
import { effect } from '@preact/signals';
import { type Camera, type Scene, serializeScene } from 'inkpass';
import { rightScene } from './comparison.ts';
import { readLink, writeLink } from './link.ts';
import { withoutMissingParts } from './part-tree.ts';
import { applyChanges, type Change, changesBetween } from './paths.ts';
import { rememberScene } from './session.ts';
import type { Comparison, Draft, Source } from './source.ts';
import { draft, editsOf, keptDraft, shown } from './store.ts';

/** What a link holds beside the changes to the scene. */
interface Extras {
  /** A built-in scene. */
  scene?: string;
  /** The name of a local file, which a link cannot carry. */
  file?: string;
  eye?: Camera;
  at?: number;
  compare?: Comparison;
}
const extraKeys: readonly unknown[] = ['scene', 'file', 'eye', 'at', 'compare'];

export interface Address extends Extras {
  edits: readonly Change[];
}

/** Browsers limit how often the address may change. */
const WRITE_DELAY_MS = 250;

/** A link is anyone's text: it may change the settings, but not which files are drawn. */
const isSetting = ([[key]]: Change) => key !== 'assets' && key !== 'warnings';

export function readAddress(fragment = location.hash): Address {
  const changes = readLink(fragment);
  const isExtra = ([[key]]: Change) => extraKeys.includes(key);
  const edits = changes.filter((change) => !isExtra(change) && isSetting(change));
  return { ...applyChanges<Extras>({}, changes.filter(isExtra)), edits };
}

/** Gives the source the link's viewpoint, and returns its scene with the link's edits. Throws if they do not fit. */
export function applyAddress(source: Source, { edits, eye, at, compare }: Address): Scene {
  const scene = withoutMissingParts(applyChanges(source.scene, edits));
  // Writing a scene checks it.
  serializeScene(scene);
  serializeScene({ objects: [], camera: eye, time: at });
  const comparison = compare && { ...compare, frozen: compare.frozen?.filter(isSetting) };
  if (comparison) {
    if (comparison.mode !== 'difference') comparison.mode = 'split';
    serializeScene(rightScene({ source, scene }, comparison));
  }
  source.viewpoint.camera.value = eye;
  source.viewpoint.time.value = at;
  source.viewpoint.comparison.value = comparison;
  return scene;
}

function fragmentOf(edited: Draft): string {
  const { kind, name, viewpoint } = edited.source;
  const extras: Extras = {
    scene: kind === 'built-in' ? name : undefined,
    file: kind === 'local' ? name : undefined,
  };
  const view = { compare: viewpoint.comparison.value, at: viewpoint.time.value, eye: viewpoint.camera.value };
  return writeLink([...changesBetween({}, extras), ...editsOf(edited), ...changesBetween({}, view)]);
}

/** The page's address with the settings as they are now. */
export function currentLink(): string {
  const url = new URL(location.href);
  const now = shown.peek();
  if (now) url.hash = fragmentOf(now);
  return url.href;
}

function remember(edited: Draft | undefined): void {
  if (!edited) return;
  const { kind, name, filesId } = edited.source;
  rememberScene({ kind, name, filesId, link: fragmentOf(edited) });
}

export function syncAddress(): void {
  let last: Draft | undefined;
  effect(() => {
    const now = shown.value;
    if (!now) return;
    const { name, viewpoint } = now.source;
    if (now.source !== last?.source) for (const one of [last && keptDraft(last.source), now]) remember(one);
    last = now;
    document.title = `${name} · inkpass`;
    // Read so that the effect follows them.
    void [viewpoint.camera.value, viewpoint.time.value, viewpoint.comparison.value];
    const before = location.hash;
    const timer = setTimeout(() => {
      remember(now);
      // A link that was pasted meanwhile is about to be opened.
      if (location.hash === before) history.replaceState(null, '', currentLink());
    }, WRITE_DELAY_MS);
    return () => clearTimeout(timer);
  });
  addEventListener('pagehide', () => remember(draft.peek()));
}
