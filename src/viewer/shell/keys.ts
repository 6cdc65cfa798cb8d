import { frameAll, lookFrom, orbitBy, panBy, resetCamera, toggleProjection, zoomBy } from '../camera/actions.ts';
import type { Offset } from '../camera/orbit.ts';
import { togglePlaying } from '../camera/playback.ts';
import { chooseFiles } from '../files/choose.ts';
import { showDialog } from '../state/layout.ts';
import { draft, redo, undo } from '../state/store.ts';

/** In picture heights. */
const STEP = 0.045;
const arrows: Record<string, Offset> = {
  ArrowLeft: [-STEP, 0],
  ArrowRight: [STEP, 0],
  ArrowUp: [0, STEP],
  ArrowDown: [0, -STEP],
};

const pictureKeys: Record<string, () => void> = {
  '+': () => zoomBy(1.2),
  '=': () => zoomBy(1.2),
  '-': () => zoomBy(1 / 1.2),
  f: frameAll,
  r: resetCamera,
  o: toggleProjection,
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
  const typing = target.isContentEditable || target.matches('input[type="number"], input[type="text"]');
  if (event.ctrlKey || event.metaKey) {
    if (key === 'o') return () => chooseFiles();
    if (key === 's') return () => showDialog('save');
    if (key === 'z' && !typing) return event.shiftKey ? redo : undo;
    return key === 'y' && !typing ? redo : undefined;
  }
  if (typing || target.matches('select')) return undefined;
  // The arrows and the space bar belong to whichever control has the focus.
  if (target.matches('body, .picture')) {
    const arrow = arrows[event.key];
    if (arrow) return () => (event.shiftKey ? panBy : orbitBy)(arrow);
    if (key === ' ') return togglePlaying;
  }
  return pictureKeys[key];
}

export function followKeys(): void {
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.altKey || !draft.value || document.querySelector('dialog[open]')) return;
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
