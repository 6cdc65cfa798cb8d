import { computed } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { middleOf } from '../../math/bounds.ts';
import { attachControls, project } from '../camera/actions.ts';
import { playing } from '../camera/playback.ts';
import { loading } from '../files/open.ts';
import { comparison, splitAt } from '../state/comparison.ts';
import { canvases } from '../state/device.ts';
import { poseKey, selectedMeasures } from '../state/geometry.ts';
import { tab } from '../state/layout.ts';
import { selectedPart, selection } from '../state/selection.ts';
import { sceneQueue } from '../state/store.ts';
import { measuring } from '../tools/measure.ts';
import { MeasureOverlay } from '../tools/measure-overlay.tsx';
import { listenToMeasuring, selectPicked } from '../tools/pointer.ts';
import { SectionHandle } from '../tools/section-handle.tsx';
import { comparisonQueue } from '../viewport/comparison-renderer.ts';
import { finished } from '../viewport/loop.ts';
import { observeSize } from '../viewport/size.ts';
import { ComparisonOverlay } from './comparison.tsx';
import { Messages, Progress } from './notices.tsx';
import { Timeline, Toolbar } from './toolbar.tsx';

/** The canvases outlive the page's components, since a renderer is tied to each. */
function Picture() {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const picture = element.current as HTMLDivElement;
    picture.append(...canvases);
    const stops = [observeSize(picture), attachControls(picture, selectPicked), listenToMeasuring(picture)];
    return () => {
      for (const stop of stops) stop();
    };
  }, []);
  const rightPending = comparison.value && (comparisonQueue.busy.value || !comparisonQueue.ready.value);
  return (
    <div
      ref={element}
      class={sceneQueue.ready.value ? 'picture' : 'picture empty'}
      data-compare={comparisonQueue.ready.value && comparison.value?.mode}
      data-measuring={measuring.value || undefined}
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the arrow keys
      tabIndex={0}
      aria-label="The picture. Arrows orbit, Shift with arrows pans, plus and minus zoom."
      aria-busy={Boolean(!finished.value || sceneQueue.busy.value || loading.value || rightPending)}
    />
  );
}

/** Where the selected part was clicked, or else its middle, which finds it even behind others. */
const pinPosition = computed(() => {
  const bounds = !playing.value && selectedMeasures.value?.bounds;
  const point = selection.value?.point;
  return bounds ? (point?.poseKey === poseKey.value ? point.position : middleOf(bounds)) : undefined;
});

function Pin() {
  const position = (tab.value === 'parts' || tab.value === 'material' || tab.value === 'shader') && pinPosition.value;
  const point = position && project(position);
  if (!point) return null;
  return (
    <div class="pin" style={{ left: `${point.x}px`, top: `${point.y}px` }} aria-hidden="true">
      <span>{selectedPart.value?.label}</span>
    </div>
  );
}

export function Stage() {
  return (
    <main style={{ '--split': `${splitAt.value * 100}%` }}>
      <div class="viewport">
        <Picture />
        <Pin />
        {tab.value === 'inspect' && <SectionHandle />}
        <MeasureOverlay />
        <ComparisonOverlay />
        <Progress />
        <Messages />
      </div>
      <Timeline />
      <Toolbar />
    </main>
  );
}
