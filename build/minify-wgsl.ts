// Shortens WGSL that has no comments. Lines keep their numbers, and whatever another file could name keeps its name.

const TOKEN =
  /[A-Za-z_]\w*|0x[\da-f.]+(?:p[+-]?\d+)?[fhiu]?|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[fhiu]?|\n|[-+*/%&|^!=<>]+|\S/gi;
/** The commonest letters of minified code come first, which compresses better. */
const LETTERS = 'etnriaoslcfudpmhgvxybwzkjqSETCMRAPLIDNOFBHUGVWXYKZJQ';

const isWord = (token: string) => /^[A-Za-z_]/.test(token);
const kindOf = (token: string) => (/^\.?\w/.test(token) ? 'word' : /^[-+*/%&|^!=<>]/.test(token) ? 'operator' : '');
/** `1.0` is `1.`, and `0.5` is `.5`. */
const withoutZeros = (token: string) => token.replace(/^(\d+\.)0$|^0(\.\d+)$/, '$1$2');

/** No keyword is one letter, or a letter and digits but for types such as `f32`, which `taken` has if they are used. */
function* shortNames(taken: Set<string>): Generator<string, never> {
  for (let i = 0; ; i++) {
    const name = LETTERS[i % LETTERS.length] + (Math.floor(i / LETTERS.length) || '');
    if (!taken.has(name)) yield name;
  }
}

/** The indices of the tokens that name each parameter and local of the function whose `fn` is at `start`. */
function findLocals(tokens: string[], start: number): { locals: number[][]; end: number } {
  const locals: number[][] = [];
  const scopes = [{ names: new Map<string, number[]>(), ofLoop: false }];
  /** A local comes into scope at the end of its statement, so that `let a = a` reads the outer one. */
  let declaring: [string, number[]] | undefined;
  const declare = (at: number): [string, number[]] => [tokens[at], locals[locals.push([at]) - 1]];
  for (let at = start + 2; at < tokens.length; at++) {
    const token = tokens[at];
    const { names } = scopes[scopes.length - 1];
    if (token === '@' && /^(builtin|interpolate|diagnostic)$/.test(tokens[at + 1])) at = tokens.indexOf(')', at);
    else if (token === '{' || token === 'for') scopes.push({ names: new Map(), ofLoop: token === 'for' });
    else if (token === '}') {
      scopes.pop();
      if (scopes[scopes.length - 1].ofLoop) scopes.pop();
      if (scopes.length === 1) return { locals, end: at };
    } else if (token === ';') {
      if (declaring) names.set(...declaring);
      declaring = undefined;
    } else if (token === 'let' || token === 'var' || token === 'const') {
      at = tokens[at + 1] === '<' ? tokens.indexOf('>', at) + 1 : at + 1;
      declaring = declare(at);
    } else if (isWord(token) && tokens[at - 1] !== '.' && tokens[at - 1] !== '@') {
      // Parameters are in scope in the body alone.
      if (scopes.length > 1)
        scopes
          .findLast(({ names }) => names.has(token))
          ?.names.get(token)
          ?.push(at);
      else if (tokens[at + 1] === ':') names.set(...declare(at));
    }
  }
  throw new Error(`the function ${tokens[start + 1]} has no end`);
}

export function minifyWgsl(code: string): string {
  const all = code.match(TOKEN) ?? [];
  const tokens = all.filter((token) => token !== '\n');
  for (let start = tokens.indexOf('fn'); start >= 0; start = tokens.indexOf('fn', start + 1)) {
    const { locals, end } = findLocals(tokens, start);
    for (const at of locals.flat()) tokens[at] = '';
    const names = shortNames(new Set(tokens.slice(start, end).filter((_, i) => tokens[start + i - 1] !== '.')));
    for (const uses of locals) {
      const name = names.next().value;
      for (const at of uses) tokens[at] = name;
    }
  }
  let [text, last, next] = ['', '', 0];
  for (const original of all) {
    const token = original === '\n' ? original : withoutZeros(tokens[next++]);
    text += kindOf(token) && kindOf(token) === kindOf(last) ? ` ${token}` : token;
    last = token;
  }
  return text;
}
