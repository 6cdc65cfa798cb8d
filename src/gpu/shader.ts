import { memo } from '../util/cache.ts';
import { type Declaration, declarationsOf } from './declarations.ts';

/** A piece of WGSL, and the name that errors give for it. */
export interface Source {
  file: string;
  code: string;
  /** What its `// #import` lines name. */
  imports?: readonly Source[];
}

/** The sources and all that they import, each once, in the order of their first mention. */
export function withImports(sources: readonly Source[]): Source[] {
  const all = new Set(sources);
  for (const { imports = [] } of all) for (const source of imports) all.add(source);
  return [...all];
}

export const joinSources = (sources: readonly Source[]): string =>
  withImports(sources)
    .map(({ code }) => code)
    .join('\n');

/** Turns a line of `joinSources(sources)` into `file:line`. Lines count from 1. */
export function locate(sources: readonly Source[], line: number): string {
  let rest = line;
  for (const { file, code } of withImports(sources)) {
    const length = code.split('\n').length;
    if (rest <= length) return `${file}:${rest}`;
    rest -= length;
  }
  return `line ${line}`;
}

/** The module's compile errors, each as `file:line: message`. */
export async function compileErrors(module: GPUShaderModule, sources: readonly Source[]): Promise<string[]> {
  const { messages } = await module.getCompilationInfo();
  return messages
    .filter(({ type }) => type === 'error')
    .map(({ lineNum, message }) => `${locate(sources, lineNum)}: ${message}`);
}

const parsed = new WeakMap<Source, Map<string, Declaration>>();

/** The override constants that an entry point reaches. Safari draws nothing if given others: WebKit bug 317110. */
export function overridesOf(sources: readonly Source[], entryPoint: string): string[] {
  const declared = new Map(
    withImports(sources).flatMap((source) => [...memo(parsed, source, () => declarationsOf(source.code))]),
  );
  const reached = new Set([entryPoint]);
  for (const name of reached) for (const other of declared.get(name)?.references ?? []) reached.add(other);
  return [...reached].filter((name) => declared.get(name)?.kind === 'override').sort();
}
