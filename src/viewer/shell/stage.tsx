import { useLayoutEffect, useRef } from 'preact/hooks';
import { attachControls, project } from '../camera/actions.ts';
import { loading } from '../files/open.ts';
import { comparison, splitAt } from '../state/comparison.ts';
import { tab } from '../state/layout.ts';
import { selected } from '../state/selection.ts';
import { sceneQueue, shown } from '../state/store.ts';
import { rightSceneQueue } from '../viewport/comparison-renderer.ts';
import { canvases } from '../viewport/device.ts';
import { finished } from '../viewport/loop.ts';
import { followSize } from '../viewport/size.ts';
import { ComparisonOverlay } from './comparison.tsx';
import { Messages, Progress } from './notices.tsx';
import { Toolbar } from './toolbar.tsx';

/** The canvases outlive the page's components, since a renderer is tied to each. */
function Picture() {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const picture = element.current as HTMLDivElement;
    picture.append(...canvases);
    const stops = [followSize(picture), attachControls(picture)];
    return () => {
      for (const stop of stops) stop();
    };
  }, []);
  const rightPending = comparison.value && (rightSceneQueue.busy.value || !rightSceneQueue.ready.value);
  return (
    <div
      ref={element}
      class={sceneQueue.ready.value ? 'picture' : 'picture empty'}
      data-compare={rightSceneQueue.ready.value && comparison.value?.mode}
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the arrow keys
      tabIndex={0}
      aria-label="The picture. Arrows orbit, Shift with arrows pans, plus and minus zoom."
      aria-busy={Boolean(!finished.value || sceneQueue.busy.value || loading.value || rightPending)}
    />
  );
}

/** Marks where the material being edited was clicked. */
function Pin() {
  const position = shown.value?.source.viewpoint.selection.value?.position;
  if (!position || (tab.value !== 'material' && tab.value !== 'shader')) return null;
  const point = project(position);
  if (!point) return null;
  const style = { left: `${point.x}px`, top: `${point.y}px` };
  return (
    <div class="pin" style={style} aria-hidden="true">
      <span>{selected.value?.label}</span>
    </div>
  );
}

export function Stage() {
  return (
    <main style={{ '--split': `${splitAt.value * 100}%` }}>
      <Picture />
      <Pin />
      <ComparisonOverlay />
      {shown.value && <Toolbar />}
      <Progress />
      <Messages />
    </main>
  );
}
