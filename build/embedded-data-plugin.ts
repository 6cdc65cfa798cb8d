import { posix } from 'node:path';
import type { Plugin } from 'vite';

/** Vite warns of a chunk past 500 kB. */
const LONGEST = 400_000;

/** A string literal of base64, which has no escapes, is found in one pass. */
function longLiterals(code: string): string[] {
  const literals = code.match(/["'`]data:[\w/-]+;base64,[^"'`]*["'`]/g) ?? [];
  return literals.filter(({ length }) => length > LONGEST);
}

/**
 * The GLSL compilers hold megabytes of WebAssembly as data URLs, so that no bundler has a file to find. This cuts those
 * into modules that are fetched before the chunk that held them. With `await` at the top level, some bundlers would fail.
 */
export const splitEmbeddedData: Plugin = {
  name: 'inkpass:split-embedded-data',
  generateBundle(_, bundle) {
    const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
    for (const chunk of chunks) {
      const literals = longLiterals(chunk.code);
      if (literals.length === 0) continue;
      if (chunk.isEntry || chunks.some(({ imports }) => imports.includes(chunk.fileName))) {
        this.error(`${chunk.fileName} embeds much data, so it has to be loaded on demand`);
      }
      const stem = posix.basename(chunk.fileName, '.js');
      const emit = (suffix: string, source: string) => {
        this.emitFile({ type: 'asset', fileName: chunk.fileName.replace(/\.js$/, `-${suffix}.js`), source });
        return `"./${stem}-${suffix}.js"`;
      };
      const lists = literals.map((literal, i) => {
        const text = literal.slice(1, -1);
        const pieces = Array.from({ length: Math.ceil(text.length / LONGEST) }, (_, k) =>
          emit(`${i}-${k}`, `export default "${text.slice(k * LONGEST, (k + 1) * LONGEST)}";`),
        );
        chunk.code = chunk.code.split(literal).join(`inkpassData[${i}]`);
        return `join([${pieces.map((piece) => `import(${piece})`)}])`;
      });
      const loader = emit(
        'data',
        `const join = async (pieces) => (await Promise.all(pieces)).map((piece) => piece.default).join("");
export let data;
export const load = async () => { data ??= await Promise.all([${lists}]); };`,
      );
      chunk.code = `import { data as inkpassData } from ${loader};${chunk.code}`;
      const loading = new RegExp(`import\\((["'\`])([\\w./]*/${stem})\\.js\\1\\)`, 'g');
      for (const other of chunks) {
        other.code = other.code.replace(loading, 'import("$2-data.js").then((m) => m.load()).then(() => $&)');
      }
    }
  },
};
