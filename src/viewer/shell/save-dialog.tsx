import { Download, FileJson, Link } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { rangeOf } from '../controls/field.tsx';
import { Chips, Section } from '../controls/groups.tsx';
import { NumberBox, Slider, Switch } from '../controls/inputs.tsx';
import { itemOf, property, schemas } from '../controls/schema.ts';
import { filesNamed, type StillOptions, savePng, saveSceneFile, sceneFileName } from '../files/save.ts';
import { currentLink } from '../state/address.ts';
import { causeOf } from '../state/messages.ts';
import { current, settings } from '../state/store.ts';
import { stageSize } from '../viewport/size.ts';
import { Dialog } from './dialog.tsx';

type Size = StillOptions['size'];

const sides = rangeOf(itemOf(property(schemas.scene, 'size')));
const MOST_FILES_LISTED = 5;

function presets(): Record<string, Size> {
  const { width, height } = stageSize.value;
  const times = (factor: number) =>
    [width, height].map((side) => Math.min(Math.max(side * factor, 1), sides.limits[1])) as Size;
  return { 'As shown': times(1), '2×': times(2), '4×': times(4), HD: [1920, 1080], Square: [2048, 2048] };
}

function SceneFileNote() {
  const files = filesNamed(current().scene);
  const listed = files.slice(0, MOST_FILES_LISTED).join(', ');
  const more = files.length > MOST_FILES_LISTED ? ` and ${files.length - MOST_FILES_LISTED} more` : '';
  const place = files.some((file) => file.includes('/')) ? 'in the folder from which it finds' : 'beside';
  const name = sceneFileName();
  return (
    <>
      <p class="hint">
        A scene file holds these settings, and the command line draws the same picture from it.
        {files.length > 0 && (
          <>
            {' '}
            It names its files and does not hold them, so keep it {place} <b>{listed + more}</b>, textures and all.
          </>
        )}
      </p>
      <pre>inkpass render {/^[\w.-]+$/.test(name) ? name : `"${name}"`} -o out.png</pre>
    </>
  );
}

export function SaveDialog({ onClose }: { onClose(): void }) {
  const { scene, source } = current();
  const sizes = presets();
  const [options, setOptions] = useState<StillOptions>({
    size: scene.size ?? sizes['As shown'],
    samples: scene.samples ?? 8,
    transparent: settings.value.background === 'transparent',
  });
  const [status, setStatus] = useState<{ state: 'busy' | 'good' | 'bad'; text: string }>();
  const change = (changes: Partial<StillOptions>) => setOptions((old) => ({ ...old, ...changes }));
  const { size } = options;

  const act = (doing: string, done: string, work: () => unknown) => async () => {
    if (status?.state === 'busy') return;
    setStatus({ state: 'busy', text: doing });
    try {
      await work();
      setStatus({ state: 'good', text: done });
    } catch (error) {
      setStatus({ state: 'bad', text: causeOf(error) });
    }
  };
  const linked = source.kind === 'built-in' ? 'Link copied.' : 'Link copied. It holds the settings, but not the model.';

  return (
    <Dialog title="Save" onClose={onClose}>
      <Section title="Picture">
        <Chips
          label="Size"
          options={Object.keys(sizes).map((name) => [name, name])}
          value={Object.keys(sizes).find((name) => sizes[name].join() === size.join())}
          onChoose={(name) => change({ size: sizes[name] })}
        />
        <div class="row size">
          <span>Pixels</span>
          <div class="inputs">
            <NumberBox
              {...sides}
              label="Width"
              value={size[0]}
              onChange={(width) => change({ size: [width, size[1]] })}
            />
            ×
            <NumberBox
              {...sides}
              label="Height"
              value={size[1]}
              onChange={(height) => change({ size: [size[0], height] })}
            />
          </div>
        </div>
        <Slider
          {...rangeOf(property(schemas.scene, 'samples'))}
          label="Samples"
          hint="More samples give smoother edges, and take longer."
          span={[1, 32]}
          value={options.samples}
          onInput={(samples) => change({ samples })}
        />
        <Switch label="Transparent" value={options.transparent} onInput={(transparent) => change({ transparent })} />
        <div class="buttons">
          <button
            type="button"
            class="primary"
            onClick={act(`Drawing ${size.join(' × ')} pixels…`, 'PNG saved.', () => savePng(options))}
          >
            <Download size={16} aria-hidden="true" /> Save PNG
          </button>
        </div>
      </Section>
      <Section title="Settings">
        <SceneFileNote />
        <div class="buttons">
          <button type="button" onClick={act('Saving…', 'Scene file saved.', () => saveSceneFile(options))}>
            <FileJson size={16} aria-hidden="true" /> Save scene file
          </button>
          <button type="button" onClick={act('Copying…', linked, () => navigator.clipboard.writeText(currentLink()))}>
            <Link size={16} aria-hidden="true" /> Copy link
          </button>
        </div>
      </Section>
      <output class={`status ${status?.state ?? ''}`}>{status?.text}</output>
    </Dialog>
  );
}
