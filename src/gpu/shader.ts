/** A piece of WGSL, and the name that errors give for it. */
export interface Source {
  file: string;
  code: string;
}

/** Joins sources, each once, in the order of their first mention. */
export function joinSources(sources: readonly Source[]): string {
  return [...new Set(sources)].map(({ code }) => code).join('\n');
}

/** SerialQueue a line of `joinSources(sources)` into `file:line`. Lines count from 1. */
export function locate(sources: readonly Source[], line: number): string {
  let rest = line;
  for (const { file, code } of new Set(sources)) {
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
