import type { Shader } from '../scene/schema/material.ts';
import { InkpassError, ShaderError } from '../util/errors.ts';
import { entryFunction, type Inputs, inputsOf, wgslType } from './contract.ts';
import { prefixNames } from './rename.ts';
import { enforceRules } from './rules.ts';
import { faultAt, problemAt, type Source, type Token, tokenize } from './tokens.ts';

const SIGNATURE = 'fn shade(surface: Surface, light: Light, params: Params) -> vec3f';

/** WGSL declarations, and the body of the entry function that calls them. */
interface Program {
  declarations: string;
  body: string;
}

const ENTRY = 'inkpass_entry';
const moduleOf = ({ declarations, body }: Program) => `${declarations}\n${entryFunction(ENTRY, body)}\n`;

async function compileErrors(device: GPUDevice, label: string, code: string): Promise<GPUCompilationMessage[]> {
  device.pushErrorScope('validation');
  const module = device.createShaderModule({ label, code });
  const [{ messages }, failure] = await Promise.all([module.getCompilationInfo(), device.popErrorScope()]);
  const errors = messages.filter(({ type }) => type === 'error');
  if (failure && !errors.length) throw new InkpassError(`${label}: ${failure.message}`);
  return errors;
}

/** The user's text comes first and unchanged, so that the compiler's lines and columns are theirs. */
async function fromWgsl(source: Source, tokens: Token[], shade: number, inputs: Inputs, device: GPUDevice) {
  const structs = Object.entries(inputs);
  const members = structs.map(([, fields]) => fields.map(({ name, size }) => `${name}: ${wgslType(size)},`));
  const values = structs.map(([name, fields]) => `${name}(${fields.map(({ value }) => value).join(', ')})`);
  const program = {
    declarations: [source.code, ...structs.flatMap(([name], i) => [`struct ${name} {`, ...members[i], '}'])].join('\n'),
    body: `return inkpass_shade(${values.join(', ')});`,
  };
  program.declarations += '\nfn inkpass_shade(s: Surface, l: Light, p: Params) -> vec3f { return shade(s, l, p); }';

  const code = moduleOf(program);
  const errors = await compileErrors(device, source.file, code);
  if (!errors.length) return program;

  const lines = code.split('\n');
  const own = errors.filter(({ lineNum }) => lineNum <= source.code.split('\n').length);
  if (own.length) {
    const { file } = source;
    throw new ShaderError(
      own.map(({ lineNum, linePos, message }) => ({ file, line: lineNum || 1, column: linePos || 1, message })),
    );
  }
  // The fault shows in the text that was added, but its cause is the user's.
  const line = lines[errors[0].lineNum - 1];
  const last = tokens[tokens.length - 1];
  if (last.depth > 0 || !';}'.includes(last.text)) {
    throw faultAt(source, last.offset + last.text.length, 'the file ends too soon; is a "}" or a ";" missing?');
  }
  const parameter = inputs.Params.find(({ name }) => line.startsWith(`${name}:`));
  if (parameter) throw faultAt(source, 0, `the parameter name "${parameter.name}" is reserved in WGSL; choose another`);
  const cause = line.startsWith('fn inkpass_shade') ? `shade must be declared as: ${SIGNATURE}` : errors[0].message;
  throw faultAt(source, shade, cause);
}

async function fromGlsl(source: Source, tokens: Token[], shade: number, inputs: Inputs, device: GPUDevice) {
  const { translateGlsl } = await import('./glsl.ts');
  const program = await translateGlsl(source, tokens, shade, inputs);
  const errors = await compileErrors(device, source.file, moduleOf(program));
  if (!errors.length) return program;
  throw new ShaderError(errors.map(({ message }) => problemAt(source, shade, `once translated to WGSL: ${message}`)));
}

async function compile(source: Source, language: 'wgsl' | 'glsl', inputs: Inputs, device: GPUDevice): Promise<string> {
  const tokens = tokenize(source, language);
  enforceRules(source, tokens, language);
  const named = tokens.filter(({ text }, i) => text === 'shade' && tokens[i + 1]?.text === '(');
  const shade = named.find(({ depth }) => depth === 0) ?? named[0];
  if (!shade) throw faultAt(source, 0, 'there is no function named shade');
  if (language === 'wgsl' && tokens[tokens.indexOf(shade) - 1]?.text === 'vec3') {
    throw faultAt(source, shade.offset, 'this is GLSL; end the file’s name in .glsl, or set "language": "glsl"');
  }
  return moduleOf(await (language === 'glsl' ? fromGlsl : fromWgsl)(source, tokens, shade.offset, inputs, device));
}

/** The latest modules that compiled on each device, so that tuning a parameter's value compiles nothing. */
const compiled = new WeakMap<GPUDevice, Map<string, string>>();
const KEPT = 64;

/**
 * Checks a user's lighting model on `device`, and gives WGSL that defines `${prefix}entry` (see `entryFunction`).
 * Every name in it begins with `prefix`. It depends on the parameters' names and kinds, and not on their values.
 */
export async function prepareUserShader(
  shader: Shader & { code: string },
  prefix: string,
  device: GPUDevice,
): Promise<Source> {
  const language = shader.language ?? (/\.(glsl|frag|fs)$/i.test(shader.file ?? '') ? 'glsl' : 'wgsl');
  const file = shader.file ?? `shader.${language}`;
  const source = { file, code: shader.code.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n') };
  const inputs = inputsOf(shader.parameters, file);

  const cache = compiled.get(device) ?? new Map<string, string>();
  compiled.set(device, cache);
  const key = JSON.stringify([language, source.code, inputs.Params]);
  const code = cache.get(key) ?? (await compile(source, language, inputs, device));
  cache.delete(key);
  cache.set(key, code);
  if (cache.size > KEPT) cache.delete([...cache.keys()][0]);

  // The second prefix keeps a user's own `entry` apart from the renderer's.
  const own = `${prefix}own_`;
  return { file, code: prefixNames({ file, code }, own).replace(`fn ${own}${ENTRY}(`, `fn ${prefix}entry(`) };
}
