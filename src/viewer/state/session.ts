// The scenes that this browser tab has opened, which last through a reload.
import { signal } from '@preact/signals';
import { notify } from './messages.ts';
import type { Source } from './source.ts';

export interface OpenScene extends Pick<Source, 'kind' | 'name' | 'filesId'> {
  /** Its edits and viewpoint, as in the page's address. */
  link: string;
}

const STORAGE_KEY = `inkpass ${location.pathname}${location.search}`;
/** Past this many of the user's own, the one that was opened first is closed. */
export const MOST_MODELS = 8;

export const sceneKey = ({ kind, name }: Pick<Source, 'kind' | 'name'>) => `${kind} ${name}`;

function read(): { scenes: readonly OpenScene[]; active?: string } {
  try {
    const stored = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '{}');
    return Array.isArray(stored.scenes) ? stored : { scenes: [] };
  } catch {
    // A browser may refuse storage to a page.
    return { scenes: [] };
  }
}

const stored = read();

export const openScenes = signal(stored.scenes);

export const findOpenScene = (source: Pick<Source, 'kind' | 'name'>) =>
  openScenes.peek().find((scene) => sceneKey(scene) === sceneKey(source));

/** The scene that showed before a reload. Its link is newer than the address, which browsers let change only slowly. */
export function sceneBeforeReload(): OpenScene | undefined {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return navigation?.type === 'reload' ? stored.scenes.find((scene) => sceneKey(scene) === stored.active) : undefined;
}

let refused = false;

function write(scenes: readonly OpenScene[], active = stored.active): void {
  openScenes.value = scenes;
  stored.active = active;
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ scenes, active }));
  } catch {
    if (!refused) notify('warning', 'A reload may lose your edits', ['The browser did not let this page store them.']);
    refused = true;
  }
}

/** Records the scene that shows. */
export function rememberScene(scene: OpenScene): void {
  const key = sceneKey(scene);
  // A server has one model at a time.
  const others = openScenes
    .peek()
    .filter((one) => sceneKey(one) === key || one.kind !== 'served' || scene.kind !== 'served');
  const scenes = findOpenScene(scene) ? others.map((one) => (sceneKey(one) === key ? scene : one)) : [...others, scene];
  const closed = scenes.filter(({ kind }) => kind === 'local').slice(0, -MOST_MODELS);
  write(
    scenes.filter((one) => !closed.includes(one)),
    key,
  );
}

export const forgetScene = (source: Pick<Source, 'kind' | 'name'>) =>
  write(openScenes.peek().filter((scene) => sceneKey(scene) !== sceneKey(source)));
