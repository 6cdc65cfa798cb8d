import { InkpassError } from '../util/errors.ts';

/**
 * One of the native packages, which an install may leave out, or replace with an empty one.
 * `requirement` is what it needs of the system, and is told if it is there but does not load.
 */
export async function optional<Module>(
  name: string,
  purpose: string,
  loading: Promise<Module>,
  mainFunction: keyof Module,
  requirement?: string,
): Promise<Module> {
  const needs = `${purpose} needs the package "${name}"`;
  const module = await loading.catch((cause) => {
    if (/MODULE_NOT_FOUND/.test(cause.code) && cause.message.includes(`'${name}'`)) return undefined;
    const why = cause.message.split('\n')[0].trim();
    throw new InkpassError(`${needs}, which did not load: ${why}${requirement ? ` (${requirement})` : ''}`, { cause });
  });
  if (typeof module?.[mainFunction] !== 'function') throw new InkpassError(`${needs}: run "npm install ${name}"`);
  return module as Module;
}
