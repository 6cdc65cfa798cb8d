import { lookFrom, moveByKey, toggleProjection } from '../camera/actions.ts';
import { togglePlaying } from '../camera/playback.ts';
import { chooseFiles } from '../files/choose.ts';
import { framePart, isolatePart, showAllParts, toggleVisible } from '../parts/actions.ts';
import { showDialog } from '../state/layout.ts';
import type { PartNode } from '../state/part-tree.ts';
import { select, selectedPart } from '../state/selection.ts';
import { draft, redo, undo } from '../state/store.ts';
import { measuring, setMeasuring, unfinished } from '../tools/measure.ts';

const onSelection = (action: (part: PartNode) => void) => () => {
  if (selectedPart.value) action(selectedPart.value);
};

/** The crosshair takes the focus, so that the keyboard can go on. */
function toggleMeasuring(): void {
  setMeasuring(!measuring.value);
  requestAnimationFrame(() =>
    document.querySelector<HTMLElement>(measuring.value ? '.crosshair' : '.picture')?.focus(),
  );
}

/** One step at a time: a first point, the measuring, the selection. */
function cancel(): void {
  if (measuring.value) setMeasuring(Boolean(unfinished.value));
  else select(undefined);
}

const pictureKeys: Record<string, () => void> = {
  o: toggleProjection,
  h: onSelection(toggleVisible),
  i: onSelection(isolatePart),
  z: onSelection(framePart),
  m: toggleMeasuring,
  escape: cancel,
  1: () => lookFrom('front'),
  2: () => lookFrom('back'),
  3: () => lookFrom('left'),
  4: () => lookFrom('right'),
  5: () => lookFrom('top'),
  6: () => lookFrom('bottom'),
  7: () => lookFrom('isometric'),
  '?': () => showDialog('help'),
};

function actionFor(event: KeyboardEvent): (() => void) | undefined {
  const target = event.target as HTMLElement;
  const key = event.key.toLowerCase();
  const typing =
    target.isContentEditable || target.matches('input[type="number"], input[type="text"], input[type="search"]');
  if (event.ctrlKey || event.metaKey) {
    if (key === 'o') return () => chooseFiles();
    if (key === 's') return () => showDialog('save');
    if (key === 'z' && !typing) return event.shiftKey ? redo : undo;
    return key === 'y' && !typing ? redo : undefined;
  }
  if (typing || target.matches('select')) return undefined;
  // The arrows and the space bar belong to whichever control has the focus.
  if (!target.matches('body, .picture') && /^(arrow.*| )$/.test(key)) return undefined;
  if (key === ' ') return togglePlaying;
  if (key === 'h' && event.shiftKey) return showAllParts;
  if (moveByKey(event)) event.preventDefault();
  return pictureKeys[key];
}

export function listenToKeys(): void {
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.altKey || !draft.value || document.querySelector('dialog[open]')) return;
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
