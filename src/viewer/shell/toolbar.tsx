import { Pause, Play, Scan } from 'lucide-preact';
import {
  frameAll,
  lookFrom,
  placedCamera,
  resetCamera,
  type StandardView,
  standardViews,
  toggleProjection,
} from '../camera/actions.ts';
import { duration, playing, seek, time, togglePlaying } from '../camera/playback.ts';
import { IconButton } from '../controls/inputs.tsx';
import { wordsFor } from '../controls/words.ts';

function Timeline() {
  if (duration.value === 0) return null;
  const now = Math.min(time.value, duration.value);
  return (
    <div class="floating timeline">
      <IconButton
        icon={playing.value ? Pause : Play}
        label={playing.value ? 'Pause' : 'Play'}
        keys="Space"
        onClick={togglePlaying}
      />
      <input
        type="range"
        aria-label="Time"
        min="0"
        max={duration.value}
        step="0.01"
        value={now}
        style={{ '--filled': `${(100 * now) / duration.value}%` }}
        onInput={(event) => {
          playing.value = false;
          seek(event.currentTarget.valueAsNumber);
        }}
      />
      <span>
        {now.toFixed(2)} / {duration.value.toFixed(2)} s
      </span>
    </div>
  );
}

function Projection() {
  return (
    <button type="button" title="Switch between perspective and orthographic (O)" onClick={toggleProjection}>
      {placedCamera.value?.orthoHeight ? 'Orthographic' : 'Perspective'}
    </button>
  );
}

function chooseView(menu: HTMLSelectElement): void {
  if (menu.value === 'own') resetCamera();
  else lookFrom(menu.value as StandardView);
  menu.value = '';
}

export function Toolbar() {
  return (
    <div class="toolbar">
      <Timeline />
      <div class="floating camera-tools">
        <button type="button" title="Fit the whole scene in the picture (F)" onClick={frameAll}>
          <Scan size={16} aria-hidden="true" /> Frame all
        </button>
        <select aria-label="Look from" onChange={(event) => chooseView(event.currentTarget)}>
          <option value="" hidden>
            Look from
          </option>
          {Object.keys(standardViews).map((view) => (
            <option key={view} value={view}>
              {wordsFor(view)}
            </option>
          ))}
          <option value="own">The start</option>
        </select>
        <Projection />
      </div>
    </div>
  );
}
