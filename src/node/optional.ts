import { InkpassError } from '../scene/errors.ts';

/** Explains the failure to load one of the native packages, which an install may leave out. */
export function missingPackage(name: string, purpose: string, error: unknown): InkpassError {
  const { code, message } = error as NodeJS.ErrnoException;
  const cause = /MODULE_NOT_FOUND/.test(code ?? '') ? 'is not installed' : `did not load (${message.split('\n')[0]})`;
  return new InkpassError(`${purpose} needs the package "${name}", which ${cause}: run "npm install ${name}"`, {
    cause: error,
  });
}
