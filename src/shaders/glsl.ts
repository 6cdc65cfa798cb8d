// GLSL to SPIR-V by glslang, and on to WGSL by naga. This file and its compilers load only when GLSL is used.
// Of glslang's builds, this one runs in Node and in browsers alike, and leaves the process's handlers alone.
import loadGlslang from '@webgpu/glslang/dist/web-devel-onefile/glslang.js';
import { init, NagaError, translate } from 'naga-wasm';
import { ShaderError } from '../util/errors.ts';
import { type Field, glslType, type Inputs } from './contract.ts';
import { faultAt, problemAt, type Source, type Token } from './tokens.ts';

const SIGNATURE = 'vec3 shade(Surface surface, Light light, Params params)';

/** What glslang has printed. */
const printed: string[] = [];

/** glslang reports errors only to the console functions that it finds as it starts, which it does at once. */
function startGlslang() {
  const { log, warn } = console;
  console.log = console.warn = (line) => printed.push(String(line));
  try {
    return loadGlslang();
  } finally {
    Object.assign(console, { log, warn });
  }
}

/** Turns glslang's log into problems. It gives no column, so that is where the token that it quotes stands. */
function problemsOf(source: Source, tokens: Token[], shade: number, params: Field[]): ShaderError['problems'] {
  const starts = [0, ...[...source.code.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const log = printed.join('\n');
  const errors = [...log.matchAll(/^ERROR: (\d+):(\d+): '(.*?)' : +(.*?) *$/gm)];
  const problems = errors
    .filter((error) => error[4] !== 'compilation terminated')
    .map(([, part, line, word, cause]) => {
      if (part === '1') {
        const { name } = params[Math.min(Number(line), params.length) - 1];
        return problemAt(source, 0, `the parameter name "${name}" is reserved in GLSL; choose another`);
      }
      if (part === '2') {
        return cause.includes('syntax error')
          ? problemAt(source, source.code.trimEnd().length, 'the file ends too soon; is a "}" or a ";" missing?')
          : problemAt(source, shade, `shade must be declared as: ${SIGNATURE}`);
      }
      const [from = 0, to = Number.POSITIVE_INFINITY] = starts.slice(Number(line) - 1);
      const onLine = tokens.filter(({ offset }) => offset >= from && offset < to);
      const { offset = from } = onLine.find(({ text }) => text === word) ?? onLine[0] ?? {};
      return problemAt(source, offset, word ? `'${word}': ${cause}` : cause);
    });
  if (problems.length) return errors[0][1] === '1' ? problems.slice(0, 1) : problems;
  const [, cause = 'the GLSL did not compile', name] = /Linking \w+ stage: (.*?): *\n\s*(\w+)/.exec(log) ?? [];
  const offset = tokens.find(({ text }) => text === name)?.offset ?? shade;
  return [problemAt(source, offset, name ? `'${name}': ${cause}` : cause)];
}

/**
 * Gives WGSL declarations, and the body of an entry function that calls them. `shade` is the offset of that name.
 * Values pass through globals and `main`, since that is where glslang runs the initialisers of the user's own globals.
 */
export async function translateGlsl(source: Source, tokens: Token[], shade: number, inputs: Inputs) {
  const [glslang] = await Promise.all([startGlslang(), init()]);
  const fields = Object.values(inputs).flat();
  // naga alters a name that ends in a digit.
  const global = (field: Field) => `inkpass_${fields.indexOf(field)}_in`;
  const members = (list: Field[]) => list.map(({ name, size }) => `${glslType(size)} ${name};`);
  const values = Object.entries(inputs).map(([struct, list]) => `${struct}(${list.map(global).join(', ')})`);
  // The second number of #line comes back in errors: 0 is the user's text, 1 the parameters and 2 the call.
  const glsl = [
    '#version 450',
    `struct Surface { ${members(inputs.Surface).join(' ')} };`,
    `struct Light { ${members(inputs.Light).join(' ')} };`,
    'struct Params {',
    '#line 1 1',
    ...members(inputs.Params),
    '};',
    '#line 1 0',
    source.code.replace(/^[ \t]*#[ \t]*version\b.*/m, ''),
    '',
    '#line 1 2',
    `void main(); ${fields.map((field) => `${glslType(field.size)} ${global(field)};`).join(' ')} vec3 inkpass_out;`,
    `void main() { inkpass_out = shade(${values.join(', ')}); }`,
  ].join('\n');

  let spirv: Uint32Array;
  printed.length = 0;
  try {
    spirv = glslang.compileGLSL(glsl, 'fragment', false);
  } catch {
    throw new ShaderError(problemsOf(source, tokens, shade, inputs.Params));
  }
  try {
    return {
      declarations: translate({ from: 'spirv', to: 'wgsl', source: spirv }).replace('@fragment', ''),
      body: `${fields.map((field) => `${global(field)} = ${field.value};`).join(' ')} main(); return inkpass_out;`,
    };
  } catch (error) {
    if (!(error instanceof NagaError || error instanceof WebAssembly.RuntimeError)) throw error;
    const offset = tokens.find(({ text }) => /^is(nan|inf)$/.test(text))?.offset ?? shade;
    throw faultAt(source, offset, `this GLSL has no counterpart in WGSL: ${error.message}`);
  }
}
