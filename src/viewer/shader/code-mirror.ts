// The code editor. It is large, so it loads when the Shader tab first shows code.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { clike } from '@codemirror/legacy-modes/mode/clike';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { Annotation } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';

/** Lines and columns count from 1. A problem with no line is in no one place. */
export interface Problem {
  line?: number;
  column?: number;
  message: string;
}

const words = (text: string) => Object.fromEntries(text.split(' ').map((word) => [word, true]));

/** WGSL and GLSL are near enough for one highlighter. */
const shading = StreamLanguage.define(
  clike({
    name: 'shader',
    keywords: words(
      'fn let var const struct alias return if else for while loop do switch case default break continue in out inout',
    ),
    types: words(
      'f32 i32 u32 bool float int uint void array vec2 vec3 vec4 vec2f vec3f vec4f mat2 mat3 mat4 mat3x3f mat4x4f Surface Light Params',
    ),
    builtin: words(
      'abs acos asin atan ceil clamp cos cross distance dot exp floor fract length log max min mix normalize pow reflect round saturate select sign sin smoothstep sqrt step tan',
    ),
    blockKeywords: words('if else for while loop do switch struct'),
    atoms: words('true false'),
    indentStatements: false,
  }),
);

const fromOutside = Annotation.define<true>();

export function createEditor(parent: HTMLElement, doc: string, onType: (code: string) => void) {
  const view = new EditorView({
    parent,
    doc,
    extensions: [
      lineNumbers(),
      lintGutter(),
      history(),
      indentOnInput(),
      bracketMatching(),
      highlightActiveLine(),
      shading,
      syntaxHighlighting(classHighlighter),
      // Tab is left to the page, so that the keyboard can leave the editor.
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Shader code' }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((one) => one.annotation(fromOutside))) onType(state.doc.toString());
      }),
    ],
  });

  function rangeOf({ line = 1, column = 1 }: Problem) {
    const { from, to } = view.state.doc.line(Math.min(Math.max(line, 1), view.state.doc.lines));
    const start = Math.min(from + Math.max(column - 1, 0), to);
    return { from: start, to: view.state.wordAt(start)?.to ?? Math.min(start + 1, to) };
  }

  return {
    setCode(insert: string) {
      if (insert.replace(/\r\n?/g, '\n') === view.state.doc.toString()) return;
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, annotations: fromOutside.of(true) });
    },
    showProblems(problems: readonly Problem[]) {
      const placed = problems.filter(({ line }) => line !== undefined);
      const diagnostics = placed.map((one) => ({ ...rangeOf(one), message: one.message, severity: 'error' as const }));
      view.dispatch(setDiagnostics(view.state, diagnostics));
    },
    goTo(problem: Problem) {
      view.dispatch({ selection: { anchor: rangeOf(problem).from }, scrollIntoView: true });
      view.focus();
    },
    destroy: () => view.destroy(),
  };
}

export type Editor = ReturnType<typeof createEditor>;
