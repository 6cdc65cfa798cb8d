// Enough of a lexer for WGSL and GLSL to tell names from comments and numbers. The compilers do the rest.
import { ShaderError } from '../util/errors.ts';

export interface Source {
  file: string;
  /** Its only line end is \n. */
  code: string;
}

export interface Token {
  text: string;
  offset: number;
  /** How many brackets of any kind are open around it. */
  depth: number;
}

export function problemAt({ file, code }: Source, offset: number, message: string): ShaderError['problems'][number] {
  const lines = code.slice(0, offset).split('\n');
  return { file, line: lines.length, column: lines[lines.length - 1].length + 1, message };
}

export const faultAt = (source: Source, offset: number, message: string) =>
  new ShaderError([problemAt(source, offset, message)]);

/** Where the block comment that opens at `start` ends. WGSL's nest, and GLSL's do not. */
function commentEnd(source: Source, start: number, nests: boolean): number {
  const marks = nests ? /\/\*|\*\//g : /\*\//g;
  marks.lastIndex = start + 2;
  for (let open = 1; open > 0; ) {
    const mark = marks.exec(source.code);
    if (!mark) throw faultAt(source, start, 'this comment is never closed');
    open += mark[0] === '/*' ? 1 : -1;
  }
  return marks.lastIndex;
}

export function tokenize(source: Source, language: 'wgsl' | 'glsl'): Token[] {
  const pattern = /\/\/[^\n\v\f\x85\u2028\u2029]*|\/\*|[_\p{XID_Start}]\p{XID_Continue}*|\.?\d[\w.]*|\S/gu;
  const tokens: Token[] = [];
  let depth = 0;
  for (let match = pattern.exec(source.code); match; match = pattern.exec(source.code)) {
    const [text] = match;
    if (text === '/*') pattern.lastIndex = commentEnd(source, match.index, language === 'wgsl');
    else if (!text.startsWith('//')) {
      if (')]}'.includes(text)) depth--;
      tokens.push({ text, offset: match.index, depth });
      if ('([{'.includes(text)) depth++;
    }
  }
  return tokens;
}
