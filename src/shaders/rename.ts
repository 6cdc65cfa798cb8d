import { type Source, tokenize } from './tokens.ts';

const DECLARES = ['fn', 'const', 'struct', 'alias', 'var'];

/**
 * Puts `prefix` before every name that valid WGSL declares at module scope. Lines stay where they were.
 * A local that shadows such a name is renamed with it, so it still shadows it.
 */
export function prefixNames(source: Source, prefix: string): string {
  const tokens = tokenize(source, 'wgsl');
  const declared = new Set<string>();
  tokens.forEach(({ text, depth }, i) => {
    if (depth || !DECLARES.includes(text)) return;
    const name = tokens[i + 1].text === '<' ? tokens.findIndex((token, at) => at > i && token.text === '>') + 1 : i + 1;
    declared.add(tokens[name].text);
  });

  let [result, copied, inStruct] = ['', 0, false];
  tokens.forEach(({ text, offset, depth }, i) => {
    if (!depth && DECLARES.includes(text)) inStruct = text === 'struct';
    const before = tokens[i - 1]?.text;
    const member = before === '.' || (inStruct && tokens[i + 1]?.text === ':');
    if (!declared.has(text) || member || before === '@') return;
    result += source.code.slice(copied, offset) + prefix;
    copied = offset;
  });
  return result + source.code.slice(copied);
}
