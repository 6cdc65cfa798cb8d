// The scene being edited, its history, and the way by which it reaches the renderer.
import { computed, effect, signal } from '@preact/signals';
import { resolveSettings, type Scene, type SceneSummary } from 'inkpass';
import { renderer } from './device.ts';
import { back, forward, type History, record } from './history.ts';
import { editingPen, tab } from './layout.ts';
import { notifyError } from './messages.ts';
import { withOutline } from './outline.ts';
import { partTreeOf } from './part-tree.ts';
import { applyChanges, type Change, changesBetween, type Path } from './paths.ts';
import { SceneQueue } from './scene-queue.ts';
import { sceneKey } from './session.ts';
import type { Draft, Source } from './source.ts';

const history = signal<History<Draft>>();

/** What the renderer holds. It trails `draft` while an edit is being uploaded or compiled. */
export const shown = signal<Draft & { summary: SceneSummary }>();

export const summary = computed(() => shown.value?.summary);

/** What the controls show. Another source shows only once the renderer has accepted it. */
export const draft = computed<Draft | undefined>(() => {
  const present = history.value?.present;
  return present?.source === shown.value?.source ? present : shown.value;
});

export const canUndo = computed(() => Boolean(history.value?.past.length));
export const canRedo = computed(() => Boolean(history.value?.future.length));

/** For the parts of the page that exist only once there is a scene. */
export function current(): Draft {
  if (!draft.value) throw new Error('there is no scene yet');
  return draft.value;
}

/** The scene's values with the style's and the defaults filled in. */
export const settings = computed(() => resolveSettings(current().scene));

export const editsOf = ({ source, scene }: Draft) => changesBetween(source.scene, scene);

let accepted: History<Draft> | undefined;

/** Each open scene's own, by `sceneKey`. The one that was shown last comes last. */
const histories = new Map<string, History<Draft>>();
/** Others leave memory, and are parsed again when they are chosen. */
const MOST_MODELS_IN_MEMORY = 3;

function keepHistory(next: History<Draft>): void {
  const key = sceneKey(next.present.source);
  histories.delete(key);
  histories.set(key, next);
  const models = [...histories].filter(([, { present }]) => present.source.kind !== 'built-in');
  for (const [old] of models.slice(0, -MOST_MODELS_IN_MEMORY)) histories.delete(old);
}

/** The part to outline. It has none where it would be taken for the scene's own lines, or be compared or timed. */
const outlined = computed(() => {
  const viewpoint = history.value?.present.source.viewpoint;
  const suits = !tab.value || ['parts', 'material', 'shader'].includes(tab.value);
  return suits && !editingPen.value && !viewpoint?.comparison.value ? viewpoint?.selection.value : undefined;
});

function sceneToDraw({ present: { source, scene } }: History<Draft>): Scene {
  const tree = outlined.peek() && partTreeOf(scene, source.scene);
  const part = tree?.find(outlined.peek());
  return tree && part ? withOutline(scene, tree, part, devicePixelRatio) : scene;
}

export const sceneQueue = new SceneQueue<History<Draft>>(renderer, {
  sceneOf: sceneToDraw,
  onAccept(next, summary) {
    accepted = next;
    keepHistory(next);
    shown.value = { ...next.present, summary };
  },
  onRefuse(next) {
    if (history.peek()?.present !== next.present) return;
    history.value = accepted;
    if (accepted) keepHistory(accepted);
  },
});

/** Rejects if the renderer refuses the scene, which is then taken back. */
function commit(next: History<Draft>): Promise<void> {
  // An edit that is still compiling must outlast a change of scene.
  if (next.present.source === accepted?.present.source) keepHistory(next);
  history.value = next;
  return sceneQueue.send(next);
}

const report = (done: Promise<void>) => void done.catch((error) => notifyError('That change was not made', error));

effect(() => {
  void outlined.value;
  // Later, since an edit may be on its way to the queue. A scene that is still opening gets its outline there.
  queueMicrotask(() => {
    const now = history.peek();
    if (now && now.present.source === accepted?.present.source) report(sceneQueue.send(now));
  });
});

/** The draft of a scene that is open and in memory. */
export const keptDraft = (source: Pick<Source, 'kind' | 'name'>) => histories.get(sceneKey(source))?.present;

export const dropDraft = (source: Source) => histories.delete(sceneKey(source));

/**
 * Shows a draft, with the history of the scene of its name. Undo can return to the reading of the files before this
 * one, but no further, so that old models leave memory.
 */
export function showDraft(next: Draft): Promise<void> {
  const old = histories.get(sceneKey(next.source));
  if (old?.present === next) return commit({ ...old, gesture: undefined });
  const kept = old && { ...old, past: old.past.filter(({ source }) => source === old.present.source) };
  return commit(record(kept, next));
}

/** Steps of one `gesture` make one undo step, until `endGesture`. */
export async function tryEdit(changes: readonly Change[], gesture?: string): Promise<void> {
  const now = history.peek();
  if (!now || now.present !== draft.peek()) return;
  const scene: Scene = applyChanges(now.present.scene, changes);
  if (changesBetween(now.present.scene, scene).length === 0) return;
  return commit(record(now, { ...now.present, scene }, gesture));
}

export const editAll = (changes: readonly Change[], gesture?: string) => report(tryEdit(changes, gesture));

export const edit = (path: Path, value: unknown, gesture?: string) => editAll([[path, value]], gesture);

export function endGesture(): void {
  const now = history.peek();
  if (now?.gesture !== undefined) history.value = { ...now, gesture: undefined };
}

function travel(step: typeof back): void {
  const now = history.peek();
  if (now) report(commit(step(now)));
}
export const undo = () => travel(back);
export const redo = () => travel(forward);
