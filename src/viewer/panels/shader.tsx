import type { Material } from 'inkpass';
import { useRef } from 'preact/hooks';
import { VectorSliders } from '../controls/field.tsx';
import { Chips, Fold, Section } from '../controls/groups.tsx';
import { ColorInput, Select, Slider } from '../controls/inputs.tsx';
import { optionsOf } from '../controls/words.ts';
import { cancelCompile, type Program, pendingShaderAt, queueCompile } from '../shader/compile-queue.ts';
import { CodeEditor } from '../shader/editor.tsx';
import { exampleParameters, examples, type Language } from '../shader/examples.ts';
import { kindOf, type Parameter, type ParameterKind, parametersFor, startingValues } from '../shader/parameters.ts';
import { getIn, type Path } from '../state/paths.ts';
import { editedMaterial } from '../state/selection.ts';
import { current, edit } from '../state/store.ts';
import { MaterialPicker } from './material-picker.tsx';

const languages = Object.keys(examples) as Language[];
const NO_PROBLEMS = [] as const;

function programOf({ shader }: Material): Program | undefined {
  if (!shader) return undefined;
  const { file = '', code = current().scene.assets?.texts?.[file] ?? '', parameters = {} } = shader;
  return { code, language: shader.language ?? (/\.glsl$/i.test(file) ? 'glsl' : 'wgsl'), parameters };
}

interface ParameterProps {
  name: string;
  value: Parameter;
  onInput(value: Parameter, gesture?: string): void;
}

/** Nothing states a parameter's range, so its slider spans twice its first value, and any number can be typed. */
function ParameterInput({ name, value, onInput }: ParameterProps) {
  const first = useRef(typeof value === 'string' ? [0] : [value].flat()).current;
  const most = Math.max(...first.map(Math.abs));
  const reach = most <= 1 ? 1 : Math.ceil(2 * most);
  const range = { limits: [-1e15, 1e15], span: [Math.min(...first) < 0 ? -reach : 0, reach] } as const;
  if (typeof value === 'string')
    return <ColorInput label={name} value={value} onInput={(next, gesture) => onInput(next as string, gesture)} />;
  if (typeof value === 'number') return <Slider {...range} label={name} value={value} onInput={onInput} />;
  return (
    <VectorSliders
      {...range}
      label={name}
      parts={['x', 'y', 'z', 'w']}
      value={value}
      onInput={(next, gesture) => onInput([...next], gesture)}
    />
  );
}

function ShaderEditor({ path, program }: { path: Path; program: Program }) {
  const pending = pendingShaderAt(path);
  const { code, language, parameters } = program;
  // A parameter keeps its value while its name is being retyped.
  const known = useRef(parameters);
  known.current = { ...known.current, ...parameters };

  const type = (typed: string) =>
    queueCompile(path, { language, code: typed, parameters: parametersFor(typed, known.current) }, { typing: true });
  const setLanguage = (next: string) =>
    queueCompile(path, {
      ...program,
      language: next as Language,
      code: code === examples[language] ? examples[next as Language] : code,
    });
  const retype = (name: string, value: Parameter) =>
    queueCompile(path, { ...program, parameters: { ...parameters, [name]: value } });
  const tune = (name: string, value: Parameter, gesture?: string) => {
    if (pending || !getIn(current().scene, path)) retype(name, value);
    else edit([...path, 'parameters', name], value, gesture);
  };
  const remove = () => {
    cancelCompile(path);
    edit(path, undefined);
  };
  const state = !pending ? 'good' : pending.problems ? 'bad' : 'busy';
  const status = { good: 'Compiled', bad: 'Not compiled: the last good picture stays', busy: 'Compiling…' }[state];

  return (
    <>
      <section>
        <div class="spread">
          <Chips label="Language" options={optionsOf(languages)} value={language} onChoose={setLanguage} />
          <output class={`status ${state}`}>{status}</output>
        </div>
        <CodeEditor code={code} problems={pending?.problems ?? NO_PROBLEMS} onType={type} />
      </section>
      <Section title="Parameters">
        {Object.entries(parameters).map(([name, value]) => (
          <ParameterInput
            key={`${name} ${kindOf(value)}`}
            name={name}
            value={value}
            onInput={(next, gesture) => tune(name, next, gesture)}
          />
        ))}
        <p class="hint">
          Write <code>params.anyName</code> in the code, and it gets a control here.
        </p>
      </Section>
      <Fold title="Parameter types">
        {Object.entries(parameters).map(([name, value]) => (
          <Select
            key={name}
            label={`Type of ${name}`}
            value={kindOf(value)}
            options={optionsOf(Object.keys(startingValues))}
            onInput={(kind) => retype(name, startingValues[kind as ParameterKind])}
          />
        ))}
      </Fold>
      <section class="buttons">
        <button type="button" onClick={remove}>
          Remove this shader
        </button>
      </section>
    </>
  );
}

function StartShader({ path }: { path: Path }) {
  const start = (language: Language) =>
    queueCompile(path, { language, code: examples[language], parameters: exampleParameters });
  return (
    <Section title="Your own lighting model">
      <p class="hint">
        Write one function that lights this material. It starts from a working example, and the picture follows as you
        type.
      </p>
      <div class="buttons">
        {languages.map((language) => (
          <button
            key={language}
            type="button"
            class={language === 'wgsl' ? 'primary' : ''}
            onClick={() => start(language)}
          >
            Start in {language.toUpperCase()}
          </button>
        ))}
      </div>
    </Section>
  );
}

export function ShaderPanel() {
  const entry = editedMaterial.value;
  const path = entry && [...entry.path, 'shader'];
  const program = path && (pendingShaderAt(path)?.program ?? programOf(entry.material));
  return (
    <>
      <section>
        <MaterialPicker />
      </section>
      {path &&
        (program ? <ShaderEditor key={path.join()} path={path} program={program} /> : <StartShader path={path} />)}
    </>
  );
}
