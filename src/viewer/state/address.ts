// Keeps the settings in the page's address, and reads them back.
import { effect } from '@preact/signals';
import { type Camera, type Scene, serializeScene } from 'inkpass';
import { rightScene } from './comparison.ts';
import { readLink, writeLink } from './link.ts';
import { applyChanges, type Change, changesBetween } from './paths.ts';
import type { Comparison, Draft, Source } from './source.ts';
import { editsOf, shown } from './store.ts';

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

export function readAddress(): Address {
  const changes = readLink(location.hash);
  const isExtra = ([[key]]: Change) => extraKeys.includes(key);
  const edits = changes.filter((change) => !isExtra(change) && isSetting(change));
  return { ...applyChanges<Extras>({}, changes.filter(isExtra)), edits };
}

/** Gives the source the link's viewpoint, and returns its scene with the link's edits. Throws if they do not fit. */
export function applyAddress(source: Source, { edits, eye, at, compare }: Address): Scene {
  const scene = applyChanges(source.scene, edits);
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

function fragmentOf(draft: Draft): string {
  const { kind, name, viewpoint } = draft.source;
  const extras: Extras = {
    scene: kind === 'built-in' ? name : undefined,
    file: kind === 'local' ? name : undefined,
  };
  const view = { compare: viewpoint.comparison.value, at: viewpoint.time.value, eye: viewpoint.camera.value };
  return writeLink([...changesBetween({}, extras), ...editsOf(draft), ...changesBetween({}, view)]);
}

/** The page's address with the settings as they are now. */
export function currentLink(): string {
  const url = new URL(location.href);
  const draft = shown.peek();
  if (draft) url.hash = fragmentOf(draft);
  return url.href;
}

export function keepAddress(): void {
  effect(() => {
    if (!shown.value) return;
    const { name, viewpoint } = shown.value.source;
    document.title = `${name} · inkpass`;
    // Read so that the effect follows them.
    void [viewpoint.camera.value, viewpoint.time.value, viewpoint.comparison.value];
    const before = location.hash;
    const timer = setTimeout(() => {
      // A link that was pasted meanwhile is about to be opened.
      if (location.hash === before) history.replaceState(null, '', currentLink());
    }, WRITE_DELAY_MS);
    return () => clearTimeout(timer);
  });
}
