// The settings that only drawings, or only animations, have.
import type { PaperName } from 'inkpass/drawing';
import { FASTEST_FPS } from '../../motion/frame-times.ts';
import { duration } from '../camera/playback.ts';
import { Select, Slider, Switch } from '../controls/inputs.tsx';
import type { AnimationSettings } from './animation.ts';
import { canBeShaded, type DrawingSettings } from './drawing.ts';
import type { FieldsProps } from './image-fields.tsx';

export function DrawingFields({ value, onChange }: FieldsProps<DrawingSettings>) {
  return (
    <>
      <Select
        label="Format"
        value={value.format}
        options={[
          ['svg', 'SVG'],
          ['pdf', 'PDF'],
          ['dxf', 'DXF, for CAD'],
        ]}
        onInput={(format) => onChange({ format: format as DrawingSettings['format'] })}
      />
      <Select
        label="Layout"
        value={value.paper ?? ''}
        options={[
          ['', 'This view'],
          ['a4', 'A sheet, A4'],
          ['a3', 'A sheet, A3'],
          ['letter', 'A sheet, Letter'],
        ]}
        onInput={(paper) => onChange({ paper: (paper || undefined) as PaperName | undefined })}
      />
      {canBeShaded(value) && (
        <Switch
          label="With colour"
          hint="Lays the lines over the shaded picture."
          value={value.shaded}
          onInput={(shaded) => onChange({ shaded })}
        />
      )}
      <p class="hint">
        {value.paper && 'Front, top, side and isometric views at one scale, with overall dimensions and a title block.'}
        {!value.paper &&
          value.format === 'dxf' &&
          'An orthographic view is at true size. One in perspective is in pixels.'}
      </p>
    </>
  );
}

export function AnimationFields({ value, onChange }: FieldsProps<AnimationSettings>) {
  return (
    <>
      <Select
        label="Format"
        value={value.format}
        options={[
          ['gif', 'GIF'],
          ['mp4', 'MP4 video'],
          ['webm', 'WebM video'],
        ]}
        onInput={(format) => onChange({ format: format as AnimationSettings['format'] })}
      />
      {duration.value > 0 && (
        <Select
          label="Motion"
          value={value.motion}
          options={[
            ['clip', 'The clip'],
            ['turntable', 'A turntable'],
            ['both', 'The clip, on a turntable'],
          ]}
          onInput={(motion) => onChange({ motion: motion as AnimationSettings['motion'] })}
        />
      )}
      {value.motion === 'turntable' && (
        <Slider
          label="Seconds a turn"
          limits={[0.1, 120]}
          span={[1, 12]}
          value={value.seconds}
          onInput={(seconds) => onChange({ seconds })}
        />
      )}
      <Slider
        whole
        key={value.format}
        label="Frames a second"
        limits={[1, value.format === 'gif' ? FASTEST_FPS : 60]}
        value={value.fps}
        onInput={(fps) => onChange({ fps })}
      />
      {value.motion !== 'clip' && (
        <Switch
          label="Fit the whole turn"
          hint="Otherwise the view on screen swings about its centre."
          value={value.fit}
          onInput={(fit) => onChange({ fit })}
        />
      )}
    </>
  );
}
