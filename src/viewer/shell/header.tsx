import { catalog } from 'inkpass';
import { CircleQuestionMark, Download, FolderOpen, Redo2, Undo2, Upload } from 'lucide-preact';
import { Chips } from '../controls/groups.tsx';
import { IconButton } from '../controls/inputs.tsx';
import { optionsOf, wordsFor } from '../controls/words.ts';
import { chooseFiles } from '../files/choose.ts';
import { switchTo } from '../files/open.ts';
import { showDialog } from '../state/layout.ts';
import { type OpenScene, openScenes, sceneKey } from '../state/session.ts';
import { canRedo, canUndo, draft, edit, redo, undo } from '../state/store.ts';
import logo from './logo.svg';

export function Header() {
  const source = draft.value?.source;
  return (
    <header>
      <h1>
        <img src={logo} alt="" width="24" height="24" />
        <span>inkpass</span>
      </h1>
      <span class="file-name">{source?.kind !== 'built-in' && source?.name}</span>
      <IconButton icon={Undo2} label="Undo" keys="Ctrl+Z" disabled={!canUndo.value} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" keys="Ctrl+Shift+Z" disabled={!canRedo.value} onClick={redo} />
      <IconButton icon={CircleQuestionMark} label="Help" keys="?" onClick={() => showDialog('help')} />
      <button type="button" class="roomy" onClick={() => chooseFiles({ folder: true })}>
        <FolderOpen size={16} aria-hidden="true" /> Open folder
      </button>
      <button
        type="button"
        title="A model with its textures, a scene file, or a zip (Ctrl+O)"
        onClick={() => chooseFiles()}
      >
        <Upload size={16} aria-hidden="true" /> Open
      </button>
      <button
        type="button"
        class="primary"
        title="A picture, a drawing, an animation, a scene file or a link (Ctrl+S)"
        disabled={!source}
        onClick={() => showDialog('save')}
      >
        <Download size={16} aria-hidden="true" /> Save
      </button>
    </header>
  );
}

/** The user's models, the built-in scenes, and the styles. */
export function QuickChoices() {
  const { source, scene } = draft.value ?? {};
  const scenes: Pick<OpenScene, 'kind' | 'name'>[] = [
    ...openScenes.value.filter(({ kind }) => kind !== 'built-in'),
    ...catalog.scenes.map((name) => ({ kind: 'built-in' as const, name })),
  ];
  return (
    <nav class="quick" aria-label="Scenes and styles">
      <div>
        <span aria-hidden="true">Scene</span>
        <Chips
          label="Scene"
          options={scenes.map((one) => [sceneKey(one), one.kind === 'built-in' ? wordsFor(one.name) : one.name])}
          value={source && sceneKey(source)}
          onChoose={(key) => void switchTo(scenes[scenes.map(sceneKey).indexOf(key)])}
        />
      </div>
      <div>
        <span aria-hidden="true">Style</span>
        <Chips
          label="Style"
          options={optionsOf(catalog.styles)}
          value={scene && (scene.style ?? 'cel')}
          onChoose={(style) => edit(['style'], style)}
        />
      </div>
    </nav>
  );
}
