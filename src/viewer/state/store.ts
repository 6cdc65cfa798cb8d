// The scene being edited, its history, and the way by which it reaches the renderer.
import { computed, signal } from '@preact/signals';
import { resolveSettings, type Scene, type SceneSummary } from 'inkpass';
import { renderer } from '../viewport/device.ts';
import { SceneQueue } from '../viewport/scene-queue.ts';
import { back, forward, type History, record } from './history.ts';
import { tellError } from './messages.ts';
import { applyChanges, type Change, changesBetween, type Path } from './paths.ts';
import type { Draft } from './source.ts';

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

export const sceneQueue = new SceneQueue<History<Draft>>(renderer, {
  sceneOf: ({ present }) => present.scene,
  onAccept(next, summary) {
    accepted = next;
    shown.value = { ...next.present, summary };
  },
  onRefuse(next) {
    if (history.peek()?.present === next.present) history.value = accepted;
  },
});

/** Rejects if the renderer refuses the scene, which is then taken back. */
function commit(next: History<Draft>): Promise<void> {
  history.value = next;
  return sceneQueue.send(next);
}

const report = (done: Promise<void>) => void done.catch((error) => tellError('That change was not made', error));

/** Undo can return to the source before this one, but no further, so that old models leave memory. */
export function replaceDraft(next: Draft): Promise<void> {
  const old = history.peek();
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
