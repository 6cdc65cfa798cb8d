// What lies over the picture during a comparison.
import { ChevronsLeftRight } from 'lucide-preact';
import { useEffect, useState } from 'preact/hooks';
import { counted, wordsFor } from '../controls/words.ts';
import { comparison, sideSettings, splitAt } from '../state/comparison.ts';
import { sceneQueue, shown } from '../state/store.ts';
import { comparisonQueue, comparisonScene } from '../viewport/comparison-renderer.ts';
import { type Difference, measureDifference } from '../viewport/difference.ts';
import { finished } from '../viewport/loop.ts';

const KEY_STEPS: Record<string, number> = { ArrowLeft: -0.02, ArrowRight: 0.02, Home: -1, End: 1 };

function moveSplit(share: number): void {
  splitAt.value = Math.min(Math.max(share, 0), 1);
}

function Divider() {
  return (
    <div
      class="divider"
      role="slider"
      tabIndex={0}
      aria-label="Split"
      aria-valuenow={Math.round(splitAt.value * 100)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX }) => {
        const box = currentTarget.parentElement?.getBoundingClientRect();
        if (box && currentTarget.hasPointerCapture(pointerId)) moveSplit((clientX - box.left) / box.width);
      }}
      onKeyDown={(event) => {
        if (!KEY_STEPS[event.key]) return;
        event.preventDefault();
        moveSplit(splitAt.value + KEY_STEPS[event.key]);
      }}
    >
      <span>
        <ChevronsLeftRight size={18} aria-hidden="true" />
      </span>
    </div>
  );
}

/** Each side is named by the settings in which it differs from the other. */
function sideNames(): [string, string] {
  if (!shown.value || !comparisonScene.value) return ['', ''];
  const sides = [shown.value.scene, comparisonScene.value].map(sideSettings);
  const keys = (Object.keys(sides[0]) as (keyof (typeof sides)[0])[]).filter(
    (key) => sides[0][key] && sides[1][key] && sides[0][key] !== sides[1][key],
  );
  const marks = comparison.value?.frozen ? [['Now'], ['Frozen']] : [[], []];
  const [left, right] = sides.map((side, i) =>
    [...marks[i], ...keys.map((key) => wordsFor(side[key] ?? ''))].join(' · '),
  );
  return [left || 'Left', right || 'The same'];
}

function DifferenceCount() {
  const [difference, setDifference] = useState<Difference>();
  const [still, left, right] = [finished.value, sceneQueue.ready.value, comparisonQueue.ready.value];
  useEffect(() => {
    setDifference(undefined);
    if (!still || !left || !right) return;
    let wanted = true;
    // A renderer that goes away meanwhile leaves nothing to count.
    measureDifference(left, right).then(
      (result) => wanted && setDifference(result),
      () => {},
    );
    return () => {
      wanted = false;
    };
  }, [still, left, right]);
  if (!difference) return <>measuring…</>;
  const { pixels, total, largest } = difference;
  if (pixels === 0) return <>no pixel differs</>;
  return <>{`${counted(pixels, 'pixel')} of ${total.toLocaleString('en')} differ, by up to ${largest} of 255`}</>;
}

export function ComparisonOverlay() {
  if (!comparison.value || !comparisonScene.value) return null;
  const [left, right] = sideNames();
  if (comparison.value.mode === 'difference') {
    return (
      <output class="tag">
        {left} against {right}: <DifferenceCount />
      </output>
    );
  }
  return (
    <>
      <span class="tag left">{left}</span>
      <span class="tag right">{right}</span>
      <Divider />
    </>
  );
}
