import { serializeScene } from 'inkpass';
import { Download, FileJson, Link } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { duration, playing } from '../camera/playback.ts';
import { Dialog } from '../controls/dialog.tsx';
import { Chips, Section } from '../controls/groups.tsx';
import { optionsOf } from '../controls/words.ts';
import { currentLink } from '../state/address.ts';
import { current, settings } from '../state/store.ts';
import { type AnimationSettings, makeAnimation } from './animation.ts';
import { download } from './download.ts';
import { canBeShaded, type DrawingSettings, makeDrawing } from './drawing.ts';
import { AnimationFields, DrawingFields } from './format-fields.tsx';
import { animationSizes, type FieldsProps, QualityFields, SizeFields, stillSizes } from './image-fields.tsx';
import { placementAdvice } from './scene-file.ts';
import { fileStem, type ImageSettings, type SavedFile, snapshot, type Task } from './snapshot.ts';
import { makePng } from './still.ts';
import { type Status, useTask } from './use-task.ts';

const SCENE_EXTENSION = 'scene.json';

/** The dialog opens as it was left. */
const last: { kind: string; drawing: DrawingSettings; video: AnimationSettings['format'] } = {
  kind: 'picture',
  drawing: { format: 'svg', shaded: false },
  video: 'gif',
};

function useSettings<Settings>(first: Settings): FieldsProps<Settings> {
  const [value, set] = useState(first);
  return { value, onChange: (changes) => set((old) => ({ ...old, ...changes })) };
}

function SceneFileNote() {
  const name = `${fileStem()}.${SCENE_EXTENSION}`;
  return (
    <>
      <p class="hint">
        A scene file holds these settings, and the command line draws the same picture from it.{' '}
        {placementAdvice(current().scene)}
      </p>
      <pre>inkpass render {/^[\w.-]+$/.test(name) ? name : `"${name}"`} -o out.png</pre>
    </>
  );
}

function TaskStatus({ status, onCancel }: { status?: Status; onCancel(): void }) {
  const { state = '', text, fraction } = status ?? {};
  return (
    <div class="task">
      <output class={`status ${state}`}>{text}</output>
      {state === 'busy' && (
        <>
          <progress
            key={fraction === undefined}
            aria-label="Saving"
            {...(fraction === undefined ? {} : { value: fraction })}
          />
          <button type="button" onClick={onCancel}>
            Cancel
          </button>
        </>
      )}
    </div>
  );
}

export function SaveDialog({ onClose }: { onClose(): void }) {
  const { scene, source } = current();
  const [kind, setKind] = useState(last.kind);
  const transparent = settings.value.background === 'transparent';
  const still = useSettings<ImageSettings>({
    size: scene.size ?? stillSizes()['As shown'],
    samples: scene.samples ?? 8,
    transparent,
  });
  const drawing = useSettings(last.drawing);
  const animation = useSettings<ImageSettings & AnimationSettings>({
    size: animationSizes().Small,
    samples: scene.samples ?? 4,
    transparent,
    format: last.video,
    motion: duration.value ? 'clip' : 'turntable',
    seconds: 4,
    fps: 25,
    fit: true,
  });
  Object.assign(last, { kind, drawing: drawing.value, video: animation.value.format });
  const { status, run, cancel } = useTask();

  const save = (name: string, make: (task: Task) => SavedFile | Promise<SavedFile>) => () =>
    run(`Making the ${name}…`, async (task) => {
      // Playback would take the GPU from the work.
      playing.value = false;
      const stem = fileStem();
      const { extension, content, type, warnings = [] } = await make(task);
      task.signal.throwIfAborted();
      download(`${stem}.${extension}`, content, type);
      return [`Saved ${stem}.${extension}.`, ...warnings].join(' ');
    });
  const makeSceneFile = () => ({
    extension: SCENE_EXTENSION,
    type: 'application/json',
    content: serializeScene(snapshot(still.value)),
  });
  const copyLink = () =>
    run('Copying…', async () => {
      await navigator.clipboard.writeText(currentLink());
      return source.kind === 'built-in' ? 'Link copied.' : 'Link copied. It holds the settings, but not the model.';
    });
  const saveButton = (format: string, make: (task: Task) => Promise<SavedFile>) => {
    const name = format === 'webm' ? 'WebM' : format.toUpperCase();
    return (
      <div class="buttons">
        <button type="button" class="primary" onClick={save(name, make)}>
          <Download size={16} aria-hidden="true" /> Save {name}
        </button>
      </div>
    );
  };

  return (
    <Dialog title="Save" onClose={onClose}>
      <Chips
        label="Kind of file"
        options={optionsOf(['picture', 'drawing', 'animation'])}
        value={kind}
        onChoose={setKind}
      />
      {kind === 'picture' && (
        <Section title="Picture">
          <SizeFields {...still} sizes={stillSizes()} />
          <QualityFields {...still} />
          {saveButton('png', (task) => makePng(still.value, task))}
        </Section>
      )}
      {kind === 'drawing' && (
        <Section title="Vector drawing">
          <DrawingFields {...drawing} />
          {!drawing.value.paper && <SizeFields {...still} sizes={stillSizes()} />}
          {drawing.value.shaded && canBeShaded(drawing.value) && <QualityFields {...still} />}
          {saveButton(drawing.value.format, (task) => makeDrawing({ ...still.value, ...drawing.value }, task))}
        </Section>
      )}
      {kind === 'animation' && (
        <Section title={duration.value ? 'Clip or turntable' : 'Turntable'}>
          <AnimationFields {...animation} />
          <SizeFields {...animation} sizes={animationSizes()} />
          <QualityFields {...animation} opaque={animation.value.format !== 'gif'} />
          {saveButton(animation.value.format, (task) => makeAnimation(animation.value, task))}
        </Section>
      )}
      <Section title="Settings">
        <SceneFileNote />
        <div class="buttons">
          <button type="button" onClick={save('scene file', makeSceneFile)}>
            <FileJson size={16} aria-hidden="true" /> Save scene file
          </button>
          <button type="button" onClick={copyLink}>
            <Link size={16} aria-hidden="true" /> Copy link
          </button>
        </div>
      </Section>
      <TaskStatus status={status} onCancel={cancel} />
    </Dialog>
  );
}
