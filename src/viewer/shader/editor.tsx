import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { notifyError } from '../state/messages.ts';
import type { Editor, Problem } from './code-mirror.ts';

interface Props {
  code: string;
  problems: readonly Problem[];
  onType(code: string): void;
}

export function CodeEditor(props: Props) {
  const { code, problems } = props;
  const parent = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  latest.current = props;
  const [editor, setEditor] = useState<Editor>();

  useEffect(() => {
    let made: Editor | undefined;
    import('./code-mirror.ts').then(
      ({ createEditor }) => {
        if (!parent.current) return;
        made = createEditor(parent.current, latest.current.code, (typed) => latest.current.onType(typed));
        setEditor(made);
      },
      (error) => notifyError('The editor could not be fetched', error),
    );
    return () => made?.destroy();
  }, []);
  // Before the next keystroke, or older code would replace it.
  useLayoutEffect(() => editor?.setCode(code), [editor, code]);
  useEffect(() => editor?.showProblems(problems), [editor, problems]);

  return (
    <>
      <div class="editor" ref={parent} />
      <ul class="problems" aria-label="Shader errors" aria-live="polite">
        {problems.map((problem) => (
          <li key={`${problem.line} ${problem.column} ${problem.message}`}>
            <button type="button" onClick={() => editor?.goTo(problem)}>
              {problem.line !== undefined && <b>Line {problem.line}: </b>}
              {problem.message}
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
