// The bars beside the picture. They take their own room, so that they cover none of it.
import { ArrowUpFromLine, Box, type LucideIcon, Pause, Play, Ruler, Scan, Square, View } from 'lucide-preact';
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
import { IconButton, type Options } from '../controls/inputs.tsx';
import { optionsOf } from '../controls/words.ts';
import { modelOf } from '../state/part-tree.ts';
import { current, draft, edit } from '../state/store.ts';
import { measuring, setMeasuring } from '../tools/measure.ts';

export function Timeline() {
  if (duration.value === 0) return null;
  const now = Math.min(time.value, duration.value);
  return (
    <div class="timeline">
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

interface ToolProps {
  icon: LucideIcon;
  label: string;
  title: string;
}

/** A narrow bar shows its icon alone. */
function Tool({ icon: Icon, label, ...button }: ToolProps & { 'aria-pressed'?: boolean; onClick(): void }) {
  return (
    <button type="button" class="tool" aria-label={label} {...button}>
      <Icon size={16} aria-hidden="true" /> <span>{label}</span>
    </button>
  );
}

interface MenuProps extends ToolProps {
  text: string;
  options: Options;
  /** With none, each option is a command. */
  value?: string;
  onChoose(value: string): void;
}

/** The browser's own menu, unseen, lies over what looks like a button. */
function Menu({ icon: Icon, label, title, text, options, value = '', onChoose }: MenuProps) {
  return (
    <div class="tool menu" title={title}>
      <Icon size={16} aria-hidden="true" /> <span aria-hidden="true">{text}</span>
      <select
        aria-label={label}
        value={value}
        onChange={({ currentTarget: menu }) => {
          onChoose(menu.value);
          if (!value) menu.value = '';
        }}
      >
        {!value && (
          <option value="" hidden>
            {label}
          </option>
        )}
        {options.map(([option, words]) => (
          <option key={option} value={option}>
            {words}
          </option>
        ))}
      </select>
    </div>
  );
}

/** Only model files have one. */
function UpAxis() {
  const { scene } = current();
  const files = scene.objects.filter(({ file }) => file);
  if (files.length === 0) return null;
  const turned = files.some((object) => modelOf(scene, object)?.orientation);
  const value = files[0].up ?? (turned ? 'file' : 'y');
  const choose = (axis: string) => {
    const up = axis === 'file' || (axis === 'y' && !turned) ? undefined : axis;
    edit(
      ['objects'],
      scene.objects.map((object) => (object.file ? { ...object, up } : object)),
    );
    resetCamera();
  };
  const options: Options = [
    ...(turned ? [['file', 'As the file says'] as const] : []),
    ['y', 'Y up'],
    ['z', 'Z up, as in CAD files'],
  ];
  const text = value === 'file' ? 'Up axis' : `${value.toUpperCase()} up`;
  const title = 'The axis that is up in the file';
  return (
    <Menu
      icon={ArrowUpFromLine}
      label="Up axis"
      title={title}
      text={text}
      options={options}
      value={value}
      onChoose={choose}
    />
  );
}

export function Toolbar() {
  const flat = placedCamera.value?.orthoHeight;
  return (
    <div class="toolbar">
      {draft.value && (
        <>
          <Tool icon={Scan} label="Frame all" title="Fit the whole scene in the picture (F)" onClick={frameAll} />
          <Menu
            icon={View}
            label="Look from"
            text="Look from"
            title="A standard view (1 to 7)"
            options={[...optionsOf(Object.keys(standardViews)), ['own', 'The start']]}
            onChoose={(view) => (view === 'own' ? resetCamera() : lookFrom(view as StandardView))}
          />
          <UpAxis />
          <Tool
            icon={flat ? Square : Box}
            label={flat ? 'Orthographic' : 'Perspective'}
            title="Switch between perspective and orthographic (O)"
            onClick={toggleProjection}
          />
          <Tool
            icon={Ruler}
            label="Measure"
            title="Measure between two points (M)"
            aria-pressed={measuring.value}
            onClick={() => setMeasuring(!measuring.value)}
          />
        </>
      )}
    </div>
  );
}
